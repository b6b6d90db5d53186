import { expect, test } from 'vitest';
import { parseCommand } from './commands.ts';

test.each([
  ['spaste', { name: 'SPASTE', keep: false }],
  [' SPASTE  delete ', { name: 'SPASTE', keep: false }],
  ['Spaste Keep', { name: 'SPASTE', keep: true }],
  ['l 12', { name: 'LOCATE', image: 12 }],
  ['end', { name: 'END' }],
  ['spaste kep', 'SPASTE takes DELETE or KEEP.'],
  ['locate', 'LOCATE takes a screen number, as L 3.'],
  ['undo 2', 'UNDO takes nothing after it.'],
  ['pop', expect.stringContaining('POP is not a command here')],
])('%j is read in any letter case, or answered', (line, expected) => {
  expect(parseCommand(line)).toEqual(expected);
});
