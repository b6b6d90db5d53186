import { encodingOfMark, loadCodePage } from '@greenroom/codepages';
import { findCodePage } from '@greenroom/codepages/catalog';
import { decodeWindows1252 } from '@greenroom/codepages/text-file';
import { assertWithinSizeLimit, excerpt, ScriptError, UNNAMED } from '../problem.ts';
import { decodeEbcdic, looksLikeEbcdic } from './ebcdic.ts';

export interface DecodeOptions {
  /** The name for messages. */
  file?: string;
  /** A host code page, such as `273`, or a label of the WHATWG Encoding Standard, such as `shift_jis`. */
  encoding?: string;
  /** How most lines begin, in a file that is not a script. It shows where fixed-length records start. */
  recordStart?: RegExp;
}

/** A file's whole text, and how it was read. */
export interface Decoded {
  readonly text: string;
  /** A name of the WHATWG Encoding Standard or, in a host file, of a code page. */
  readonly encoding: string;
  readonly isHostFile?: boolean;
}

export const CTRL_Z = 0x1a;
/** What Ctrl-Z becomes when a PC file is converted to EBCDIC. */
export const EBCDIC_SUB = 0x3f;
const SAMPLE_SIZE = 0x10000;
const SCRIPT_RECORD = /<(?:\/?(?:OUTPUT|INPUT|POP)|S\d+|I\d+|KEY|THINK|CURSOR|FIELD)>/;
const NAME_THE_ENCODING = 'Save it as UTF-8, or name its encoding.';

function lineAt(text: string, index: number): number {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  while (lineEnd.test(text) && lineEnd.lastIndex <= index) line++;
  return line;
}

function countOf(pattern: RegExp, text: string): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  if (encoding === 'windows-1252') {
    const text = decodeWindows1252(bytes);
    // The five bytes that Windows-1252 leaves unassigned come out as controls.
    return /[\x80-\x9f]/.test(text) ? undefined : text;
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeAs(bytes: Uint8Array, encoding: string, file: string): string {
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) return text;
  const damaged = new TextDecoder(encoding).decode(bytes);
  const line = lineAt(damaged, damaged.search(/[\ufffd\x81\x8d\x8f\x90\x9d]/));
  throw new ScriptError({ file, line, cause: `This line is not valid ${encoding} text.`, fix: NAME_THE_ENCODING });
}

/** UTF-16 without a byte-order mark: tags and line ends make many bytes zero, all on one side. */
function encodingOfZeros(sample: Uint8Array): string | undefined {
  const zeros = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) * 16 <= sample.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** UTF-8 with a damaged byte or two must not pass as Windows-1252, which would garble all its accents. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes);
  return countOf(/[\x80-\ufffc]/g, text) >= countOf(/\ufffd/g, text);
}

/**
 * Western text has its accented letters one or two at a time. Chinese, Cyrillic or Greek read as Windows-1252 comes
 * out as long runs of them, and must be reported.
 */
function decodeWestern(bytes: Uint8Array, file: string): string {
  const text = decodeAs(bytes, 'windows-1252', file);
  let signs = 0;
  let garbled = 0;
  let firstGarbled: number | undefined;
  for (const { 0: run, index } of text.matchAll(/[\xa1-\uffff]{1,64}/g)) {
    // A line drawn with one repeated character says nothing about the encoding.
    if (run.length >= 4 && new Set(run).size === 1) continue;
    signs += run.length;
    if (run.length < 4) continue;
    garbled += run.length;
    firstGarbled ??= index;
  }
  if (firstGarbled === undefined || garbled * 2 < signs) return text;
  const cause = 'This line is not UTF-8, and does not look like Windows-1252.';
  throw new ScriptError({ file, line: lineAt(text, firstGarbled), cause, fix: NAME_THE_ENCODING });
}

function standardName(label: string, file: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const fix = 'Name one such as utf-8, windows-1250 or shift_jis, or a host code page such as 273.';
    throw new ScriptError({ file, cause: `${excerpt(label)} is not a known encoding.`, fix });
  }
}

async function decodeHostFile(bytes: Uint8Array, named: string | undefined, options: DecodeOptions): Promise<Decoded> {
  const { file = UNNAMED, recordStart = SCRIPT_RECORD } = options;
  const content = bytes.at(-1) === EBCDIC_SUB ? bytes.subarray(0, -1) : bytes;
  const encoding = named ?? '037';
  const text = decodeEbcdic(content, await loadCodePage(encoding), recordStart);
  if (text === undefined) {
    const cause = 'The file is in EBCDIC, but has neither line ends nor records of one length.';
    throw new ScriptError({ file, cause, fix: 'Download it again, as text.' });
  }
  // Capital letters, digits and angle brackets are the same in nearly all code pages, so the record can be read first.
  const stated = named ? undefined : findCodePage(/^ *<CODEPAGE>(.*)/im.exec(text)?.[1] ?? '')?.name;
  return stated && stated !== '037' ? decodeHostFile(bytes, stated, options) : { text, encoding, isHostFile: true };
}

export async function decodeBytes(bytes: Uint8Array, options: DecodeOptions): Promise<Decoded> {
  const { file = UNNAMED, encoding } = options;
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  const hostPage = encoding === undefined ? undefined : findCodePage(encoding);
  const named = encoding === undefined || hostPage ? undefined : standardName(encoding, file);
  const known = encodingOfMark(bytes) ?? named ?? (hostPage ? undefined : encodingOfZeros(sample));
  if (known?.startsWith('utf-32'))
    throw new ScriptError({ file, cause: 'The file is in UTF-32.', fix: 'Save it as UTF-8.' });
  // DOS adds its Ctrl-Z as one byte, whatever the encoding.
  const mayEndInCtrlZ = !known?.startsWith('utf-16') || bytes.length % 2 === 1;
  const content = mayEndInCtrlZ && bytes.at(-1) === CTRL_Z ? bytes.subarray(0, -1) : bytes;
  if (known) return { text: decodeAs(content, known, file), encoding: known };
  if (hostPage) return decodeHostFile(content, hostPage.name, options);

  const utf8 = decodeStrictly(content, 'utf-8');
  if (utf8 !== undefined) return { text: utf8, encoding: 'utf-8' };
  if (looksLikeEbcdic(sample)) return decodeHostFile(content, undefined, options);
  if (isMostlyUtf8(content)) return { text: decodeAs(content, 'utf-8', file), encoding: 'utf-8' };
  return { text: decodeWestern(content, file), encoding: 'windows-1252' };
}

/** The text of a file in any form in which scripts are saved, without its byte-order mark and final Ctrl-Z. */
export async function decodeScript(bytes: Uint8Array, options: DecodeOptions = {}): Promise<string> {
  assertWithinSizeLimit(bytes.length, options.file ?? UNNAMED);
  const { text: decoded } = await decodeBytes(bytes, options);
  const text = decoded.endsWith(String.fromCharCode(CTRL_Z)) ? decoded.slice(0, -1) : decoded;
  // Converters turn EBCDIC's NL into U+0085.
  return /[\r\n]/.test(text) ? text : text.replaceAll('\x85', '\n');
}
