/** The PC's side of a text transfer: encodings, byte-order marks and line ends. */
import { encodingOfMark } from '@greenroom/codepages';
import type { CodePage } from '@greenroom/codepages';
import { fromHostText, UnmappedCharacters, nameOf, toHostText } from './host-text.ts';

/** The part of iconv-lite that is used. It is passed in, since the engine has no dependency. */
export interface Iconv {
  encodingExists(encoding: string): boolean;
  decode(bytes: Uint8Array, encoding: string): string;
  encode(text: string, encoding: string, options?: { addBOM?: boolean }): Uint8Array;
}

export interface TextFileOptions {
  readonly iconv: Iconv;
  readonly encoding: string;
  /** Without one, the bytes are left for the host's own table to translate, and `encoding` is not used. */
  readonly codePage?: CodePage;
  /** What ends a line in a file that is received. Without it, line ends are left alone both ways. */
  readonly lineEnd?: '\n' | '\r\n';
  /** Whether a file that is received starts with a byte-order mark. By default only UTF-16 and UTF-32 do. */
  readonly byteOrderMark?: boolean;
}

export interface Converted {
  readonly data: Uint8Array;
  /** Names the characters that could not be converted. */
  readonly warning?: string;
}

const CTRL_Z = '\x1a';
const BYTES_AS_THEY_ARE = 'latin1';

const withoutCtrlZ = (text: string): string => (text.endsWith(CTRL_Z) ? text.slice(0, -1) : text);

export function assertEncoding({ iconv, encoding }: TextFileOptions): void {
  if (!iconv.encodingExists(encoding)) throw new RangeError(`"${encoding}" is not a known encoding.`);
}

/** A byte-order mark outranks the encoding that was named. */
function readText(file: Uint8Array, options: TextFileOptions): string {
  assertEncoding(options);
  const encoding = encodingOfMark(file) ?? options.encoding;
  const text = options.iconv.decode(file, encoding);
  const bad = text.search(/[\0\ufffd]/);
  if (bad < 0) return text;
  const line = text.slice(0, bad).split(/\r\n?|\n/).length;
  throw new Error(`Line ${line} of the file is not ${encoding} text. Choose its encoding, or send it as binary.`);
}

/** From a file on the PC to what is sent. Throws where the file is not text in that encoding. */
export function textToSend(file: Uint8Array, options: TextFileOptions): Converted {
  const { iconv, codePage, lineEnd } = options;
  let text = codePage ? readText(file, options) : iconv.decode(file, BYTES_AS_THEY_ARE);
  if (lineEnd) {
    text = withoutCtrlZ(text).replace(/\r\n?|\n/g, '\r\n');
    if (text && !text.endsWith('\n')) text += '\r\n';
  }
  if (!codePage) return { data: iconv.encode(text, BYTES_AS_THEY_ARE) };
  const unmapped = new UnmappedCharacters();
  return { data: toHostText(text, codePage, unmapped), warning: unmapped.describe(`Code page ${codePage.name}`) };
}

function unwritable(text: string, { iconv, encoding }: TextFileOptions): string | undefined {
  const unmapped = new UnmappedCharacters();
  const survives = new Map<string, boolean>();
  let line = 1;
  for (const [character] of text.matchAll(/[^ -~\r]/gu)) {
    if (character === '\n') line++;
    if (!survives.has(character)) {
      survives.set(character, iconv.decode(iconv.encode(character, encoding), encoding) !== '?');
    }
    if (!survives.get(character)) unmapped.add(nameOf(character), line);
  }
  return unmapped.describe(`The encoding ${encoding}`);
}

/** From what was received to a file on the PC. */
export function textToSave(received: Uint8Array, options: TextFileOptions): Converted {
  const { iconv, encoding, codePage, lineEnd, byteOrderMark = /^utf-?(16|32)/i.test(encoding) } = options;
  const unmapped = new UnmappedCharacters();
  let text = codePage ? fromHostText(received, codePage, unmapped) : iconv.decode(received, BYTES_AS_THEY_ARE);
  if (lineEnd) text = withoutCtrlZ(text).replaceAll('\r\n', lineEnd);
  if (!codePage) return { data: iconv.encode(text, BYTES_AS_THEY_ARE) };
  const warnings = [unmapped.describe(`Code page ${codePage.name}`), unwritable(text, options)].filter(Boolean);
  return { data: iconv.encode(text, encoding, { addBOM: byteOrderMark }), warning: warnings.join(' ') || undefined };
}
