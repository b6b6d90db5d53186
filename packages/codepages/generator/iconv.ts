import { spawnSync } from 'node:child_process';

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
const LINE_FEED = 0x25;

function iconv(options: string[], input?: Buffer): Buffer {
  const { stdout, stderr, error } = spawnSync('iconv', options, { input, maxBuffer: 2 ** 24 });
  // The exit status says nothing here: it is 1 whenever -c has dropped a character.
  if (error || stderr.length > 0) throw new Error(`iconv ${options.join(' ')} failed: ${error ?? stderr}`);
  return stdout;
}

/** The glibc release, such as 'glibc 2.36'. Other iconv programs lack these pages, or differ. */
export function iconvRelease(): string {
  const version = /^iconv \(.*(?:GLIBC|GNU libc).*\) (\S+)/.exec(iconv(['--version']).toString())?.[1];
  if (!version) throw new Error('The tables come from the iconv of glibc, and this is another one.');
  return `glibc ${version}`;
}

/** Each item goes on a line of its own, so that one which iconv drops leaves an empty line. */
function pairWithLines<Item>(items: Item[], output: string, lineEnd: string): [Item, string][] {
  const lines = output.split(lineEnd).slice(0, -1);
  if (lines.length !== items.length) throw new Error(`iconv gave ${lines.length} lines for ${items.length}.`);
  return items.map((item, index) => [item, lines[index]]);
}

/** The graphic characters of those codes that have one. A code above 0xFF is double-byte. */
export function decodeAll(charset: string, codes: number[]): Map<number, string> {
  const bytes = codes.flatMap((code) =>
    code > 0xff ? [SHIFT_OUT, code >> 8, code & 0xff, SHIFT_IN, LINE_FEED] : [code, LINE_FEED],
  );
  const output = iconv(['-c', '-f', charset, '-t', 'UTF-8'], Buffer.from(bytes)).toString();
  return new Map(pairWithLines(codes, output, '\n').filter(([, text]) => /^\P{Cc}+$/u.test(text)));
}

/** The graphic codes of those characters that have one. */
export function encodeAll(charset: string, characters: string[]): Map<string, number> {
  const output = iconv(['-c', '-f', 'UTF-8', '-t', charset], Buffer.from(characters.join('\n') + '\n'));
  const codes = new Map<string, number>();
  for (const [character, line] of pairWithLines(
    characters,
    output.toString('latin1'),
    String.fromCharCode(LINE_FEED),
  )) {
    const graphics = Buffer.from(line, 'latin1').filter((byte) => byte >= 0x40);
    const code = graphics.reduce((high, low) => (high << 8) | low, 0);
    if (code > 0) codes.set(character, code);
  }
  return codes;
}
