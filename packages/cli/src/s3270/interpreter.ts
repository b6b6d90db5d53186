import { decodeUnicodeOrWindows, splitLines } from '@greenroom/codepages/text-file';
import { readSettingsFile } from '@greenroom/host-socket';
import { messageOf } from '../errors.ts';
import { findByName } from './action.ts';
import type { Actions } from './action.ts';
import type { Emulator } from './emulator.ts';
import { linesIn, MAX_LINE_CHARACTERS } from './encoding.ts';
import { KEY_ACTIONS } from './key-actions.ts';
import { LINE_MODE_ACTIONS } from './line-mode.ts';
import { parseLine } from './parse-line.ts';
import { SCREEN_ACTIONS } from './screen-actions.ts';
import { SESSION_ACTIONS } from './session-actions.ts';
import { SETTING_ACTIONS } from './setting-actions.ts';
import { TEXT_ACTIONS } from './text-actions.ts';
import { TRACE_ACTIONS } from './trace-action.ts';
import { TRANSFER_ACTIONS } from './transfer.ts';

/** These wait until a host on the command line has shown its first screen. */
const HOST_ACTIONS: Actions = { ...KEY_ACTIONS, ...TEXT_ACTIONS, ...LINE_MODE_ACTIONS, ...TRANSFER_ACTIONS };
/** These two are how a script gets on with a host that shows nothing. */
const ACT_AT_ONCE = ['Reset', 'SysReq'];

const ACTIONS: Actions = {
  ...HOST_ACTIONS,
  ...SCREEN_ACTIONS,
  ...SESSION_ACTIONS,
  ...SETTING_ACTIONS,
  ...TRACE_ACTIONS,
  /** It gives the lines of a file, which `runLine` runs. */
  Source: { takes: [1, 1], run: (_, [path]) => splitLines(decodeUnicodeOrWindows(readSettingsFile(path))) },
};
const NAMES = Object.keys(ACTIONS);
/** The second form is the start of one whose address is longer than a line may be. */
const HTTP_REQUEST = /^[A-Z]+ (?:\S+ HTTP\/|\/\S{65536})/;
const MAX_ANSWER_CHARACTERS = 16 * 1024 * 1024;
const MAX_SOURCE_DEPTH = 10;

function describeCount(least: number, most: number): string {
  if (most === Infinity) return `at least ${least} argument${least === 1 ? '' : 's'}`;
  if (least === most) return `${least} argument${least === 1 ? '' : 's'}`;
  return `${least} ${most === least + 1 ? 'or' : 'to'} ${most} arguments`;
}

function actionName(wanted: string, argumentCount: number): string {
  const name = findByName(NAMES, wanted);
  if (!name) throw new Error(`Unknown action: ${wanted}`);
  if (name === 'ambiguous') throw new Error(`Ambiguous action name: ${wanted}`);
  const [least, most] = ACTIONS[name].takes ?? [0, 0];
  if (argumentCount < least || argumentCount > most)
    throw new Error(`${name}() requires ${describeCount(least, most)}`);
  return name;
}

interface Output {
  readonly lines: string[];
  size: number;
}

/** `depth` counts the files that Source() is reading. */
async function runLine(emulator: Emulator, line: string, output: Output, depth = 0): Promise<void> {
  if (line.length > MAX_LINE_CHARACTERS) throw new Error('The line is longer than 1 MB, so none of it was run');
  if (depth > MAX_SOURCE_DEPTH) throw new Error(`Source(): Files are nested over ${MAX_SOURCE_DEPTH} deep`);
  for (const call of parseLine(line)) {
    if (output.size > MAX_ANSWER_CHARACTERS)
      throw new Error('The answer is over 16 MB, so the rest of the line was not run');
    const name = actionName(call.name, call.args.length);
    if (emulator.connecting && name in HOST_ACTIONS && !ACT_AT_ONCE.includes(name))
      await emulator.until(() => !emulator.connecting);
    for (const text of (await ACTIONS[name].run(emulator, call.args)) ?? []) {
      if (name !== 'Source') {
        output.lines.push(text);
        output.size += text.length;
      } else if (!emulator.quitting && !emulator.scriptClosed) await runLine(emulator, text, output, depth + 1);
    }
  }
}

/** Runs one line of a script. The answer is its `data:` lines, the status line, and `ok` or `error`. */
export async function answerLine(emulator: Emulator, line: string): Promise<string> {
  const started = performance.now();
  const data: string[] = [];
  let result = 'ok';
  try {
    await runLine(emulator, line, { lines: data, size: 0 });
  } catch (error) {
    data.push(...messageOf(error).split('\n'));
    result = 'error';
  }
  const status = `${emulator.status()} ${((performance.now() - started) / 1000).toFixed(3)}`;
  return `${data.map((text) => `data: ${text}\n`).join('')}${status}\n${result}\n`;
}

/** Answers lines until the input ends or the script quits. */
export async function answerLines(
  emulator: Emulator,
  input: AsyncIterable<Buffer>,
  write: (answer: Buffer) => Promise<void>,
): Promise<void> {
  emulator.scriptClosed = false;
  for await (const line of linesIn(input, emulator.encoding)) {
    // A web page can post to a loopback port. Its request line ends the connection before any of its text is run.
    if (HTTP_REQUEST.test(line)) return;
    await write(emulator.encoding.encode(await answerLine(emulator, line)));
    if (emulator.quitting || emulator.scriptClosed) return;
  }
}
