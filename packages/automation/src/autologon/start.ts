import { OperandError, quote } from '@greenroom/operands';
import { NAME, NAME_RULE, readParameters, takeValue } from './parameters.ts';
import type { Parameters } from './parameters.ts';
import type { Start } from './types.ts';

/** A START command, before its member is read. */
export interface StartCommand {
  readonly task: string;
  /** Absent where the command has no SUF. */
  readonly suffix?: string;
  readonly parameters: Parameters;
}

const MAX_COMMAND_LENGTH = 1000;
const FORM = "S BBVTAS.user,SUF=xx,P='LOGON ...'";

/** Throws an `OperandError` that names the operand, and never repeats a value. */
export function parseStart(command: string): StartCommand {
  if (command.length > MAX_COMMAND_LENGTH) {
    throw new OperandError('bad', 'START', `A START command has ${MAX_COMMAND_LENGTH} characters at most.`);
  }
  const text = command.trim();
  const [verb, task] = /^\/?(?:S|START)\s+BBVTAS(?![^\s.,])(?:\.\s*([^\s,]*))?/i.exec(text) ?? [];
  if (!verb) throw new OperandError('bad', 'START', `That is not a START command. Write ${FORM}.`);
  if (!NAME.test(task ?? '')) {
    throw new OperandError(task ? 'bad' : 'missing', 'BBVTAS', `BBVTAS needs a dot and a user ID of ${NAME_RULE}.`);
  }
  const values = keywordsOf(text, verb.length);
  const suffix = values.get('SUF')?.toUpperCase();
  if (suffix !== undefined && !/^[A-Z\d@#$]{2}$/.test(suffix)) {
    throw new OperandError(suffix ? 'bad' : 'missing', 'SUF', 'SUF takes two letters or digits, as in SUF=00.');
  }
  return { task: task.toUpperCase(), suffix, parameters: readParameters(values.get('P') ?? '') };
}

function keywordsOf(text: string, start: number): Map<string, string> {
  const values = new Map<string, string>();
  const head = /[\s,]*(?:([A-Z]{1,12})\s*=\s*|$)/iy;
  for (let at = start; ;) {
    head.lastIndex = at;
    const found = head.exec(text);
    if (!found && values.has('P')) throw unquoted();
    if (!found) throw new OperandError('unknown', undefined, `Only SUF= and P= may follow the user ID. Write ${FORM}.`);
    const keyword = found[1]?.toUpperCase();
    if (!keyword) return values;
    if (keyword !== 'SUF' && keyword !== 'P') {
      throw new OperandError('unknown', keyword, `${keyword} is not an operand of START, which takes SUF and P.`);
    }
    if (values.has(keyword)) throw new OperandError('conflict', keyword, `${keyword} is given twice.`);
    const value = takeValue(text, head.lastIndex, keyword);
    values.set(keyword, value.text);
    at = value.end;
  }
}

function unquoted(): OperandError {
  const fix = 'Double a quote inside it. In a shell, put the whole command in double quotes.';
  return new OperandError('bad', 'P', `P needs single quotes around all of its value. ${fix}`);
}

/** The member's values, and over them the command's, one subparameter at a time. */
export function resolveStart({ task, suffix, parameters }: StartCommand, member: Parameters = {}): Start {
  const { applid, termid, data, commands = [], caps = false, ...rest } = { ...member, ...parameters };
  const missing = (keyword: string): never => {
    const message = `${keyword} is required. Write LOGON ${keyword}(...) in P or in the member ${memberName(suffix)}.`;
    throw new OperandError('missing', keyword, message);
  };
  return {
    task,
    applid: applid ?? missing('APPLID'),
    termid: termid ?? missing('TERMID'),
    ...(data ?? missing('DATA')),
    commands,
    caps,
    ...rest,
  };
}

export const memberName = (suffix = '00'): string => `BBVTAS${suffix}`;

/** A command that needs no member and gives this start again, but for the password, which it leaves out. */
export function formatStart({ task, applid, termid, user, commands, caps, account, devgroup, syspref }: Start): string {
  const quoted = (text: string, risky: RegExp): string => (risky.test(text) ? quote(text) : text);
  const option = commands.length > 0 ? ` OPT(${quoted(commands.join(';'), /['"‘“()]/)})` : '';
  const keywords = Object.entries({ ACCOUNT: account, CAPS: caps && 'YES', DEVGROUP: devgroup, SYSPREF: syspref })
    .map(([keyword, value]) => (value ? `:${keyword}=${quoted(value, /[^\w@#$./-]/)}` : ''))
    .join('');
  return `S BBVTAS.${task},P=${quote(`LOGON APPLID(${applid}) TERMID(${termid}) DATA(${user})${option}${keywords}`)}`;
}
