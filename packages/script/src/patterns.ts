/** The source of a regular expression that matches just this text. */
export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

const foldedCharacters = (text: string): string[] => [...text.normalize().toLowerCase()];

/**
 * In any letter case. `*` stands for any characters, and `?` or the mainframe's `%` for one. It uses no regular
 * expression, whose backtracking could take exponential time.
 */
export function fitsPattern(text: string, wildcards: string): boolean {
  const [name, pattern] = [text, wildcards].map(foldedCharacters);
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < name.length) {
    if (pattern[next] === '*') [star, resume] = [next++, at];
    else if ([name[at], '?', '%'].includes(pattern[next])) [at, next] = [at + 1, next + 1];
    else if (star < 0) return false;
    else [at, next] = [++resume, star + 1];
  }
  return pattern.slice(next).every((character) => character === '*');
}
