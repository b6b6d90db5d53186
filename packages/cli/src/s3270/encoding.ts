import { StringDecoder } from 'node:string_decoder';

/** How a script's bytes stand for text. */
export interface Encoding {
  readonly name: string;
  encode(text: string): Buffer;
  /** It keeps the first bytes of a character until the rest arrive. */
  decoder(): { write(bytes: Buffer): string };
}

export const UTF_8: Encoding = {
  name: 'UTF-8',
  encode: (text) => Buffer.from(text),
  decoder: () => new StringDecoder('utf8'),
};

/** The character set that the locale names, as in `de_DE.ISO-8859-15@euro`. UTF-8 where it names none. */
export async function localeEncoding({ LC_ALL, LC_CTYPE, LANG }: NodeJS.ProcessEnv): Promise<Encoding> {
  const name = /\.([^@]+)/.exec(LC_ALL || LC_CTYPE || LANG || '')?.[1];
  if (!name || /^utf-?8$/i.test(name)) return UTF_8;
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(name)) throw new Error(`The locale's character set ${name} is unknown. Add -utf8.`);
  return { name, encode: (text) => iconv.encode(text, name), decoder: () => iconv.getDecoder(name) };
}

/** Only a line feed ends a line. A carriage return in typed text must not turn the rest of it into actions. */
export async function* linesIn(input: AsyncIterable<Buffer>, encoding: Encoding): AsyncGenerator<string> {
  const decoder = encoding.decoder();
  let unfinished = '';
  for await (const bytes of input) {
    const lines = decoder.write(bytes).split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    yield* lines;
  }
  if (unfinished) yield unfinished;
}
