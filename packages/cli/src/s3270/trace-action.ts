import type { Actions, Data } from './action.ts';
import type { Emulator } from './emulator.ts';

async function trace(emulator: Emulator, args: readonly string[]): Promise<Data> {
  const { file } = emulator.trace;
  if (args.length === 0) return [file === undefined ? 'Tracing is disabled.' : `Trace file is ${file}.`];
  // Older scripts name the kind of trace first.
  const [word = '', ...names] = /^(data|keyboard)$/i.test(args[0]) ? args.slice(1) : args;
  const state = word.toLowerCase();
  if (state !== 'on' && state !== 'off') throw new Error('Trace(): Parameter must be on or off');
  if (names.length > (state === 'on' ? 1 : 0)) throw new Error(`Trace(): Too many arguments for '${state}'`);
  if (names.length > 0 && file !== undefined) {
    throw new Error('Trace(): Cannot specify filename when tracing is already on');
  }
  emulator.trace.nextFile = names[0];
  await emulator.configure([['trace', state]]);
  return state === 'off' && file !== undefined ? ['Tracing stopped.'] : [];
}

export const TRACE_ACTIONS: Actions = { Trace: { takes: [0, 3], run: trace } };
