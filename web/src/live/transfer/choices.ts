import { BUFFER_SIZES } from '@greenroom/tn3270/transfer';
import type { HostSystem } from '@greenroom/tn3270/transfer';
import { browserStore } from '../../data/storage.ts';

const KEY = 'greenroom.transfer';
const VERSION = 1;

/** Leaves the bytes to the host's own table. */
export const UNCONVERTED = 'none';
export const UTF_8_WITH_MARK = 'utf-8-bom';
export const ENCODINGS: Readonly<Record<string, string>> = {
  'utf-8': 'UTF-8',
  [UTF_8_WITH_MARK]: 'UTF-8 with BOM',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'windows-1252': 'Western (Windows-1252)',
  'iso-8859-1': 'Western (ISO 8859-1)',
  'iso-8859-15': 'Western (ISO 8859-15)',
  cp850: 'Western (DOS 850)',
  cp437: 'US (DOS 437)',
  'windows-1250': 'Central European (1250)',
  'windows-1251': 'Cyrillic (1251)',
  'windows-1253': 'Greek (1253)',
  'windows-1254': 'Turkish (1254)',
  'windows-1255': 'Hebrew (1255)',
  'windows-1256': 'Arabic (1256)',
  'windows-1257': 'Baltic (1257)',
  'windows-874': 'Thai (874)',
  shift_jis: 'Japanese (Shift JIS)',
  'euc-jp': 'Japanese (EUC-JP)',
  gb18030: 'Chinese (GB18030)',
  big5: 'Chinese (Big5)',
  'euc-kr': 'Korean (EUC-KR)',
  [UNCONVERTED]: "None: the host's table",
};

export const SYSTEMS: Readonly<Record<HostSystem, { name: string; example: string }>> = {
  tso: { name: 'TSO', example: "MY.DATA or 'FULL.NAME(MEMBER)'" },
  vm: { name: 'VM/CMS', example: 'NAME TYPE A' },
  cics: { name: 'CICS', example: 'NAME' },
};

/** What the dialog keeps from one time to the next. */
interface Habits {
  system: HostSystem;
  text: boolean;
  encoding: string;
  lineEnd: '\n' | '\r\n';
  bufferSize: number;
}

export interface Choices extends Habits {
  direction: 'send' | 'receive';
  hostFile: string;
  append: boolean;
  recordFormat?: 'F' | 'V' | 'U';
  recordLength?: number;
  blockSize?: number;
  options: string;
}

function storedHabits(): Partial<Habits> {
  const { version, habits } = browserStore.read(KEY) as { version?: number; habits?: Habits };
  return version === VERSION && habits && habits.system in SYSTEMS && habits.encoding in ENCODINGS ? habits : {};
}

export function firstChoices(): Choices {
  return {
    system: 'tso',
    text: true,
    encoding: 'utf-8',
    lineEnd: navigator.userAgent.includes('Windows') ? '\r\n' : '\n',
    bufferSize: BUFFER_SIZES.usual,
    ...storedHabits(),
    direction: 'send',
    hostFile: '',
    append: false,
    options: '',
  };
}

export function remember({ system, text, encoding, lineEnd, bufferSize }: Habits): void {
  browserStore.write(KEY, { version: VERSION, habits: { system, text, encoding, lineEnd, bufferSize } });
}
