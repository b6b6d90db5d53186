import { setTimeout as sleep } from 'node:timers/promises';
import { FieldBits } from '@greenroom/tn3270/wire';
import { MAX_TIMEOUT_MS } from './emulator.ts';
import type { Emulator } from './emulator.ts';
import { readText } from './view.ts';

type Condition = (emulator: Emulator) => boolean;

function inputFieldIsReady(emulator: Emulator): boolean {
  const { mode, device } = emulator.session;
  if (mode !== '3270') return mode === 'sscp-lu' || mode === 'line';
  // A cursor in the very first cell is s3270's sign that the host has not placed it yet.
  const isPlaced = device.screen.formatted && device.screen.cursor !== 0;
  return !emulator.hostHasKeyboard && (isPlaced || !emulator.target?.hasLogonScreen);
}

const in3270Mode: Condition = ({ session }) => session.mode === '3270' || session.mode === 'sscp-lu';
const inLineMode: Condition = ({ session }) => session.mode === 'line';

const CONDITIONS = new Map<string, Condition>([
  ['inputfield', inputFieldIsReady],
  ['output', ({ screenSeen }) => !screenSeen],
  ['unlock', ({ hostHasKeyboard }) => !hostHasKeyboard],
  ['3270mode', in3270Mode],
  ['3270', in3270Mode],
  ['nvtmode', inLineMode],
  ['ansi', inLineMode],
  ['disconnect', ({ isOnline }) => !isOnline],
]);

/** A buffer address, or a row and a column from 1. A negative row or column counts back from the last. */
function addressOf({ session }: Emulator, place: readonly string[]): number {
  const { rows, columns } = session.device.screen;
  const indexOf = (what: string, text: string, count: number, origin: number): number => {
    const index = text.startsWith('-') && origin === 1 ? count + Number(text) : Number(text) - origin;
    if (/^-?\d+$/.test(text) && index >= 0 && index < count) return index;
    throw new Error(`Wait(): Invalid ${what} '${text}'`);
  };
  if (place.length === 1) return indexOf('offset', place[0], rows * columns, 0);
  if (place.length !== 2) throw new Error('Wait(): Give an offset, or a row and a column');
  return indexOf('row', place[0], rows, 1) * columns + indexOf('column', place[1], columns, 1);
}

function cursorAt(emulator: Emulator, place: readonly string[]): Condition {
  const address = addressOf(emulator, place);
  return ({ session }) => session.device.screen.cursor === address;
}

function inputFieldAt(emulator: Emulator, place: readonly string[]): Condition {
  const address = addressOf(emulator, place);
  return ({
    session: {
      device: { screen },
    },
  }) => address < screen.cells.length && screen.formatted && !(screen.field(address) & FieldBits.protected);
}

function stringAt(emulator: Emulator, args: readonly string[]): Condition {
  const address = addressOf(emulator, args.slice(0, -1));
  return ({ view }) => {
    const restOfScreen = [...view.screen.cells.keys()].slice(address);
    return readText(view, [restOfScreen])[0].startsWith(args.at(-1)!);
  };
}

/** These came after s3270 4.1. */
const PLACE_CONDITIONS = new Map([
  ['cursorat', cursorAt],
  ['inputfieldat', inputFieldAt],
  ['stringat', stringAt],
]);

/** `Wait([SECONDS,] [CONDITION [, ARGUMENT...]])`. */
export async function wait(emulator: Emulator, args: readonly string[]): Promise<void> {
  const timed = /^(\d+(\.\d*)?|\.\d+)$/.test(args[0] ?? '');
  const timeoutMs = timed ? Math.min(Number(args[0]) * 1000, MAX_TIMEOUT_MS) : undefined;
  const [keyword = 'InputField', ...rest] = args.slice(timed ? 1 : 0);
  const name = keyword.toLowerCase();
  if (name === 'seconds' && timed && rest.length === 0) return sleep(timeoutMs);
  const atPlace = PLACE_CONDITIONS.get(name)?.(emulator, rest);
  const condition = atPlace ?? (rest.length === 0 ? CONDITIONS.get(name) : undefined);
  if (!condition) {
    throw new Error('Wait(): Parameter must be inputfield, nvtmode, 3270mode, output, seconds, disconnect or unlock');
  }
  if (!emulator.isOnline && (atPlace || !condition(emulator))) throw new Error('Wait(): Not connected');
  if (!(await emulator.until(() => condition(emulator), timeoutMs))) throw new Error('Wait(): Timed out');
  if (!emulator.isOnline && !condition(emulator)) throw new Error('Host disconnected');
}
