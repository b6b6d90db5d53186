import type { ScreenSize } from '@greenroom/tn3270';
import { FIELD, isHidden, NO_FIELD } from '@greenroom/tn3270/internal';
import { toInteger } from './action.ts';
import type { Action, Actions, Data } from './action.ts';
import type { Emulator } from './emulator.ts';
import { printText } from './print-text.ts';
import { hexByte, readBuffer } from './read-buffer.ts';
import { copyOfView, readText } from './view.ts';
import type { Reader, Region, View } from './view.ts';
import { wait } from './wait.ts';

type Dump = (view: View, args: readonly string[]) => string[];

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

/**
 * No arguments, `length`, `row, column, length` or `row, column, rows, columns`. As in s3270 after 4.1, a negative row
 * or column counts back from the last.
 */
function regionOf(name: string, { screen }: View, args: readonly string[], origin: number): Region {
  const { rows, columns, cells, cursor } = screen;
  if (args.length === 0) return stretch(screen, 0, cells.length);
  if (args.length === 2 || args.length > 4) throw new Error(`${name} requires 0, 1, 3 or 4 arguments`);
  const numbers = args.map(toInteger);
  const indexOf = (number: number, count: number): number => (number < 0 ? count + number : number - origin);
  const [row, column] =
    args.length === 1
      ? [Math.floor(cursor / columns), cursor % columns]
      : [indexOf(numbers[0], rows), indexOf(numbers[1], columns)];
  const [height, width] = args.length === 4 ? numbers.slice(2) : [1, numbers.at(-1)!];
  const start = row * columns + column;
  const fits = args.length === 4 ? column + width <= columns && row + height <= rows : start + width <= cells.length;
  if (!fits || Math.min(row, column, height, width) < 0 || column > columns)
    throw new Error(`${name}: Invalid argument`);
  if (height === 0 || width === 0) return [[]];
  return Array.from({ length: height }, (_, index) => stretch(screen, start + index * columns, width)).flat();
}

/** Unlike s3270's, this reads a hidden field as nulls. */
const readCodes: Reader = ({ screen }, region) => {
  let field = screen.field(0);
  const codes = Array.from(screen.cells, (cell, address) => {
    if (cell & FIELD) field = cell;
    return isHidden(field) ? 0 : screen.code(address);
  });
  return region.map((line) => line.map((address) => hexByte(codes[address])).join(' '));
};

function regionDump(name: string, read: Reader, origin: number): Dump {
  return (view, args) => read(view, regionOf(name, view, args, origin));
}

const DUMPS: Readonly<Record<string, Dump>> = {
  Ascii: regionDump('Ascii', readText, 0),
  Ascii1: regionDump('Ascii1', readText, 1),
  Ebcdic: regionDump('Ebcdic', readCodes, 0),
  Ebcdic1: regionDump('Ebcdic1', readCodes, 1),
  ReadBuffer: readBuffer,
};

const dumpAction = (dump: Dump): Action => ({
  takes: [0, Infinity],
  run: (emulator, args) => dump(emulator.readScreen(), args),
});

function fieldAction(name: string, read: Reader): Action {
  return {
    run(emulator) {
      const { screen } = emulator.session.device;
      const start = screen.fieldStart(screen.cursor);
      if (start === NO_FIELD) throw new Error(`${name}(): Screen is not formatted`);
      const first = screen.step(start, 1);
      return read(emulator.readScreen(), stretch(screen, first, screen.restOfField(first)));
    },
  };
}

/** Saves the screen, or reads the saved one, so that a script can read it in parts while the host goes on writing. */
async function snap(emulator: Emulator, [keyword = 'Save', ...args]: readonly string[]): Promise<Data> {
  const word = keyword.toLowerCase();
  if (word === 'wait') await wait(emulator, args);
  if (word === 'wait' || word === 'save') {
    emulator.snap = { view: copyOfView(emulator.readScreen()), status: emulator.status() };
    return;
  }
  if (!emulator.snap) throw new Error('Snap(): No saved state');
  const { view, status } = emulator.snap;
  if (word === 'status') return [status];
  if (word === 'rows' || word === 'cols') return [String(word === 'rows' ? view.screen.rows : view.screen.columns)];
  const dump = Object.keys(DUMPS).find((name) => name.toLowerCase() === word);
  if (dump) return DUMPS[dump](view, args);
  throw new Error(
    'Snap(): Parameter must be save, status, rows, cols, Wait, Ascii, Ascii1, Ebcdic, Ebcdic1 or ReadBuffer',
  );
}

export const SCREEN_ACTIONS: Actions = {
  ...Object.fromEntries(Object.entries(DUMPS).map(([name, dump]) => [name, dumpAction(dump)])),
  AsciiField: fieldAction('AsciiField', readText),
  EbcdicField: fieldAction('EbcdicField', readCodes),
  Snap: { takes: [0, 5], run: snap },
  PrintText: { takes: [0, Infinity], run: printText },
};
