import { decodeText } from '../server/ebcdic.ts';
import { fullName, SAMPLE } from './catalog.ts';
import type { Catalog } from './catalog.ts';
import { recordsOf } from './data-set.ts';
import type { DataSet } from './data-set.ts';

const LISTED_RECORDS = 12;
const LISTED_COLUMNS = 78;

export const TSO_HELP = [
  'LISTCAT        Lists your data sets',
  `LIST name      Shows the first records, as in LIST '${SAMPLE}'`,
  'DELETE name    Deletes a data set',
  "IND$FILE       Is typed for you by your terminal's file transfer",
  'MODE CUT|DFT   Chooses how IND$FILE moves files',
  'END            Goes back to the menu',
];

function describe([name, { format, recordLength, lengths, bytes }]: [string, DataSet]): string {
  return `${name.padEnd(36)} ${`${format} ${recordLength}`.padEnd(8)} ${lengths.length} RECORDS, ${bytes.length} BYTES`;
}

function firstRecords(dataSet: DataSet): string[] {
  const lines: string[] = [];
  for (const record of recordsOf(dataSet)) {
    if (lines.length === LISTED_RECORDS) return [...lines, `AND ${dataSet.lengths.length - LISTED_RECORDS} MORE`];
    lines.push(decodeText(record.subarray(0, LISTED_COLUMNS)));
  }
  return lines;
}

/** The answer to a command that needs nothing more of the terminal. */
export function runTsoCommand(catalog: Catalog, user: string, [verb, typedName]: string[]): string[] {
  if (verb === 'HELP') return TSO_HELP;
  if (verb === 'LISTCAT' || verb === 'LISTC') return catalog.list(user).map(describe);
  if (verb !== 'LIST' && verb !== 'DELETE') return [`COMMAND ${verb} NOT FOUND`];
  const name = fullName(typedName, user);
  if (!name) return ['MISSING OR INCORRECT DATA SET NAME'];
  const dataSet = catalog.get(name);
  if (!dataSet) return [`DATA SET ${name} NOT FOUND`];
  if (verb === 'LIST') return firstRecords(dataSet);
  if (name === SAMPLE || !name.startsWith(`${user}.`)) return [`${user} MAY NOT DELETE ${name}`];
  catalog.delete(name);
  return [`${name} DELETED`];
}
