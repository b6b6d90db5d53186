import { DIRECTIONS } from './find.ts';
import type { Query } from './find.ts';
import { cite, CommandError, splitCommands } from './words.ts';
import type { Word } from './words.ts';

/** A number counts rows or columns. */
export type ScrollAmount = 'PAGE' | 'HALF' | 'DATA' | 'MAX' | number;

export interface Scroll {
  readonly direction: 'UP' | 'DOWN' | 'LEFT' | 'RIGHT';
  /** Left out, the Scroll field decides. */
  readonly amount?: ScrollAmount;
}

export type Command =
  | { readonly name: 'AUTO' | 'AZ'; readonly seconds?: number }
  | { readonly name: 'NEXT' | 'PREV' | 'LOCATE'; readonly number: number }
  | { readonly name: 'POP' | 'JOURNAL' | 'AUTODOC' | 'ZOOM'; readonly on?: boolean }
  | { readonly name: 'FIND'; readonly query: Query }
  | { readonly name: 'SCUT'; readonly count: number; readonly box: boolean }
  | { readonly name: 'SPASTE'; readonly keep: boolean }
  | { readonly name: 'SCROLL'; readonly scroll: Scroll }
  | { readonly name: 'RFIND' | 'END' | 'HELP' };

const LONGEST_LINE = 4096;
const LONGEST_INTERVAL = 3600;

/** The operands that a command has not used yet. They may come in any order. */
class Operands {
  readonly left: Word[];

  constructor(words: readonly Word[]) {
    this.left = [...words];
  }

  keyword<Keyword extends string>(...keywords: readonly Keyword[]): Keyword | undefined {
    return this.#take((text) => keywords.includes(text as Keyword)) as Keyword | undefined;
  }

  number(form = /^\d+$/): number | undefined {
    const digits = this.#take((text) => form.test(text));
    return digits === undefined ? undefined : Number(digits);
  }

  count(): number | undefined {
    return this.number(/^0*[1-9]\d*$/);
  }

  #take(fits: (text: string) => boolean): string | undefined {
    const index = this.left.findLastIndex(({ text, quoted }) => !quoted && fits(text.toUpperCase()));
    return index < 0 ? undefined : this.left.splice(index, 1)[0].text.toUpperCase();
  }
}

interface Syntax {
  /** As the manual writes it: the capitals are the shortest form. */
  readonly verb: string;
  readonly operands: string;
  readonly purpose: string;
  /** Undefined where a needed operand is missing. */
  parse(operands: Operands): Command | undefined;
}

/** Reads `PAGE`, `HALF`, `DATA`, `MAX`, their first letters, or a number. */
export function parseScrollAmount(text: string): ScrollAmount | undefined {
  const word = text.trim().toUpperCase();
  if (/^0*[1-9]\d*$/.test(word)) return Number(word);
  return (['PAGE', 'HALF', 'DATA', 'MAX'] as const).find((amount) => word === amount || word === amount[0]);
}

function parseAuto(name: 'AUTO' | 'AZ', operands: Operands): Command {
  const seconds = operands.number(/^(?:\d*\.)?\d+$/);
  if (seconds && seconds > LONGEST_INTERVAL) throw new CommandError(`Give at most ${LONGEST_INTERVAL} seconds.`);
  return { name, seconds };
}

function parseFind(operands: Operands): Command | undefined {
  // A word on its own is the text, even if it is PREV.
  const direction = operands.left.length > 1 ? operands.keyword(...DIRECTIONS) : undefined;
  if (operands.left.length > 1) throw new CommandError("Put text with blanks in quotes, as in F 'ISPF MODE' PREV.");
  const word = operands.left.pop();
  if (!word?.text.trim()) return undefined;
  return { name: 'FIND', query: { text: word.text, matchCase: word.matchCase, direction: direction ?? 'NEXT' } };
}

function parseLocate(operands: Operands): Command | undefined {
  const number = operands.number();
  return number === undefined ? undefined : { name: 'LOCATE', number };
}

const toggle = (verb: string, name: 'POP' | 'JOURNAL' | 'AUTODOC' | 'ZOOM', purpose: string): Syntax => ({
  verb,
  operands: '[ON|OFF]',
  purpose,
  parse(operands) {
    const setting = operands.keyword('ON', 'OFF');
    return { name, on: setting && setting === 'ON' };
  },
});

const scrolling = (direction: Scroll['direction']): Syntax => ({
  verb: direction,
  operands: '[n|PAGE|HALF|DATA|MAX]',
  purpose: `Scroll the screen ${direction.toLowerCase()}`,
  parse({ left }) {
    const amount = left.length === 1 ? parseScrollAmount(left[0].text) : undefined;
    if (amount) left.pop();
    return { name: 'SCROLL', scroll: { direction, amount } };
  },
});

const plain = (verb: string, purpose: string, command: Command): Syntax => ({
  verb,
  operands: '',
  purpose,
  parse: () => command,
});

