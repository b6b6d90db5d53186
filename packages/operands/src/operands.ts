import { OperandError } from './error.ts';
import { readValue, type Value } from './value.ts';

const MAX_SHOWN = 30;

interface ParseOptions {
  /** The text may hold a password, so no error repeats any of it. */
  secret?: boolean;
}

/** The operands of one command. A getter gives `undefined` for one that is absent, and throws for a wrong value. */
export class Operands<Keyword extends string> {
  readonly #values: Map<Keyword, Value>;
  readonly #secret: boolean;

  constructor(values: Map<Keyword, Value>, secret: boolean) {
    this.#values = values;
    this.#secret = secret;
  }

  /** Those that were given, in their order. */
  get keywords(): Keyword[] {
    return [...this.#values.keys()];
  }

  has(keyword: Keyword): boolean {
    return this.#values.has(keyword);
  }

  /** Throws. For a required operand: `operands.text('FILE') ?? operands.missing('FILE')`. */
  missing(keyword: Keyword): never {
    throw new OperandError('missing', keyword, `${keyword}(...) is required.`);
  }

  /** Throws, saying what the operand takes. */
  reject(keyword: Keyword, takes: string): never {
    const text = this.text(keyword);
    if (!text) throw new OperandError('missing', keyword, `${keyword} is empty. It takes ${takes}.`);
    throw new OperandError('bad', keyword, `${keyword} takes ${takes}${this.#secret ? '' : `, not ${shown(text)}`}.`);
  }

  text(keyword: Keyword): string | undefined {
    return this.#values.get(keyword)?.text;
  }

  /** Split at commas. */
  list(keyword: Keyword): string[] | undefined {
    return this.#values.get(keyword)?.list;
  }

  /** Split at commas and blanks. */
  words(keyword: Keyword): string[] | undefined {
    return this.#values.get(keyword)?.words;
  }

  integer(keyword: Keyword, min: number, max: number): number | undefined {
    const text = this.text(keyword);
    if (text === undefined) return undefined;
    const number = /^[+-]?\d+$/.test(text) ? Number(text) : NaN;
    return number >= min && number <= max ? number : this.reject(keyword, `a whole number from ${min} to ${max}`);
  }

  /** The choices are in upper case, and the value may be in any. */
  choice<const Choice extends string>(keyword: Keyword, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(keyword)?.toUpperCase();
    if (text === undefined) return undefined;
    return choices.find((choice) => choice === text) ?? this.reject(keyword, listed(choices, 'or'));
  }

  /** Y, YES, N or NO. */
  yesOrNo(keyword: Keyword): boolean | undefined {
    const text = this.text(keyword);
    if (text === undefined) return undefined;
    return /^(y|yes|n|no)$/i.test(text) ? /^y/i.test(text) : this.reject(keyword, 'YES or NO');
  }
}

/**
 * Reads `KEYWORD(value)` operands, with blanks or commas between them and keywords in any letter case.
 * `keywords` are those that the command takes, in upper case. Throws an `OperandError`.
 */
export function parseOperands<const Keyword extends string>(
  text: string,
  keywords: readonly Keyword[],
  { secret = false }: ParseOptions = {},
): Operands<Keyword> {
  const values = new Map<Keyword, Value>();
  const head = /[\s,]*([^\s,(]*)\s*(\(?)/y;
  for (;;) {
    const [, word = '', opening] = head.exec(text)!;
    if (!word && !opening) return new Operands(values, secret);
    const keyword = keywords.find((known) => known === word.toUpperCase());
    if (!keyword) throw unknown(word, keywords, secret);
    if (!opening) throw new OperandError('missing', keyword, `${keyword} needs a value: write ${keyword}(...).`);
    if (values.has(keyword)) throw new OperandError('conflict', keyword, `${keyword} is given twice.`);
    const value = readValue(text, head.lastIndex, keyword);
    values.set(keyword, value);
    head.lastIndex = value.end;
  }
}

function unknown(word: string, keywords: readonly string[], secret: boolean): OperandError {
  const known = keywords.length > 0 ? `The operands are ${listed(keywords, 'and')}.` : 'The command takes none.';
  if (secret) return new OperandError('unknown', undefined, `An operand is not known. ${known}`);
  if (!word) return new OperandError('unknown', undefined, `A value in parentheses has no keyword. ${known}`);
  return new OperandError('unknown', word.toUpperCase(), `${shown(word)} is not an operand. ${known}`);
}

function shown(text: string): string {
  return JSON.stringify(text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text);
}

function listed(words: readonly string[], conjunction: string): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words.join('');
}
