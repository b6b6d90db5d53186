import { parse } from 'node:path';
import { fitsPattern } from '@greenroom/script/patterns';

/** In any letter case, and with or without the file's ending. */
export const isMember = (file: string, pattern: string): boolean =>
  [file, parse(file).name].some((name) => fitsPattern(name, pattern));

/** A `*` stands for the input's name without its ending. A name without an ending takes the input's. */
export function outputName(file: string, template: string | undefined): string {
  if (template === undefined) return file;
  const { name, ext } = parse(file);
  return template.replaceAll('*', () => name) + (/\.[a-z]\w*$/i.test(template) ? '' : ext);
}
