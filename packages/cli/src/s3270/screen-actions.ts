import { appendFileSync, writeFileSync } from 'node:fs';
import { cellText, linesOf } from '@greenroom/tn3270';
import type { ScreenSize } from '@greenroom/tn3270';
import { FIELD, isHidden, NO_FIELD } from '@greenroom/tn3270/internal';
import { toInteger } from './action.ts';
import type { Action, Actions } from './action.ts';
import type { Emulator } from './emulator.ts';
import { hexByte, readBuffer } from './read-buffer.ts';

/** The buffer addresses that make up each line of an answer. */
type Region = readonly (readonly number[])[];
type Reader = (emulator: Emulator, region: Region) => string[];

/** A stretch of cells, with a new line at the start of each row. */
function stretch({ rows, columns }: ScreenSize, start: number, length: number): Region {
  const lines: number[][] = [[]];
  for (let index = 0; index < length; index++) {
    const address = (start + index) % (rows * columns);
    if (index > 0 && address % columns === 0) lines.push([]);
    lines.at(-1)!.push(address);
  }
  return lines;
}

/** No arguments, `length`, `row, column, length` or `row, column, rows, columns`. */
function regionOf(name: string, { session }: Emulator, args: readonly string[], origin: number): Region {
  const { screen } = session.device;
  const { rows, columns, cells, cursor } = screen;
  if (args.length === 0) return stretch(screen, 0, cells.length);
  if (args.length === 2 || args.length > 4) throw new Error(`${name} requires 0, 1, 3 or 4 arguments`);
  const numbers = args.map(toInteger);
  const [row, column] =
    args.length === 1 ? [Math.floor(cursor / columns), cursor % columns] : numbers.slice(0, 2).map((n) => n - origin);
  const [height, width] = args.length === 4 ? numbers.slice(2) : [1, numbers.at(-1)!];
  const start = row * columns + column;
  const fits = args.length === 4 ? column + width <= columns && row + height <= rows : start + width <= cells.length;
  if (!fits || Math.min(row, column, height, width) < 0 || column > columns)
    throw new Error(`${name}: Invalid argument`);
  return Array.from({ length: height }, (_, index) => stretch(screen, start + index * columns, width)).flat();
}

const readText: Reader = ({ session }, region) => {
  const { cells, columns } = session.image();
  const textOf = (address: number): string => cellText(cells[address]) || (address % columns === 0 ? ' ' : '');
  return region.map((line) => line.map(textOf).join(''));
};

/** Unlike s3270's, this reads a hidden field as nulls. */
const readCodes: Reader = ({ session }, region) => {
  const { screen } = session.device;
  let field = screen.field(0);
  const codes = Array.from(screen.cells, (cell, address) => {
    if (cell & FIELD) field = cell;
    return isHidden(field) ? 0 : screen.code(address);
  });
  return region.map((line) => line.map((address) => hexByte(codes[address])).join(' '));
};

function regionAction(name: string, read: Reader, origin: number): Action {
  return {
    takes: [0, Infinity],
    run(emulator, args) {
      emulator.screenSeen = true;
      return read(emulator, regionOf(name, emulator, args, origin));
    },
  };
}

function fieldAction(name: string, read: Reader): Action {
  return {
    run(emulator) {
      const { screen } = emulator.session.device;
      const start = screen.fieldStart(screen.cursor);
      if (start === NO_FIELD) throw new Error(`${name}(): Screen is not formatted`);
      const first = screen.step(start, 1);
      emulator.screenSeen = true;
      return read(emulator, stretch(screen, first, screen.restOfField(first)));
    },
  };
}

function htmlPage(lines: readonly string[]): string[] {
  const escaped = lines.map((line) => line.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`));
  return [
    '<!doctype html>',
    '<meta charset="utf-8">',
    '<pre style="background:#000;color:#3c3">',
    ...escaped,
    '</pre>',
  ];
}

function printText({ session }: Emulator, args: readonly string[]): string[] | undefined {
  const words = new Set<string>();
  const caption: string[] = [];
  const rest = [...args];
  while (/^(string|file|html|append|replace|modi|secure|nodialog|caption)$/i.test(rest[0] ?? '')) {
    const word = rest.shift()!.toLowerCase();
    words.add(word);
    if (word === 'caption') caption.push(rest.shift() ?? '');
    if (word === 'file') break;
  }
  const toFile = (words.has('file') || words.has('html')) && !words.has('string');
  if (rest.length !== (toFile ? 1 : 0) || !(toFile || words.has('string'))) {
    throw new Error('PrintText(): Write PrintText([html,] string) or PrintText([html,] [replace,] file, NAME)');
  }
  const text = [...caption, ...linesOf(session.image())];
  const lines = words.has('html') ? htmlPage(text) : text;
  if (!toFile) return lines;
  (words.has('replace') ? writeFileSync : appendFileSync)(rest[0], `${lines.join('\n')}\n`);
  return undefined;
}

export const SCREEN_ACTIONS: Actions = {
  Ascii: regionAction('Ascii', readText, 0),
  Ascii1: regionAction('Ascii1', readText, 1),
  AsciiField: fieldAction('AsciiField', readText),
  Ebcdic: regionAction('Ebcdic', readCodes, 0),
  Ebcdic1: regionAction('Ebcdic1', readCodes, 1),
  EbcdicField: fieldAction('EbcdicField', readCodes),
  ReadBuffer: { takes: [0, 2], run: readBuffer },
  PrintText: { takes: [0, Infinity], run: printText },
};
