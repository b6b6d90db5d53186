/** A settings file starts with an ASCII character, so a zero byte gives UTF-16 away even with no byte-order mark. */
function unicodeFormOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** A settings file in UTF-8 or UTF-16. Bytes that are neither become U+FFFD. */
export function decodeUnicode(bytes: Uint8Array): string {
  return new TextDecoder(unicodeFormOf(bytes)).decode(bytes);
}

/** The same, but what is not UTF-8 is taken for the Western code page of Windows. */
export function decodeUnicodeOrWindows(bytes: Uint8Array): string {
  const form = unicodeFormOf(bytes);
  try {
    return new TextDecoder(form, { fatal: form === 'utf-8' }).decode(bytes);
  } catch {
    // Without `stream`, several releases of Node read it as Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
