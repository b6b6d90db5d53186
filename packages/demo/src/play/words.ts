/** A search is 'stopped' by Attention or by the next move. */
export type Failure = 'refused' | 'not found' | 'stopped';

/** A command that cannot be carried out. The message is for the user. */
export class CommandError extends Error {
  readonly failure: Failure;

  constructor(message: string, failure: Failure = 'refused') {
    super(message);
    this.failure = failure;
  }
}

/** A word of a command, or a string in quotes. */
export interface Word {
  readonly text: string;
  readonly quoted: boolean;
  /** It was written as `C'text'`. */
  readonly matchCase: boolean;
}

/** Word processors and phones curl quotes, and not always the right way round. */
const SINGLE = "'‘’";
const DOUBLE = '"“”';

/** A quote closes only at the end of a word, so that `'IT'S DONE'` needs no doubling. */
const quoted = (marks: string): string =>
  `[${marks}](?:[^${marks}]|[${marks}]{2}|[${marks}](?![${marks}]|C?(?:[\\s;]|$)))*[${marks}]`;
const TOKEN = new RegExp(`;|(C?)(${quoted(SINGLE)}|${quoted(DOUBLE)})(C?)(?=[\\s;]|$)|[^\\s;]+`, 'gis');
const OPENS_QUOTE = new RegExp(`^C?[${SINGLE}${DOUBLE}]`, 'i');

function unquote(string: string): string {
  const marks = SINGLE.includes(string[0]) ? SINGLE : DOUBLE;
  return string.slice(1, -1).replace(new RegExp(`([${marks}])[${marks}]`, 'g'), '$1');
}

/** The commands of a line, each as its words. As in ISPF, a semicolon outside quotes ends a command. */
export function splitCommands(line: string): Word[][] {
  const commands: Word[][] = [[]];
  for (const [token, prefix, string, suffix] of line.matchAll(TOKEN)) {
    const words = commands[commands.length - 1];
    if (token === ';') commands.push([]);
    else if (string) words.push({ text: unquote(string), quoted: true, matchCase: Boolean(prefix || suffix) });
    else if (OPENS_QUOTE.test(token)) throw new CommandError('A quote is not closed.');
    else words.push({ text: token, quoted: false, matchCase: false });
  }
  return commands.filter((words) => words.length > 0);
}

/** A piece of the user's text, short enough for a message. */
export const cite = (text: string): string => `“${text.slice(0, 30)}${text.length > 30 ? '…' : ''}”`;

/** A phone curls an apostrophe as it is typed. */
export const straightQuotes = (text: string): string => text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
