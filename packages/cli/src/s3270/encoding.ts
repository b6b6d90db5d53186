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

export const MAX_LINE_CHARACTERS = 1024 * 1024;
/** Input that goes on for this long without a line end is no script. */
const MAX_SKIPPED_CHARACTERS = 64 * MAX_LINE_CHARACTERS;

/**
 * Only a line feed ends a line. A carriage return in typed text must not turn the rest of it into actions.
 * A line is given as soon as it has passed the limit, and the rest of it is skipped.
 */
export async function* linesIn(input: AsyncIterable<Buffer>, encoding: Encoding): AsyncGenerator<string> {
  const decoder = encoding.decoder();
  let line = '';
  let length = 0;
  const fits = (): boolean => length <= MAX_LINE_CHARACTERS;
  for await (const bytes of input) {
    for (const [index, part] of decoder.write(bytes).split('\n').entries()) {
      if (index > 0) {
        if (fits()) yield line;
        [line, length] = ['', 0];
      }
      const didFit = fits();
      length += part.length;
      if (didFit) line += part;
      if (didFit && !fits()) yield line;
      if (length > MAX_SKIPPED_CHARACTERS) throw new Error('The script has no line end in 64 MB.');
    }
  }
  if (line && fits()) yield line;
}
