import { loadCodePage } from '@greenroom/codepages';
import { expect, test } from 'vitest';
import { Cell, textAt } from '../index.ts';
import { Operator, EngineSession } from '../internal.ts';
import { Host } from '../testing/host.ts';
import { screen } from '../testing/terminal.ts';
import { Order } from '../codes.ts';

/** The screen as the architecture has it, and as x3270 does. Only the s3270 protocol can ask for the second. */
function bothWays(record, { options = {}, insert = '' } = {}) {
  return [false, true].map((x3270Quirks) => {
    const session = new EngineSession(options, x3270Quirks);
    const operator = new Operator(session);
    new Host(session).agreeTn3270().send(record);
    operator.press('Insert');
    operator.type(insert);
    return session.image();
  });
}

test('Erase Unprotected to Address goes by the field that it is in, and x3270 by the last that it looked up', () => {
  // Program Tab finds no further input field, and so goes to the first cell, which is protected.
  const record = screen().text('KEEP').input(2, 2, { length: 2 }).at(2, 3).bytes(Order.programTab);
  const images = bothWays(record.bytes(Order.eraseUnprotectedToAddress, 0x40, 0xc4));
  expect(images.map((image) => textAt(image, { row: 1, column: 1 }, 4))).toEqual(['KEEP', '    ']);
});

test('Insert pushes text over the end of the screen, where x3270 loses it', () => {
  const images = bothWays(screen().input(24, 79, { length: 4, text: 'AB' }).cursor(24, 79), { insert: 'X' });
  expect(images.map((image) => textAt(image, { row: 24, column: 79 }, 3))).toEqual(['XAB', 'XB ']);
});

test('the empty cells of a double-byte field stay null, where x3270 makes them blanks', async () => {
  const options = { codePage: await loadCodePage('939') };
  const images = bothWays(screen().input(1, 2, { length: 2, charset: 'dbcs' }), { options });
  expect(images.map((image) => image.cells[1])).toEqual([Cell.null, '\u3000']);
});

test('Start Field Extended can intensify, where x3270 drops that', () => {
  const images = bothWays(screen().field(1, 1, { highlight: 'intensify' }));
  expect(images.map((image) => image.fields[0].highlight)).toEqual(['intensify', undefined]);
});
