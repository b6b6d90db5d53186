import { parse } from 'node:path';

/** `*` stands for any characters, and `?` or the mainframe's `%` for one. A regular expression could take for ever. */
function fits(name: readonly string[], pattern: readonly string[]): boolean {
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < name.length) {
    if (pattern[next] === '*') [star, resume] = [next++, at];
    else if ([name[at], '?', '%'].includes(pattern[next])) [at, next] = [at + 1, next + 1];
    else if (star < 0) return false;
    else [at, next] = [++resume, star + 1];
  }
  return pattern.slice(next).every((sign) => sign === '*');
}

const signsOf = (text: string): string[] => [...text.normalize().toLowerCase()];

/** In any letter case, and with or without the file's ending. */
export const isMember = (file: string, pattern: string): boolean =>
  [file, parse(file).name].some((name) => fits(signsOf(name), signsOf(pattern)));

/** A `*` stands for the input's name without its ending. A name without an ending takes the input's. */
export function outputName(file: string, template: string | undefined): string {
  if (template === undefined) return file;
  const { name, ext } = parse(file);
  return template.replaceAll('*', () => name) + (/\.[a-z]\w*$/i.test(template) ? '' : ext);
}
