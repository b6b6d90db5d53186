import { parseOperands, takeDelimited, takeWord } from '@greenroom/operands';
import type { Operands } from '@greenroom/operands';
import { hostBytes } from '../host-bytes.ts';
import { Failure } from './codes.ts';
import { chooseDialect, DIALECTS, EITHER } from './dialects.ts';
import type { Choice, Keyword, Limits } from './dialects.ts';
import { strokesOf } from './keystring.ts';
import type { Stroke } from './keystring.ts';
import type { SesscmdDialect } from './types.ts';

export interface Command extends Choice {
  /** Absent for GETSCRN, which only reads the screen. */
  readonly strokes?: readonly Stroke[];
  readonly session?: string;
  readonly subsystem?: string;
  /** Absent where the dialect's default applies. */
  readonly waitSeconds?: number;
  readonly stopTexts?: readonly string[];
  readonly id?: string;
  /** Absent where no line variables are wanted. */
  readonly prefix?: string;
  /** How the line variables are named. Absent for Automation Point's way. */
  readonly response?: 'CLIST' | 'REXX';
  readonly screenVariables: boolean;
  readonly maxLines?: number;
  readonly truncate: boolean;
}

const MAX_COMMAND_LENGTH = 8192;
const MAX_STOP_TEXTS = 10;
const LONGEST_STOP_TEXT = 32;
const LONGEST_ID = 8;
const MOST_LINES = 99_999;
const NOT_FOR_GETSCRN: readonly Keyword[] = ['CMDWAIT', 'STOPMSG'];
/** A prefix of one of these would give two variables one name. */
const RESERVED = /^(SCREEN|CSRROW|CSRCOL|CSRPOS|LINENO|SCRLEN|SCRWDTH|SCRSIZE|SCRSTAT)$/;

const lengthOf = (text: string): number => [...text].length;

/** `secret` is set where the operands may be the tail of a text whose delimiter was not doubled. */
function takeText(source: string): { text?: string; rest: string; secret?: boolean } {
  const { word, rest: afterVerb } = takeWord(source);
  if (word === 'GETSCRN') return { rest: afterVerb };
  const command = source.replace(/^\s*(SESSCMD\b)?\s*/i, '');
  if (!/^[\p{P}\p{S}]/u.test(command)) {
    throw new Failure('missing', `The text must come first, in quotes. In a shell, write "'text' OPERANDS".`);
  }
  const delimited = takeDelimited(command, 0);
  if (!delimited) throw new Failure('bad', 'The text has no closing delimiter.');
  const rest = command.slice(delimited.end);
  if (/^[^\s,]/.test(rest)) {
    throw new Failure('bad', 'The text goes on after its closing delimiter. Double that character, or choose another.');
  }
  if (/^[\s,]+['"‘“]/.test(rest)) throw new Failure('conflict', 'There are two texts. A command takes one.');
  const delimiters = rest.split(command[delimited.end - 1]).length - 1;
  return { text: delimited.text, rest, secret: delimiters % 2 === 1 };
}

function nameIn(operands: Operands<Keyword>, keyword: 'SESSION' | 'SUBSYS'): string | undefined {
  const name = operands.text(keyword);
  if (name === undefined || /^[^\s,\p{C}]+$/u.test(name)) return name;
  if (name && keyword === 'SESSION') throw new Failure('badSession', 'SESSION takes one name.', keyword);
  return operands.reject(keyword, 'one name');
}

function prefixIn(operands: Operands<Keyword>, { prefixLength }: Limits): string {
  const prefix = operands.text('PREFIX')?.toUpperCase() ?? 'LINE';
  if (prefix.length > prefixLength || !/^[A-Z@#$_!?][\w@#$!?]*$/.test(prefix)) {
    operands.reject('PREFIX', `a variable's name of 1 to ${prefixLength} characters`);
  }
  return RESERVED.test(prefix) ? operands.reject('PREFIX', 'a name that no screen variable has') : prefix;
}

function stopTextsIn(operands: Operands<Keyword>): string[] | undefined {
  const texts = operands.list('STOPMSG');
  if (texts && texts.length > MAX_STOP_TEXTS) {
    throw new Failure('conflict', `STOPMSG takes up to ${MAX_STOP_TEXTS} texts, not ${texts.length}.`, 'STOPMSG');
  }
  // Blanks alone would be found on any screen.
  const fits = (text: string): boolean => text.trim() !== '' && lengthOf(text) <= LONGEST_STOP_TEXT;
  if (!texts || texts.every(fits)) return texts;
  return operands.reject('STOPMSG', `texts of 1 to ${LONGEST_STOP_TEXT} characters`);
}

function idIn(operands: Operands<Keyword>): string | undefined {
  const id = operands.text('ID');
  if (id === undefined || (id !== '' && lengthOf(id) <= LONGEST_ID)) return id;
  return operands.reject('ID', `1 to ${LONGEST_ID} characters`);
}

/** Reads a SESSCMD, with or without that word, or a GETSCRN. `refusal` turns its errors into results. */
export function parseCommand(source: string, named?: SesscmdDialect): Command {
  if (named !== undefined && !Object.hasOwn(DIALECTS, named)) {
    throw new RangeError(`The dialects are ${Object.keys(DIALECTS).join(' and ')}.`);
  }
  if (source.length > MAX_COMMAND_LENGTH)
    throw new Failure('bad', `A command has up to ${MAX_COMMAND_LENGTH} characters.`);
  const limits = named ? DIALECTS[named] : EITHER;
  const { text, rest, secret } = takeText(source);
  const length = lengthOf(text ?? '');
  const size = limits.textUnit === 'bytes' ? hostBytes(text ?? '') : length;
  if (size > limits.textLength) {
    throw new Failure('bad', `The text has ${size} ${limits.textUnit}, and the limit is ${limits.textLength}.`);
  }
  const keywords = limits.keywords.filter((keyword) => text !== undefined || !NOT_FOR_GETSCRN.includes(keyword));
  const operands = parseOperands(rest, keywords, { secret });
  const { dialect, chosenBy }: Choice = named ? { dialect: named } : chooseDialect(length, operands);
  const isOps = dialect === 'ops-mvs';
  const prefix = prefixIn(operands, limits);
  return {
    dialect,
    chosenBy,
    strokes: text === undefined ? undefined : strokesOf(text),
    session: nameIn(operands, 'SESSION'),
    subsystem: nameIn(operands, 'SUBSYS'),
    waitSeconds: operands.integer('CMDWAIT', 0, limits.waitSeconds),
    stopTexts: stopTextsIn(operands),
    id: idIn(operands),
    prefix: prefix === 'NO' && named !== 'ops-mvs' ? undefined : prefix,
    response: operands.choice('CMDRESP', ['CLIST', 'REXX']) ?? (isOps ? 'CLIST' : undefined),
    screenVariables: operands.yesOrNo('SCREEN') ?? true,
    maxLines: operands.integer('MAXCMDOUT', 0, MOST_LINES),
    truncate: operands.yesOrNo('TRUNCATE') ?? isOps,
  };
}
