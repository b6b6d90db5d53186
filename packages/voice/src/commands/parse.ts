import { parseOperands, takeWord } from '@greenroom/operands';
import type { Operands } from '@greenroom/operands';
import { Failure } from './failure.ts';

const COMMON = ['SYSTEM', 'PREFIX', 'CMDRESP'] as const;
const MESSAGE = ['FILE', 'FILETYPE', 'VAR', 'INTERRUPT'] as const;
const DIGITS = ['COUNT', 'IDDELAY', 'TERMKEY', 'SINGLESTRING'] as const;
const KEYWORDS = {
  CALLPLAY: ['CHANNEL', 'TONESTRING', ...MESSAGE, 'NAME', 'RINGS', 'RETRY', 'WAIT', 'HOOKSTATE', ...COMMON],
  GETCHANNEL: ['CHANNELNUM', 'GROUP', 'TIMEOUT', ...COMMON],
  PLAY: ['CHANNEL', ...MESSAGE, ...COMMON],
  GETDIGITS: ['CHANNEL', ...DIGITS, ...COMMON],
  PLAYGETDIGITS: ['CHANNEL', ...MESSAGE, ...DIGITS, ...COMMON],
  VERIFYUSER: ['USERID', 'PIN', ...COMMON],
  RELEASECHANNEL: ['CHANNEL', ...COMMON],
} as const;

export type Verb = keyof typeof KEYWORDS;
type Given = Operands<(typeof KEYWORDS)[Verb][number]>;

export const MAX_DIGITS = 31;
/** A day, in tenths of a second. */
const MAX_TIME = 864_000;
const TENTH_MS = 100;
const VARIABLE_NAME = /^[a-z_!?][\w.!?]*$/i;

export interface Message {
  files: string[];
  /** The variable that holds the words, where the one file is a word library. */
  wordsIn?: string;
  interrupt: boolean;
}

export interface Dialling {
  number: string;
  /** Keys and commas, for after the answer. */
  tones: string;
  timings?: string;
  rings: number;
  retries: number;
  waitMs: number;
  hangUp: boolean;
}

export interface Collecting {
  count: number;
  delayMs: number;
  endKeys: string;
  asOneString: boolean;
}

/** A parsed command. It has only the parts that its verb takes. */
export interface Command {
  verb: Verb;
  channel?: string;
  system?: string;
  prefix: string;
  destination: 'REXX' | 'XDQ' | 'TERMINAL' | 'NOWHERE';
  message?: Message;
  dialling?: Dialling;
  collecting?: Collecting;
  wanted?: { number?: number; timeoutMs: number };
  user?: { id: string; pin: string };
}

function variableIn(given: Given, keyword: 'VAR' | 'PREFIX'): string | undefined {
  const name = given.text(keyword)?.toUpperCase();
  return name === undefined || VARIABLE_NAME.test(name) ? name : given.reject(keyword, 'the name of a variable');
}

function messageOf(given: Given): Message {
  const files = given.words('FILE') ?? given.missing('FILE');
  if (files.length === 0 || files.includes('')) given.reject('FILE', 'the names of sound files');
  const isLibrary = given.choice('FILETYPE', ['NONINDEX', 'WORDLIB']) === 'WORDLIB';
  if (isLibrary && files.length > 1) given.reject('FILE', 'one word library');
  if (!isLibrary && given.has('VAR')) throw new Failure('badOperand', 'VAR needs FILETYPE(WORDLIB).');
  const wordsIn = isLibrary ? (variableIn(given, 'VAR') ?? given.missing('VAR')) : undefined;
  return { files, wordsIn, interrupt: given.yesOrNo('INTERRUPT') ?? true };
}