const SYNTAX: readonly Syntax[] = [
  {
    verb: 'Next',
    operands: '[nnn]',
    purpose: 'Go forward one screen, or nnn',
    parse: (operands) => ({ name: 'NEXT', number: operands.count() ?? 1 }),
  },
  {
    verb: 'Prev',
    operands: '[nnn]',
    purpose: 'Go back one screen, or nnn',
    parse: (operands) => ({ name: 'PREV', number: operands.count() ?? 1 }),
  },
  { verb: 'Locate', operands: 'nnn', purpose: 'Go to screen nnn', parse: parseLocate },
  {
    verb: 'Find',
    operands: 'text [NEXT|PREV|FIRST|LAST|ALL]',
    purpose: 'Find text on the screens and in the pop-ups',
    parse: parseFind,
  },
  plain('RFIND', 'Find it again', { name: 'RFIND' }),
  {
    verb: 'Auto',
    operands: '[nn]',
    purpose: 'Go forward every nn seconds',
    parse: (operands) => parseAuto('AUTO', operands),
  },
  { verb: 'AZ', operands: '[nn]', purpose: 'Auto, in zoom mode', parse: (operands) => parseAuto('AZ', operands) },
  toggle('POP', 'POP', 'Show or hide the pop-ups'),
  toggle('Zoom', 'ZOOM', 'Hide or show the three lines above the screen'),
  {
    verb: 'SCUT',
    operands: '[nn] [BOX]',
    purpose: 'Cut the nn screens that end at this one',
    parse: (operands) => ({ name: 'SCUT', count: operands.count() ?? 1, box: Boolean(operands.keyword('BOX')) }),
  },
  {
    verb: 'SPASTE',
    operands: '[DELETE|KEEP]',
    purpose: 'Paste the cut screens, in the editor',
    parse: (operands) => ({ name: 'SPASTE', keep: operands.keyword('DELETE', 'KEEP') === 'KEEP' }),
  },
  toggle('Journal', 'JOURNAL', 'Log each screen that you view'),
  toggle('autoDoc', 'AUTODOC', 'Make a manual of the screens that you view'),
  ...(['UP', 'DOWN', 'LEFT', 'RIGHT'] as const).map(scrolling),
  plain('TOP', 'Scroll to the first row', { name: 'SCROLL', scroll: { direction: 'UP', amount: 'MAX' } }),
  plain('BOTtom', 'Scroll to the last row', { name: 'SCROLL', scroll: { direction: 'DOWN', amount: 'MAX' } }),
  plain('HELP', 'List the commands and keys', { name: 'HELP' }),
  plain('END', 'Leave the demo', { name: 'END' }),
];

/** Every command, for a list of help. */
export const COMMANDS: readonly Pick<Syntax, 'verb' | 'operands' | 'purpose'>[] = SYNTAX;

/** The short forms that do not start their verb. */
const ALIASES = new Map([
  ['D', 'AUTODOC'],
  ['PREVIOUS', 'PREV'],
]);

function syntaxOf(word: string): Syntax | undefined {
  const typed = ALIASES.get(word) ?? word;
  return SYNTAX.find(({ verb }) => {
    const shortest = /^[A-Z]+/.exec(verb)?.[0] ?? verb;
    return typed.length >= shortest.length && verb.toUpperCase().startsWith(typed);
  });
}

function parseCommand([first, ...rest]: readonly Word[]): Command {
  // A number may follow its verb without a blank, as in A5.
  const [, verb = '', number] = /^([a-z]+)(\d[\d.]*)?$/i.exec(first.text) ?? [];
  const syntax = first.quoted ? undefined : syntaxOf(verb.toUpperCase());
  if (!syntax) throw new CommandError(`${cite(first.text)} is not a command. HELP lists them.`);
  const operands = new Operands(number ? [{ ...first, text: number }, ...rest] : rest);
  const command = syntax.parse(operands);
  if (command && operands.left.length === 0) return command;
  const fault =
    operands.left.length > 0 ? `${cite(operands.left[0].text)} does not fit here.` : 'Something is missing.';
  throw new CommandError(`${fault} Write ${`${syntax.verb} ${syntax.operands}`.trim()}.`);
}

const FIRST_WORD = /^\s*([a-z]*)(\d[\d.]*)?([\s;]|$)/i;

/** Whether a line begins with a command's name, whatever follows it. */
export function startsWithCommand(line: string): boolean {
  const verb = FIRST_WORD.exec(line)?.[1];
  return verb !== undefined && syntaxOf(verb.toUpperCase()) !== undefined;
}

/** Whether a line that is still being typed begins with a command's name, or yet may. */
export function mayBecomeCommand(line: string): boolean {
  const typed = line.trimStart().toUpperCase();
  const names = [...SYNTAX.map(({ verb }) => verb.toUpperCase()), ...ALIASES.keys()];
  return startsWithCommand(line) || names.some((name) => name.startsWith(typed));
}

/** Whether every command of a line is written correctly. */
export function isCommandLine(line: string): boolean {
  try {
    return parseCommands(line).length > 0;
  } catch (error) {
    if (error instanceof CommandError) return false;
    throw error;
  }
}

/** Throws a `CommandError` if any command of the line is wrong. An empty line means Next. */
export function parseCommands(line: string): Command[] {
  if (line.length > LONGEST_LINE) throw new CommandError(`A command line holds at most ${LONGEST_LINE} characters.`);
  return line.trim() ? splitCommands(line).map(parseCommand) : [{ name: 'NEXT', number: 1 }];
}
