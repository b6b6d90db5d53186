import { encodingOfMark, loadCodePage } from '@greenroom/codepages';
import type { CodePage } from '@greenroom/codepages';
import { BadValue, excerpt, ScriptError, UNNAMED } from '../problem.ts';
import { CTRL_Z, decodeBytes, decodeScript, decodeStrictly, EBCDIC_SUB } from './decode.ts';
import type { DecodeOptions } from './decode.ts';
import { LINE_ENDS, SHIFT_IN, SHIFT_OUT } from './ebcdic.ts';

type Bytes = ArrayLike<number>;

/** How a file that is not Unicode holds its lines. */
interface LineForm {
  /** One for each of `linesOf` its text. */
  readonly lines: readonly Uint8Array[];
  encode(line: string): Bytes;
}

const EBCDIC_BLANK = 0x40;
const SAVE_AS_UTF8 = 'Save the script as UTF-8 first.';

/** Splits text into lines that keep their line ends. CRLF counts as two, as it does when the bytes are split. */
const linesOf = (text: string): string[] => text.match(/[^\r\n]*[\r\n]|[^\r\n]+/g) ?? [];

function splitAfter(bytes: Uint8Array, endsLine: (byte: number, index: number) => boolean): Uint8Array[] {
  const lines: Uint8Array[] = [];
  let start = 0;
  bytes.forEach((byte, index) => {
    if (endsLine(byte, index) || index === bytes.length - 1) lines.push(bytes.subarray(start, (start = index + 1)));
  });
  return lines;
}

function joined(parts: readonly Bytes[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function lacks(encoding: string, character: string): never {
  throw new BadValue(`The file is in ${encoding}, which has no ${excerpt(character)}.`, SAVE_AS_UTF8);
}

const tables = new Map<string, Map<string, number[]>>();

/** The platform encodes only UTF-8, so the table comes from decoding every byte and every pair. */
function tableOf(encoding: string): Map<string, number[]> {
  if (tables.has(encoding)) return tables.get(encoding)!;
  const table = new Map<string, number[]>();
  const decoder = new TextDecoder(encoding);
  for (let first = 0xff; first >= 0; first--) {
    const single = decodeStrictly(Uint8Array.of(first), encoding);
    if (single) table.set(single, [first]);
    for (let second = 0x40; !single && second < 0xff; second++) {
      const pair = decoder.decode(Uint8Array.of(first, second));
      if (!pair.includes('\ufffd')) table.set(pair, [first, second]);
    }
  }
  tables.set(encoding, table);
  return table;
}

const pcForm = (content: Uint8Array, encoding: string): LineForm => ({
  lines: splitAfter(content, (byte) => byte === 0x0a || byte === 0x0d),
  encode: (line) => [...line].flatMap((character) => tableOf(encoding).get(character) ?? lacks(encoding, character)),
});

function hostBytes(text: string, page: CodePage): number[] {
  const bytes: number[] = [];
  let shifted = false;
  for (const character of text) {
    const single = page.encode(character);
    const code = single ?? page.doubleByte?.encode(character) ?? lacks(`code page ${page.name}`, character);
    if (shifted !== (single === undefined)) bytes.push(shifted ? SHIFT_IN : SHIFT_OUT);
    shifted = single === undefined;
    bytes.push(...(shifted ? [code >> 8, code & 0xff] : [code]));
  }
  return shifted ? [...bytes, SHIFT_IN] : bytes;
}

function hostForm(content: Uint8Array, page: CodePage, lineCount: number): LineForm {
  const textOf = (line: string): number[] => hostBytes(line.replace(/[\r\n]$/, ''), page);
  if (content.some((byte) => LINE_ENDS.has(byte))) {
    const ends: Record<string, number[]> = {
      '\n': [content.find((byte) => LINE_ENDS.get(byte) === '\n') ?? 0x15],
      '\r': [0x0d],
    };
    return {
      lines: splitAfter(content, (byte) => LINE_ENDS.has(byte)),
      encode: (line) => [...textOf(line), ...(ends[line.slice(-1)] ?? [])],
    };
  }
  const length = content.length / lineCount;
  return {
    lines: splitAfter(content, (_, index) => (index + 1) % length === 0),
    encode(line) {
      const bytes = textOf(line);
      if (bytes.length <= length) return [...bytes, ...new Array<number>(length - bytes.length).fill(EBCDIC_BLANK)];
      throw new BadValue(`The line ${excerpt(line.trim())} does not fit a record of ${length} bytes.`, SAVE_AS_UTF8);
    },
  };
}

/** Old lines keep their bytes, since decoding loses some: a host's controls, or which of two codes a character had. */
function encodeLines(form: LineForm, oldText: string, text: string): Uint8Array {
  const known = new Map<string, Uint8Array[]>();
  const oldLines = linesOf(oldText);
  for (let index = oldLines.length - 1; index >= 0; index--) {
    const line = oldLines[index];
    (known.get(line) ?? known.set(line, []).get(line)!).push(form.lines[index]);
  }
  return joined(linesOf(text).map((line) => known.get(line)?.pop() ?? form.encode(line)));
}

function encodeUnicode(text: string, encoding: string): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(index * 2, text.charCodeAt(index), encoding === 'utf-16le');
  }
  return new Uint8Array(view.buffer);
}

async function encodeBytes(original: Uint8Array, text: string, options: DecodeOptions): Promise<Uint8Array> {
  const { text: oldText, encoding, isHostFile } = await decodeBytes(original, options);
  const lines = /[\r\n]/.test(oldText) || !oldText.includes('\x85') ? text : text.replaceAll('\n', '\x85');
  const whole = oldText.endsWith(String.fromCharCode(CTRL_Z)) ? lines + oldText.slice(-1) : lines;
  let end = original.length;
  if (original[end - 1] === CTRL_Z && (!encoding.startsWith('utf-16') || end % 2 === 1)) end--;
  if (isHostFile && original[end - 1] === EBCDIC_SUB) end--;
  const [content, ending] = [original.subarray(0, end), original.subarray(end)];
  if (encoding.startsWith('utf-')) {
    return joined([encodeUnicode(encodingOfMark(original) ? `\ufeff${whole}` : whole, encoding), ending]);
  }
  const form = isHostFile
    ? hostForm(content, await loadCodePage(encoding), linesOf(oldText).length)
    : pcForm(content, encoding);
  return joined([encodeLines(form, oldText, whole), ending]);
}

/**
 * Gives `text` in the form of the file that it was made from: its encoding, byte-order mark, record length and final
 * Ctrl-Z. Throws a `ScriptError` if that form cannot hold it. `options` are those with which the file was decoded.
 */
export async function encodeLike(original: Uint8Array, text: string, options: DecodeOptions = {}): Promise<Uint8Array> {
  const { file = UNNAMED } = options;
  try {
    const bytes = await encodeBytes(original, text, options);
    // An encoding is detected from the content, so new content could pass for another.
    const readBack = await decodeScript(bytes, options).catch(() => undefined);
    if (readBack === text || (readBack !== undefined && isAlike(readBack, text))) return bytes;
    throw new BadValue('The new text would not be read back from a file of this form.', SAVE_AS_UTF8);
  } catch (error) {
    throw error instanceof BadValue ? new ScriptError({ file, cause: error.message, fix: error.fix }) : error;
  }
}

/** Fixed-length records do not keep the blanks at the end of a line. */
function isAlike(a: string, b: string): boolean {
  const trimmed = (text: string): string => linesOf(text).reduce((all, line) => `${all}${line.trimEnd()}\n`, '');
  return trimmed(a) === trimmed(b);
}
