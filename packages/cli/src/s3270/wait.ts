import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_TIMEOUT_MS } from './emulator.ts';
import type { Emulator } from './emulator.ts';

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
  ['disconnect', ({ socket }) => !socket],
]);

/** `Wait([SECONDS,] [CONDITION])`. */
export async function wait(emulator: Emulator, args: readonly string[]): Promise<void> {
  const timed = /^(\d+(\.\d*)?|\.\d+)$/.test(args[0] ?? '');
  const timeoutMs = timed ? Math.min(Number(args[0]) * 1000, MAX_TIMEOUT_MS) : undefined;
  const name = (args[timed ? 1 : 0] ?? 'InputField').toLowerCase();
  if (name === 'seconds' && timed) return sleep(timeoutMs);
  const condition = CONDITIONS.get(name);
  if (!condition || args.length > (timed ? 2 : 1)) {
    throw new Error('Wait(): Parameter must be inputfield, nvtmode, 3270mode, output, seconds, disconnect or unlock');
  }
  if (condition(emulator)) return;
  if (!emulator.socket) throw new Error('Wait(): Not connected');
  if (!(await emulator.until(() => condition(emulator), timeoutMs))) throw new Error('Wait(): Timed out');
  if (!emulator.socket && !condition(emulator)) throw new Error('Host disconnected');
}
