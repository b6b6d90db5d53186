import type { HostSystem, TransferRequest } from '@greenroom/tn3270/transfer';
import { findByName } from './action.ts';

interface Keyword {
  readonly takes: 'text' | 'number' | readonly string[];
  /** Whether it is only for text, or only for sending to these systems. */
  readonly only?: 'text' | readonly HostSystem[];
}

const KEYWORDS = {
  Direction: { takes: ['receive', 'send'] },
  HostFile: { takes: 'text' },
  LocalFile: { takes: 'text' },
  Host: { takes: ['tso', 'vm', 'cics'] },
  Mode: { takes: ['ascii', 'binary'] },
  Cr: { takes: ['auto', 'remove', 'add', 'keep'], only: 'text' },
  Remap: { takes: ['yes', 'no'], only: 'text' },
  Encoding: { takes: 'text', only: 'text' },
  WindowsCodePage: { takes: 'number', only: 'text' },
  Exist: { takes: ['keep', 'replace', 'append'] },
  Recfm: { takes: ['default', 'fixed', 'variable', 'undefined'], only: ['tso', 'vm'] },
  Lrecl: { takes: 'number', only: ['tso', 'vm'] },
  Blksize: { takes: 'number', only: ['tso'] },
  Allocation: { takes: ['default', 'tracks', 'cylinders', 'avblock'], only: ['tso'] },
  PrimarySpace: { takes: 'number', only: ['tso'] },
  SecondarySpace: { takes: 'number', only: ['tso'] },
  Avblock: { takes: 'number', only: ['tso'] },
  BufferSize: { takes: 'number' },
  OtherOptions: { takes: 'text' },
} as const satisfies Record<string, Keyword>;

type Name = keyof typeof KEYWORDS;
const NAMES = Object.keys(KEYWORDS) as Name[];
const RECORD_FORMATS: Readonly<Record<string, 'F' | 'V' | 'U'>> = { fixed: 'F', variable: 'V', undefined: 'U' };

export type Keywords = Partial<Record<Name, string>> & { HostFile: string; LocalFile: string };

function valueOf({ takes }: Keyword, typed: string): string {
  if (takes === 'text') return typed;
  const value = takes === 'number' ? /^\d+$/.exec(typed)?.[0] : findByName(takes, typed);
  if (value === undefined || value === 'ambiguous') throw new Error(`Invalid option value: '${typed}'`);
  return value;
}

function assertApplies(name: Name, { Mode, Direction, Host = 'tso' }: Partial<Keywords>): void {
  const { only }: Keyword = KEYWORDS[name];
  if (only === 'text' && Mode === 'binary') throw new Error(`'${name}' is only for ASCII transfers`);
  if (!only || only === 'text') return;
  if (Direction !== 'send') throw new Error(`'${name}' is only for sending files`);
  if (!only.includes(Host as HostSystem)) {
    throw new Error(
      `'${name}' is only for ${only.join(' and ').replace(/tso|vm/g, (host) => host.toUpperCase())} hosts`,
    );
  }
}

/** Takes `Keyword=value`, and a keyword and its value as two arguments. */
export function parseKeywords(args: readonly string[]): Keywords {
  const keywords: Partial<Keywords> = {};
  for (let index = 0; index < args.length; index++) {
    const [typedName, ...rest] = args[index].split('=');
    const name = NAMES.find((known) => known.toLowerCase() === typedName.toLowerCase());
    if (!name) throw new Error(`Unknown option: '${typedName}'`);
    const typed = rest.length > 0 ? rest.join('=') : args[++index];
    if (!typed) throw new Error(`Missing value for '${name}'`);
    keywords[name] = valueOf(KEYWORDS[name], typed);
  }
  for (const name of ['HostFile', 'LocalFile'] as const)
    if (!keywords[name]) throw new Error(`Missing '${name}' option`);
  for (const name of NAMES) if (keywords[name]) assertApplies(name, keywords);
  return keywords as Keywords;
}

function spaceOf({ Allocation = 'default', PrimarySpace, SecondarySpace, Avblock }: Keywords): string {
  if (Allocation === 'default') return '';
  if (!Number(PrimarySpace)) throw new Error("Missing or invalid 'PrimarySpace'");
  if (Allocation === 'avblock' && !Number(Avblock)) throw new Error("Missing or invalid 'Avblock'");
  const unit = Allocation === 'avblock' ? `AVBLOCK(${Avblock})` : Allocation.toUpperCase();
  return `SPACE(${PrimarySpace}${Number(SecondarySpace) ? `,${SecondarySpace}` : ''}) ${unit}`;
}

export function requestOf(keywords: Keywords): TransferRequest {
  const text = keywords.Mode !== 'binary';
  return {
    direction: keywords.Direction === 'send' ? 'send' : 'receive',
    system: (keywords.Host ?? 'tso') as HostSystem,
    hostFile: keywords.HostFile,
    text,
    crlf: text && keywords.Cr !== 'keep',
    append: keywords.Exist === 'append',
    recordFormat: RECORD_FORMATS[keywords.Recfm ?? 'default'],
    recordLength: Number(keywords.Lrecl ?? 0),
    blockSize: Number(keywords.Blksize ?? 0),
    options: `${spaceOf(keywords)} ${keywords.OtherOptions ?? ''}`,
  };
}