/** Only keys are let through to the SIP message. The text is not repeated, as a PIN often follows the number. */
function splitToneString(text: string): { number: string; tones: string } {
  const refuse = (reason: string): never => {
    throw new Failure('badOperand', `TONESTRING ${reason}.`);
  };
  if (text.length > 256) refuse('is longer than 256 characters');
  const bad = text.replace(/^\+/, '0').search(/[^\d*#a-d&,tpmlix -]/i);
  if (bad >= 0) refuse(`has a wrong character at position ${bad + 1}. It takes 0-9 * # a-d , & - T P M L I X`);
  const [, number, tones] = /^([^,]*)(.*)$/.exec(text.toUpperCase().replace(/[&TPMLIX -]/g, ''))!;
  if (/^\+?$/.test(number)) refuse('has no number to dial before its first pause');
  return { number, tones };
}

function diallingOf(given: Given): Dialling {
  return {
    ...splitToneString(given.text('TONESTRING') ?? given.missing('TONESTRING')),
    timings: given.text('NAME'),
    rings: given.integer('RINGS', 1, 100) ?? 4,
    retries: given.integer('RETRY', 0, 1000) ?? 0,
    waitMs: (given.integer('WAIT', 0, MAX_TIME) ?? 600) * TENTH_MS,
    hangUp: given.choice('HOOKSTATE', ['ONHOOK', 'OFFHOOK']) === 'ONHOOK',
  };
}

function collectingOf(given: Given, verb: Verb): Collecting {
  const asOneString = given.yesOrNo('SINGLESTRING') ?? false;
  const endKeys = given.words('TERMKEY')?.join('').toUpperCase() ?? '#';
  if (!/^[\d*#A-D]*$/.test(endKeys)) given.reject('TERMKEY', 'keys of 0-9 * # a-d');
  // The manual's example asks for a whole PIN in this way, with no COUNT.
  const usualCount = verb === 'PLAYGETDIGITS' && asOneString ? MAX_DIGITS : 1;
  return {
    count: given.integer('COUNT', 0, MAX_DIGITS) ?? usualCount,
    delayMs: (given.integer('IDDELAY', 0, MAX_TIME) ?? 30) * TENTH_MS,
    endKeys,
    asOneString,
  };
}

function wantedOf(given: Given): Command['wanted'] {
  if (given.choice('GROUP', ['ALL']) && given.has('CHANNELNUM')) {
    throw new Failure('badOperand', 'Give GROUP or CHANNELNUM, not both.');
  }
  const timeout = given.integer('TIMEOUT', -1, MAX_TIME) ?? 0;
  return { number: given.integer('CHANNELNUM', 1, 256), timeoutMs: timeout < 0 ? Infinity : timeout * TENTH_MS };
}

/** Operands with no verb before them are CALLPLAY's. */
export function splitVerb(text: string): { verb: Verb | undefined; rest: string } {
  const { word, rest } = takeWord(text);
  if (Object.hasOwn(KEYWORDS, word)) return { verb: word as Verb, rest };
  return { verb: /^\s*\w+\s*\(/.test(text) ? 'CALLPLAY' : undefined, rest: text };
}

export function parseCommand(text: string): Command {
  const { verb, rest } = splitVerb(text);
  if (!verb) throw new Failure('badCommand', `A command starts with one of ${Object.keys(KEYWORDS).join(', ')}.`);
  const given: Given = parseOperands(rest, KEYWORDS[verb], { secret: verb === 'VERIFYUSER' });
  const command: Command = {
    verb,
    channel: given.text('CHANNEL'),
    system: given.text('SYSTEM'),
    prefix: variableIn(given, 'PREFIX')?.replace(/\.$/, '') ?? `VOX.${verb}`,
    destination: given.choice('CMDRESP', ['REXX', 'XDQ', 'TERMINAL', 'NOWHERE']) ?? 'REXX',
  };
  if (verb === 'CALLPLAY') command.dialling = diallingOf(given);
  if (verb.includes('PLAY')) command.message = messageOf(given);
  if (verb.endsWith('GETDIGITS')) command.collecting = collectingOf(given, verb);
  if (verb === 'GETCHANNEL') command.wanted = wantedOf(given);
  if (verb === 'VERIFYUSER') {
    command.user = {
      id: given.text('USERID') ?? given.missing('USERID'),
      pin: given.text('PIN') ?? given.missing('PIN'),
    };
  }
  return command;
}
