/** The mark that closes each opening quote. Word processors and mail programs curl quotes unasked. */
export const CLOSING_QUOTES: Readonly<Record<string, string>> = { "'": "'", '"': '"', '‘': '’', '“': '”' };

/** Writes a text so that the parser gives it back whole. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** Splits off a command's verb, in upper case. */
export function takeWord(command: string): { word: string; rest: string } {
  const trimmed = command.trimStart();
  const word = /^\S*/.exec(trimmed)![0];
  return { word: word.toUpperCase(), rest: trimmed.slice(word.length) };
}

/**
 * Reads the text that the character at `start` encloses, whichever character that is. Inside, a doubled closing mark
 * stands for one. `end` is the index after the closing mark. Gives nothing if that mark never comes.
 */
export function takeDelimited(source: string, start: number): { text: string; end: number } | undefined {
  const opening = source.charAt(start);
  const closing = CLOSING_QUOTES[opening] ?? opening;
  if (!closing) return undefined;
  let at = source.indexOf(closing, start + 1);
  while (at >= 0 && source[at + 1] === closing) at = source.indexOf(closing, at + 2);
  if (at < 0) return undefined;
  return { text: source.slice(start + 1, at).replaceAll(closing + closing, () => closing), end: at + 1 };
}
