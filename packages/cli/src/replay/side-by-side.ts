import { printable } from '@greenroom/demo/export';
import { rowOf } from '@greenroom/script/match';
import type { Comparison } from '@greenroom/script/match';

const MAX_LISTED = 10;
const GUTTER = 5;
const DIVIDER = ' | ';

function marksOf({ differences }: Comparison, row: number, width: number): string {
  const marks = new Array<string>(width).fill(' ');
  for (const each of differences) if (each.row === row) marks.fill('^', each.column - 1, each.column - 1 + each.length);
  return marks.join('');
}

/**
 * The rows that differ with their neighbours and the first row, then the differences in words. Where `room` columns
 * cannot hold both screens, each live row goes under the recorded one.
 */
export function sideBySide(comparison: Comparison, room = Infinity): string[] {
  const { recorded, live, differences } = comparison;
  const width = Math.max(recorded.columns, live.columns);
  const beside = GUTTER + 2 * width + DIVIDER.length <= room;
  const changed = new Set(differences.map(({ row }) => row));
  const indent = ' '.repeat(GUTTER);
  const lines = [indent + (beside ? `${'Recorded'.padEnd(width)}${DIVIDER}Live` : '- Recorded   + Live')];

  for (let row = 1; row <= Math.max(recorded.rows, live.rows); row++) {
    if (row > 1 && ![row - 1, row, row + 1].some((near) => changed.has(near))) continue;
    const [was, is] = [recorded, live].map((screen) => rowOf(screen, row, width).join(''));
    const gutter = (sign: string): string => `${String(row).padStart(3)} ${sign}`;
    const marks = marksOf(comparison, row, width);
    if (beside) lines.push(gutter(' ') + was + DIVIDER + is);
    else if (changed.has(row)) lines.push(gutter('-') + was, gutter('+') + is);
    else lines.push(gutter(' ') + is);
    if (changed.has(row)) lines.push(indent + (beside ? marks + DIVIDER + marks : marks));
  }
  lines.push(
    '',
    ...differences.slice(0, MAX_LISTED).map(({ row, column, message }) => `${indent}${row},${column}: ${message}`),
  );
  if (differences.length > MAX_LISTED) lines.push(`${indent}And ${differences.length - MAX_LISTED} more.`);
  return lines.map((line) => printable(line).trimEnd());
}
