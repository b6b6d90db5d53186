import { takeDelimited } from '@greenroom/operands';
import { Failure } from './failure.ts';
import type { Variables } from './variables.ts';

/** A line of a command list: a command, or the setting of a variable. */
export interface Clause {
  /** The variable to set. */
  target?: string;
  /** Literal text, and the variables between it. */
  parts: (string | { name: string })[];
}

const SYMBOL = /[\w.!?]+/y;

function partsOf(expression: string): Clause['parts'] {
  const parts: Clause['parts'] = [];
  const between = /\s*(\|\|)?\s*/y;
  for (let at = 0; at < expression.length;) {
    SYMBOL.lastIndex = at;
    const symbol = SYMBOL.exec(expression)?.[0];
    const literal = /['"‘“]/.test(expression[at]) ? takeDelimited(expression, at) : undefined;
    if (literal) parts.push(literal.text);
    else if (symbol) parts.push(/^\d/.test(symbol) ? symbol : { name: symbol });
    else
      throw new Failure('badCommand', 'Only quoted text and variables may follow ADDRESS VOX or =. Check the quotes.');
    between.lastIndex = literal?.end ?? SYMBOL.lastIndex;
    const [gap, joiner] = between.exec(expression)!;
    if (gap && !joiner) parts.push(' ');
    at = between.lastIndex;
  }
  return parts;
}

/** As much of REXX as the manual's examples use. Any other line is a command as it stands. */
export function readClause(line: string): Clause {
  const [head, target] = /^\s*(?:address\s+vox\b|([a-z_!?][\w.!?]*)\s*=)/i.exec(line) ?? [];
  return head ? { target, parts: partsOf(line.slice(head.length).trim()) } : { parts: [line] };
}

/** The lines of a program, without comments and blank lines. A comma at the end of a line continues it. */
export function linesOfProgram(text: string): string[] {
  const code = text.replace(/'[^'\r\n]*'|"[^"\r\n]*"|(\/\*[^]*?(?:\*\/|$))/g, (match, comment) => {
    if (comment && !comment.endsWith('*/')) throw new Failure('badCommand', 'A comment has no closing */.');
    return comment ? '' : match;
  });
  return code
    .replace(/,[ \t]*(\r\n?|\n)/g, ' ')
    .split(/[\r\n]/)
    .filter((line) => line.trim());
}

/** As in REXX, a variable that is not set stands for its name. */
export function evaluate({ parts }: Clause, variables: Variables): string {
  return parts
    .map((part) => (typeof part === 'string' ? part : (variables.get(part.name) ?? part.name.toUpperCase())))
    .join('');
}
