import { encodingOfMark } from './byte-order-mark.ts';

/** A settings file starts with an ASCII character, so a zero byte there means UTF-16 even with no byte-order mark. */
function unicodeFormOf(bytes: Uint8Array): string {
  const form = encodingOfMark(bytes) ?? (bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0 ? 'utf-16be' : 'utf-8');
  if (form.startsWith('utf-32')) throw new RangeError('The file is in UTF-32. Save it as UTF-8.');
  return form;
}

/** Without `stream`, several releases of Node decode Windows-1252 as Latin-1. */
export const decodeWindows1252 = (bytes: Uint8Array): string =>
  new TextDecoder('windows-1252').decode(bytes, { stream: true });

/** CR CR LF, which a second conversion to Windows leaves, is one line end. Each run of CRs is searched only once. */
export const splitLines = (text: string): string[] => text.split(/(?<!\r)\r*\n|\r/);

/** Decodes a settings file in UTF-8 or UTF-16. Bytes that are neither become U+FFFD. */
export function decodeUnicode(bytes: Uint8Array): string {
  return new TextDecoder(unicodeFormOf(bytes)).decode(bytes);
}

/** Like `decodeUnicode`, but a file that is not valid UTF-8 is read as Windows-1252. */
export function decodeUnicodeOrWindows(bytes: Uint8Array): string {
  const form = unicodeFormOf(bytes);
  try {
    return new TextDecoder(form, { fatal: form === 'utf-8' }).decode(bytes);
  } catch {
    return decodeWindows1252(bytes);
  }
}
