import { EnvironmentVerb, EnvironmentWord as Word } from './codes.ts';
import { asciiBytes } from './framing.ts';

/** All that the terminal tells a host by NEW-ENVIRON (RFC 1572). The user's name is not part of it. */
export interface Environment {
  readonly deviceName?: string;
  /** The character set and the code page, as a Query Reply states them. */
  readonly cgcsgid?: number;
}

/** Without a name, it asks for every variable of its kind. The name keeps its escapes, so that it can be sent back. */
interface Request {
  readonly kind: number;
  readonly name: number[];
}

const DEVICE_NAME = 'DEVNAME';

/** IBM i's keyboard type for a code page. Without one it ignores the code page (RFC 4777, section 4). */
// prettier-ignore
const KEYBOARDS: Readonly<Record<number, string>> = {
  37: 'USB', 273: 'AGB', 277: 'DMB', 278: 'FNB', 280: 'ITB', 284: 'SPB', 285: 'UKB', 297: 'FAB', 500: 'INB', 871: 'ICB',
  833: 'KQB', 836: 'RCB', 838: 'THB', 870: 'CSB', 875: 'GNB', 880: 'CYB', 1025: 'BGB', 1026: 'TKB',
};
/** 1140 to 1149 add the euro sign to these. */
const BEFORE_EURO = [37, 273, 277, 278, 280, 284, 285, 297, 500, 871];

function requestsIn(list: Uint8Array): Request[] {
  if (list.length === 0) return [{ kind: Word.userVariable, name: [] }];
  const requests: Request[] = [];
  for (let index = 0; index < list.length; index++) {
    const byte = list[index];
    if (byte === Word.variable || byte === Word.userVariable) requests.push({ kind: byte, name: [] });
    // Unescaped, this byte would give the variable a value in the answer.
    else if (byte === Word.value) requests.at(-1)?.name.push(Word.escape, byte);
    else if (byte !== Word.escape) requests.at(-1)?.name.push(byte);
    else if (++index < list.length) requests.at(-1)?.name.push(Word.escape, list[index]);
  }
  return requests;
}

const textOf = (name: readonly number[]): string => name.map((byte) => String.fromCharCode(byte)).join('');

/** As in x3270, equals signs at the end of the name stand for the number of the attempt. */
function numbered(deviceName: string, attempt: number): string {
  return deviceName.replace(/=+$/, ({ length }) => String(Math.min(attempt, 10 ** length - 1)).padStart(length, '0'));
}

/** These are all user variables (RFC 4777, section 4). */
function variablesOf({ deviceName, cgcsgid }: Environment, attempt: number): Map<string, string> {
  const variables = new Map<string, string>();
  if (deviceName) variables.set(DEVICE_NAME, numbered(deviceName, attempt));
  if (!cgcsgid) return variables;
  const page = cgcsgid & 0xffff;
  variables.set('CODEPAGE', String(page).padStart(3, '0')).set('CHARSET', String(cgcsgid >>> 16));
  const keyboard = KEYBOARDS[BEFORE_EURO[page - 1140] ?? page];
  if (keyboard) variables.set('KBDTYPE', keyboard);
  return variables;
}

interface EnvironmentAnswer {
  /** The body of the IS subnegotiation. */
  readonly data: number[];
  /** The host asked for the device name itself, and not only for whatever is set. */
  readonly namedDevice: boolean;
  readonly sentDevice: boolean;
}

/** Answers the list of a SEND. `attempt` counts from 1: a host asks again where the device is in use (RFC 4777, 7). */
export function answerEnvironment(environment: Environment, list: Uint8Array, attempt: number): EnvironmentAnswer {
  const variables = variablesOf(environment, attempt);
  const data: number[] = [EnvironmentVerb.is];
  const sent = new Set<string>();
  let namedDevice = false;
  const add = (name: string, value: string): void => {
    if (!sent.has(name)) data.push(Word.userVariable, ...asciiBytes(name), Word.value, ...asciiBytes(value));
    sent.add(name);
  };
  for (const { kind, name } of requestsIn(list)) {
    const text = kind === Word.userVariable ? textOf(name) : undefined;
    namedDevice ||= text === DEVICE_NAME;
    if (text === '') variables.forEach((value, key) => add(key, value));
    else if (text && variables.has(text)) add(text, variables.get(text)!);
    // A name without a value says that the variable is not set.
    else if (name.length > 0) data.push(kind, ...name);
  }
  return { data, namedDevice, sentDevice: sent.has(DEVICE_NAME) };
}
