export type Command =
  | { readonly name: 'SPASTE'; readonly keep: boolean }
  | { readonly name: 'LOCATE'; readonly image: number }
  | { readonly name: 'UNDO' | 'REDO' | 'SAVE' | 'END' };

/** Gives the command, or a message that says what is wrong with the line. */
export function parseCommand(line: string): Command | string {
  const [word, ...rest] = line.trim().toUpperCase().split(/\s+/);
  const operand = rest.join(' ');
  if (word === 'SPASTE') {
    return /^(DELETE|KEEP|)$/.test(operand) ? { name: word, keep: operand === 'KEEP' } : 'SPASTE takes DELETE or KEEP.';
  }
  if (word === 'L' || word === 'LOCATE') {
    return /^\d+$/.test(operand) ? { name: 'LOCATE', image: Number(operand) } : 'LOCATE takes a screen number, as L 3.';
  }
  if (word === 'UNDO' || word === 'REDO' || word === 'SAVE' || word === 'END') {
    return operand ? `${word} takes nothing after it.` : { name: word };
  }
  if (word === 'SCUT') return 'SCUT works in the player and on a terminal. Cut there, then SPASTE here.';
  return `${word} is not a command here. Use SPASTE, LOCATE, UNDO, REDO, SAVE or END.`;
}
