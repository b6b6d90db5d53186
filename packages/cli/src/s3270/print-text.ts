import { cutsAsHtml } from '@greenroom/demo/export';
import { linesOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import { reasonOf } from '../errors.ts';
import { writeWhole } from '../write-whole.ts';
import type { Emulator } from './emulator.ts';

type Format = (image: ScreenImage, caption: readonly string[]) => string[];

const html: Format = (screen, caption) => {
  const page = cutsAsHtml([{ screen }], { title: caption.join(' ').trim(), theme: 'dark' });
  return [...page].join('').trimEnd().split('\n');
};

const plain: Format = (image, caption) => [...caption, ...linesOf(image)];

/** RTF spells a UTF-16 unit as a signed number, with a stand-in for readers that lack it. */
const escapeRtf = (text: string): string =>
  text.replace(/[\\{}]/g, '\\$&').replace(/[^ -~]/g, (unit) => `\\u${(unit.charCodeAt(0) << 16) >> 16}?`);

const rtf: Format = (image, caption) => [
  String.raw`{\rtf1\ansi{\fonttbl{\f0\fmodern Courier New;}}\f0\fs16`,
  ...plain(image, caption).map((line) => `${escapeRtf(line)}\\par`),
  '}',
];

/** s3270 puts the local time for `%T%`, in the form that Sweden's locale has too. */
const withTime = (caption: string): string => caption.replace('%T%', new Date().toLocaleString('sv-SE'));

/** A name after `html` or `rtf` is a file. s3270 would run it as a print command. */
export async function printText({ session }: Emulator, args: readonly string[]): Promise<string[] | undefined> {
  const words = new Set<string>();
  const caption: string[] = [];
  const rest = [...args];
  while (/^(string|file|html|rtf|append|replace|modi|secure|nodialog|caption)$/i.test(rest[0] ?? '')) {
    const word = rest.shift()!.toLowerCase();
    words.add(word);
    if (word === 'caption') caption.push(withTime(rest.shift() ?? ''), '');
    if (word === 'file') break;
  }
  const format = words.has('html') ? html : words.has('rtf') ? rtf : plain;
  if (words.has('string') && rest.length === 0) return format(session.image(), caption);
  if (words.has('string') || rest.length !== 1 || !(words.has('file') || format !== plain)) {
    throw new Error('PrintText(): Write PrintText([html|rtf,] string) or PrintText([html|rtf,] [replace,] file, NAME)');
  }
  // Nothing may follow the end of an RTF document.
  const existing = words.has('replace') || format === rtf ? 'replace' : 'append';
  await writeWhole(rest[0], [`${format(session.image(), caption).join('\n')}\n`], { existing }).catch((cause) => {
    throw new Error(`${rest[0]}: ${reasonOf(cause)}.`, { cause });
  });
  return undefined;
}
