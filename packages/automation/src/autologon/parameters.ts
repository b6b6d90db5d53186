import { OperandError, parseOperands, takeDelimited } from '@greenroom/operands';
import type { Operands } from '@greenroom/operands';
import { hostBytes } from '../host-bytes.ts';
import type { Start } from './types.ts';

/** What a member or P sets. DATA is one value, so a new user never gets the password of the one before. */
export interface Parameters extends Partial<Omit<Start, 'task' | 'user' | 'password'>> {
  readonly data?: Pick<Start, 'user' | 'password'>;
}

const SUBPARAMETERS = ['APPLID', 'TERMID', 'DATA', 'OPT'] as const;
type Subparameter = (typeof SUBPARAMETERS)[number];

export const NAME = /^[A-Z\d@#$]{1,8}$/i;
export const NAME_RULE = '1 to 8 letters, digits, @, # or $';
const MAX_OPT_BYTES = 80;
const MAX_PASSWORD_LENGTH = 100;

const KEYWORDS: Record<string, { pattern: RegExp; takes: string }> = {
  ACCOUNT: { pattern: /^(?!.*DATA\s*\()[ -~]{1,40}$/i, takes: '1 to 40 letters, digits and signs' },
  CAPS: { pattern: /^(YES|NO|Y|N)$/i, takes: 'YES or NO' },
  DEVGROUP: { pattern: /^[A-Z\d@#$/-]{1,8}$/i, takes: 'a device name of 1 to 8 characters' },
  SYSPREF: { pattern: /^[A-Z@#$][A-Z\d@#$.-]{0,43}$/i, takes: 'the start of a data set name' },
};

/** A DATA that the next subparameter follows with no `)`, as in the vendor's first example. */
const OPEN_DATA = /(?<=(?:^|[\s,)])DATA\s*\()[^\s()'"]+(?=[\s,]+(?:APPLID|TERMID|OPT)\s*\()/i;

function operandsOf(text: string): Operands<Subparameter> {
  try {
    return parseOperands(text, SUBPARAMETERS, { secret: true });
  } catch (error) {
    if (!(error instanceof OperandError) || error.fault !== 'unknown') throw error;
    // A stray word may be part of a password. One that is written as an operand is not, and can be named.
    const written = text.replace(/\([^)]*\)/g, '(').matchAll(/(?<=^|[\s,])[A-Z]{1,12}(?=\()/gi);
    const known: readonly string[] = SUBPARAMETERS;
    const word = [...written].map(([found]) => found.toUpperCase()).find((found) => !known.includes(found));
    const message = `${word ?? 'A word'} is not an operand of LOGON, which takes APPLID, TERMID, DATA and OPT.`;
    throw new OperandError('unknown', word ?? 'LOGON', message);
  }
}

function dataOf(operands: Operands<Subparameter>, text: string): Parameters['data'] {
  const [, user, password] = /^([^/]*)(?:\/(.*))?$/s.exec(text)!;
  if (!NAME.test(user.trim())) operands.reject('DATA', `a user ID of ${NAME_RULE}, and then /password if you wish`);
  if (password && (password.length > MAX_PASSWORD_LENGTH || /\p{Cc}/u.test(password))) {
    operands.reject('DATA', `a password of up to ${MAX_PASSWORD_LENGTH} characters, on one line`);
  }
  // A misplaced parenthesis must not send a wrong password, since hosts revoke a user after a few.
  if (/\s(APPLID|TERMID|OPT)\s*\(/i.test(text)) operands.reject('DATA', 'a closing parenthesis after the password');
  return password?.trim() ? { user: user.trim(), password: password.trim() } : { user: user.trim() };
}

function commandsOf(operands: Operands<Subparameter>, text: string): string[] {
  // OPT goes into links and onto the screen, where a swallowed DATA would show its password.
  if (/\bDATA\s*\([^)]*\//i.test(text)) operands.reject('OPT', 'a closing parenthesis before DATA');
  if (/\p{Cc}/u.test(text)) operands.reject('OPT', 'text without control characters');
  const bytes = hostBytes(text);
  if (bytes > MAX_OPT_BYTES) operands.reject('OPT', `${MAX_OPT_BYTES} bytes at most, and this one has ${bytes}`);
  return text ? text.split(';').map((command) => command.trim()) : [];
}

function readLogon(text: string): Parameters {
  const operands = operandsOf(text);
  const read = (keyword: Subparameter): Parameters => {
    const value = operands.text(keyword)!;
    if (keyword === 'DATA') return { data: dataOf(operands, value) };
    if (keyword === 'OPT') return { commands: commandsOf(operands, value) };
    if (!NAME.test(value)) operands.reject(keyword, `a name of ${NAME_RULE}`);
    return { [keyword.toLowerCase()]: value.toUpperCase() };
  };
  return Object.assign({}, ...operands.keywords.map(read));
}

/** Where the LOGON that goes on at `start` ends: at a colon outside parentheses and quotes. */
function endOfLogon(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (/['"‘“]/.test(character) && /[\s,(]/.test(text[at - 1])) at = (takeDelimited(text, at)?.end ?? at + 1) - 1;
    else if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (character === ':' && depth <= 0) return at;
  }
  return text.length;
}

/** The value of `KEYWORD=value` that starts at `start`: quoted, in parentheses, or up to a blank, comma or colon. */
export function takeValue(text: string, start: number, keyword: string): { text: string; end: number } {
  if (!/['"‘“]/.test(text.charAt(start))) {
    const [value] = /^(?:\([^()]*\)|[^\s,:]*)/.exec(text.slice(start))!;
    return { text: value, end: start + value.length };
  }
  const quoted = takeDelimited(text, start);
  if (!quoted) throw new OperandError('bad', keyword, `${keyword} has no closing quote.`);
  return quoted;
}

function readKeyword(keyword: string, value: string): Parameters {
  const { pattern, takes } = KEYWORDS[keyword];
  // An empty value clears what the member set.
  if (!value && keyword !== 'CAPS') return { [keyword.toLowerCase()]: undefined };
  if (!pattern.test(value)) throw new OperandError(value ? 'bad' : 'missing', keyword, `${keyword} takes ${takes}.`);
  return keyword === 'CAPS' ? { caps: /^Y/i.test(value) } : { [keyword.toLowerCase()]: value };
}

/**
 * Reads the value of P, or a line of a member. The later of two values wins. No error repeats a value, since any may
 * be a password. With `onUnknown`, a keyword that means nothing here is passed to it and skipped.
 */
export function readParameters(written: string, onUnknown?: (keyword: string) => void): Parameters {
  const text = written.split('(').length > written.split(')').length ? written.replace(OPEN_DATA, '$&)') : written;
  const parameters: Parameters = {};
  const head = /[\s,:]*(?:(LOGON)(?![^\s,:])|([A-Z][A-Z\d]{0,11})\s*=(?:\s+(?!\s|[A-Z]+=))?|$)/iy;
  for (let at = 0; ;) {
    head.lastIndex = at;
    const found = head.exec(text);
    if (!found) throw stray(text.slice(at));
    const keyword = (found[1] ?? found[2])?.toUpperCase();
    if (!keyword) return parameters;
    if (found[1]) {
      at = endOfLogon(text, head.lastIndex);
      Object.assign(parameters, readLogon(text.slice(head.lastIndex, at)));
      continue;
    }
    const value = takeValue(text, head.lastIndex, keyword);
    at = value.end;
    if (Object.hasOwn(KEYWORDS, keyword)) Object.assign(parameters, readKeyword(keyword, value.text));
    else if (onUnknown) onUnknown(keyword);
    else throw new OperandError('unknown', keyword, `${keyword} is not a parameter. ${PARAMETERS}`);
  }
}

const PARAMETERS = 'The parameters are LOGON, ACCOUNT=, CAPS=, DEVGROUP= and SYSPREF=.';

function stray(text: string): OperandError {
  const word = /^[\s,:]*([A-Z]*)/i.exec(text)![1].toUpperCase();
  if (Object.hasOwn(KEYWORDS, word))
    return new OperandError('missing', word, `${word} needs a value: write ${word}=...`);
  if (SUBPARAMETERS.some((known) => known === word)) {
    return new OperandError('bad', word, `${word} belongs to LOGON: write LOGON ${word}(...).`);
  }
  return new OperandError('unknown', undefined, `A word is not a parameter. ${PARAMETERS}`);
}
