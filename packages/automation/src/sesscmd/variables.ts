import { offsetOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import type { Command } from './parse.ts';

type Variables = Record<string, string>;

const WORDS_KEPT = 4;

const usedRows = (rows: readonly string[]): number => rows.findLastIndex((row) => row.trim() !== '') + 1;

function lineVariables(lines: readonly string[], prefix: string, response: Command['response']): Variables {
  const variables: Variables = {};
  // Automation Point sets both forms, and no words.
  if (response !== 'REXX') variables[prefix] = String(lines.length);
  if (response !== 'CLIST') variables[`${prefix}.0`] = String(lines.length);
  lines.forEach((line, index) => {
    const [plain, stem] = [`${prefix}${index + 1}`, `${prefix}.${index + 1}`];
    if (response !== 'REXX') variables[plain] = line;
    if (response !== 'CLIST') variables[stem] = line;
    if (!response) return;
    const words = line.match(/\S+/g) ?? [];
    variables[response === 'REXX' ? `${stem}.0` : `${plain}W`] = String(words.length);
    const wordPrefix = response === 'REXX' ? `${stem}.` : `${plain}W`;
    for (let word = 0; word < WORDS_KEPT; word++) variables[wordPrefix + (word + 1)] = words[word] ?? '';
  });
  return variables;
}

function screenVariables(screen: ScreenImage, rows: readonly string[], locked: boolean): Variables {
  const { cursor = { row: 1, column: 1 } } = screen;
  return {
    SCREEN: rows.join(''),
    SCRLEN: String(screen.rows),
    SCRWDTH: String(screen.columns),
    SCRSIZE: String(screen.rows * screen.columns),
    SCRSTAT: locked ? 'LOCKED' : 'UNLOCKED',
    LINENO: String(usedRows(rows)),
    CSRROW: String(cursor.row),
    CSRCOL: String(cursor.column),
    CSRPOS: String(offsetOf(screen, cursor) + 1),
  };
}

/** `rows` is the text of `screen`. */
export function variablesOf(
  command: Command,
  screen: ScreenImage,
  rows: readonly string[],
  locked: boolean,
): Variables {
  const { prefix, response, maxLines } = command;
  const variables = prefix ? lineVariables(rows.slice(0, maxLines), prefix, response) : {};
  return command.screenVariables ? Object.assign(variables, screenVariables(screen, rows, locked)) : variables;
}

export function displayOf({ maxLines, truncate }: Command, rows: readonly string[]): string[] {
  const lines = rows.slice(0, maxLines);
  return truncate ? lines.slice(0, usedRows(lines)).map((line) => line.trimEnd()) : lines;
}
