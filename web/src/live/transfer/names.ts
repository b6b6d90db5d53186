import type { HostSystem } from '@greenroom/tn3270/transfer';

const WORD_LENGTH = 8;
const CODE_LENGTH = 4;
/** A data set's name has 44 characters, of which TSO takes up to 9 for the user's prefix. */
const TSO_LENGTH = 35;

/** Letters and digits that depend on every character of the text (FNV-1a). */
function codeOf(text: string): string {
  let hash = 0x811c9dc5;
  for (const character of text) hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193) >>> 0;
  return hash.toString(36).toUpperCase().padStart(CODE_LENGTH, '0').slice(-CODE_LENGTH);
}

const withLetterFirst = (word: string): string => word.replace(/^(?=\d)/, 'N');
const hostWord = (text: string): string => withLetterFirst(text.replace(/[^A-Z0-9]/g, ''));
const fits = (word: string): boolean => /^[A-Z0-9]{1,8}$/.test(word);

/**
 * A name that the host would take, made from that of a file on the PC. Where it cannot hold all of that name, it ends in
 * a code, so that different files get different names. So it does where the plain name `isTaken` by another file.
 */
export function hostNameFor(fileName: string, system: HostSystem, isTaken: (name: string) => boolean): string {
  const plain = fileName.normalize('NFD').replace(/\p{M}/gu, '').toUpperCase();
  const [, stem, extension = ''] = /^(.*?)(?:(?<=.)\.([^.]*))?$/s.exec(plain)!;
  const type = hostWord(extension).slice(0, WORD_LENGTH);
  const nameWith = (words: string[]): string =>
    ({ tso: [...words, type].filter(Boolean).join('.'), vm: `${words[0]} ${type || 'DATA'} A`, cics: words[0] })[
      system
    ];

  const words = stem
    .split(/[ ._-]+/)
    .filter(Boolean)
    .map(withLetterFirst);
  const hasRoom = system === 'tso' ? words.length > 0 && nameWith(words).length <= TSO_LENGTH : words.length === 1;
  const isWhole = hasRoom && words.every(fits) && type === withLetterFirst(extension);
  let name = isWhole ? nameWith(words) : undefined;
  const start = (hostWord(stem) || 'FILE').slice(0, WORD_LENGTH - CODE_LENGTH);
  for (let tries = 0; !name || isTaken(name); tries++) name = nameWith([start + codeOf(`${tries}${fileName}`)]);
  return name;
}

/** A member goes by its own name, and a CMS file without its disk. */
export function localNameFor(hostFile: string, isText: boolean): string {
  const member = /\((.+)\)/.exec(hostFile)?.[1];
  const words = (member ?? hostFile).toLowerCase().match(/[\p{L}\p{N}.@#$_-]+/gu) ?? ['file'];
  const name = words.slice(0, 2).join('.');
  return isText && !/\.(txt|csv|xml|json)$/.test(name) ? `${name}.txt` : name;
}
