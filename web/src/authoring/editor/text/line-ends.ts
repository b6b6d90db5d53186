/** CodeMirror knows one kind of line end. The text keeps its own, so that untouched lines stay as they were. */

export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

function offsetIn(text: string, shownOffset: number): number {
  let offset = shownOffset;
  for (let at = text.indexOf('\r\n'); at >= 0 && at < offset; at = text.indexOf('\r\n', at + 2)) offset++;
  return offset;
}

/** Makes in `text` a change that was made in `withLineFeeds(text)`. */
export function applyTyping(text: string, from: number, to: number, inserted: string): string {
  const ending = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const parts = [
    text.slice(0, offsetIn(text, from)),
    inserted.replaceAll('\n', ending),
    text.slice(offsetIn(text, to)),
  ];
  // In a text with mixed line ends, a CR and an LF that meet would read as one.
  return parts.reduce((left, right) => left + (right.startsWith('\n') && left.endsWith('\r') ? '\n' : '') + right);
}
