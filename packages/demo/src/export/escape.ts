/** One line, free of controls and of marks that would change the direction of the text after it. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/gu, ' ');

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For HTML and XML, between tags or in double quotes. */
export const escapeMarkup = (text: string): string => printable(text).replace(/[&<>"]/g, (sign) => ENTITIES[sign]);

/** For one line of Markdown prose. Bare addresses are broken too, which many renderers would make into links. */
export const escapeMarkdown = (text: string): string =>
  printable(text)
    .trim()
    .replace(/[\\`*_[\]{}|~#$@]|^[-+=:]|[.)](?<=^\d+.)|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replace(/[&<>]/g, (sign) => ENTITIES[sign]);

/** More backticks than the text has in a row, so that it cannot end its own code span or block. */
export function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}
