import { messageOf } from '../errors.ts';
import { findByName } from './action.ts';
import type { Actions, Data } from './action.ts';
import type { Emulator } from './emulator.ts';
import { KEY_ACTIONS } from './key-actions.ts';
import { LINE_MODE_ACTIONS } from './line-mode.ts';
import { parseLine } from './parse-line.ts';
import type { Call } from './parse-line.ts';
import { SCREEN_ACTIONS } from './screen-actions.ts';
import { SESSION_ACTIONS } from './session-actions.ts';
import { SETTING_ACTIONS } from './setting-actions.ts';
import { TEXT_ACTIONS } from './text-actions.ts';
import { TRANSFER_ACTIONS } from './transfer.ts';

const ACTIONS: Actions = {
  ...KEY_ACTIONS,
  ...TEXT_ACTIONS,
  ...SCREEN_ACTIONS,
  ...SESSION_ACTIONS,
  ...SETTING_ACTIONS,
  ...LINE_MODE_ACTIONS,
  ...TRANSFER_ACTIONS,
};
const NAMES = Object.keys(ACTIONS);

function describeCount(least: number, most: number): string {
  if (most === Infinity) return `at least ${least} argument${least === 1 ? '' : 's'}`;
  if (least === most) return `${least} argument${least === 1 ? '' : 's'}`;
  return `${least} ${most === least + 1 ? 'or' : 'to'} ${most} arguments`;
}

function runCall(emulator: Emulator, { name: wanted, args }: Call): Data | Promise<Data> {
  const name = findByName(NAMES, wanted);
  if (!name) throw new Error(`Unknown action: ${wanted}`);
  if (name === 'ambiguous') throw new Error(`Ambiguous action name: ${wanted}`);
  const [least, most] = ACTIONS[name].takes ?? [0, 0];
  if (args.length < least || args.length > most) throw new Error(`${name}() requires ${describeCount(least, most)}`);
  return ACTIONS[name].run(emulator, args);
}

/** Runs one line of a script. The answer is its `data:` lines, the status line, and `ok` or `error`. */
export async function answerLine(emulator: Emulator, line: string): Promise<string> {
  const started = performance.now();
  const data: string[] = [];
  let result = 'ok';
  try {
    for (const call of parseLine(line)) data.push(...((await runCall(emulator, call)) ?? []));
  } catch (error) {
    data.push(...messageOf(error).split('\n'));
    result = 'error';
  }
  const status = `${emulator.status()} ${((performance.now() - started) / 1000).toFixed(3)}`;
  return `${data.map((text) => `data: ${text}\n`).join('')}${status}\n${result}\n`;
}
