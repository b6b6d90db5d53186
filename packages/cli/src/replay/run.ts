import { hiddenInputsOf, maskedInputsOf, replay, ScriptUpdate, terminalFor } from '@greenroom/automation/replay';
import type { ReplayOptions, Stop } from '@greenroom/automation/replay';
import { counted } from '@greenroom/demo';
import type { ThinkTime } from '@greenroom/demo';
import { parsePlaces, readScript, ScriptError } from '@greenroom/script';
import type { Script } from '@greenroom/script';
import { DATES_AND_TIMES } from '@greenroom/script/match';
import type { Masks } from '@greenroom/script/match';
import type { ConnectionOptions } from '../connection-options.ts';
import { prepareConnection } from '../connection.ts';
import {
  assertIsNotSource,
  assertWritable,
  canReadAgain,
  isSameFile,
  readScriptFile,
  say,
  statOf,
  writeOutput,
} from '../files.ts';
import type { ReadingOptions } from '../files.ts';
import { junitXml } from './junit.ts';
import { ask, canAsk } from '../prompt.ts';
import { sayWarnings } from '../script-warnings.ts';
import { withOrderlyStop } from '../signals.ts';
import { missingText } from './missing-text.ts';
import { Report } from './report.ts';
import { saveUpdate } from './save.ts';

/** Times are in milliseconds. */
interface Options extends ConnectionOptions, ReadingOptions {
  before?: string[];
  mask?: string[];
  maskText?: string[];
  compareDates?: boolean;
  keepGoing?: boolean;
  likeness: number;
  think: string;
  time: number;
  percent: number;
  pause: boolean;
  timeout: number;
  patience: number;
  settle: number;
  junit?: string;
  update?: boolean;
  out?: string;
  replace?: boolean;
}

interface ScriptRun {
  readonly report: Report;
  readonly hidden: string[];
  readonly masked: string[];
  readonly update?: ScriptUpdate;
}

type Verdict = 'passed' | 'different' | 'trouble';

/** An update must not catch a masked part of a screen half drawn. */
const UPDATE_SETTLE_MS = 250;

const WRONG_START_MESSAGE = 'The script starts at another screen. To lead the host there, add --before SCRIPT.';

const maskingWarning = (images: readonly number[], file: string): string =>
  `Warning: ${images.length > 1 ? 'screens' : 'screen'} ${images.join(', ')} had asterisks that the host does not show. ` +
  `Masked data that has moved or changed its length is no longer masked. Read ${file} before you share it.`;

function masksOf({ mask = [], maskText = [], compareDates }: Options): Masks {
  const ranges = mask.flatMap((text) => {
    try {
      const { extents, words } = parsePlaces(text);
      if (words.length === 0) return extents;
    } catch {
      // The message below says more than the reader's, which speaks of records.
    }
    throw new Error(`--mask ${text} is not a range. Write its first and its last cell, as 2,60-2,79.`);
  });
  const patterns = maskText.map((text) => {
    try {
      return new RegExp(text);
    } catch (cause) {
      throw new Error(`--mask-text: ${(cause as Error).message}. To mean a sign itself, put \\ before it.`, { cause });
    }
  });
  return { ranges, patterns: [...patterns, ...(compareDates ? [] : DATES_AND_TIMES)] };
}

function checkOptions(file: string, { update, out, replace, junit, before = [], think, timeout }: Options): void {
  if (update && (out === undefined ? !canReadAgain(file) : out === '-'))
    throw new Error('An update needs a file to write. Name one with --out.');
  if (junit === '-') throw new Error('--junit needs a file, because the report goes to standard output.');
  if (think === '1' && !canAsk()) throw new Error('--think 1 waits for Enter, so it needs a terminal.');
  if (timeout === 0) throw new Error('--timeout must be more than 0.');
  for (const source of [file, ...before]) assertIsNotSource(junit, source);
  for (const source of before) assertIsNotSource(out, source);
  if (out && !replace && statOf(out) && !isSameFile(out, file)) {
    throw new Error(`${out} exists. Add --replace to overwrite it.`);
  }
  assertWritable(junit);
  if (update) assertWritable(out ?? file);
}

async function load(file: string, options: Options): Promise<Script> {
  const script = readScript(await readScriptFile(file, options), { file });
  sayWarnings(script.text, file);
  if (script.groups.length > 0) return script;
  throw new ScriptError({ file, cause: 'It has no screens and no inputs.', fix: 'Give the name of a script file.' });
}

/** Hidden and masked inputs are read before connecting, so that a missing one cannot leave a transaction half done. */
async function prepareRuns(scripts: readonly Script[], { update }: Options): Promise<ScriptRun[]> {
  const scriptRuns: ScriptRun[] = [];
  let [hiddenCount, maskedCount] = [0, 0];
  for (const script of scripts) {
    const { file } = script;
    const [hidden, masked]: string[][] = [[], []];
    for (const input of hiddenInputsOf(script)) hidden.push(await missingText('Hidden', input, ++hiddenCount, file));
    for (const input of maskedInputsOf(script)) masked.push(await missingText('Masked', input, ++maskedCount, file));
    const updates = update && script === scripts.at(-1);
    scriptRuns.push({
      report: new Report(script, updates),
      hidden,
      masked,
      update: updates ? new ScriptUpdate(script) : undefined,
    });
  }
  return scriptRuns;
}

function pacingOptions(options: Options, run: AbortController): ReplayOptions {
  const { think, time, percent, timeout, patience } = options;
  const pause = async (image: number): Promise<void> => {
    await ask(`  Paused. Press Enter to send screen ${image}.`, run.signal).catch(() => run.abort());
  };
  return {
    thinkTime: { option: Number(think) as ThinkTime['option'], time, percent },
    timeoutMs: timeout,
    patienceMs: patience,
    pause: canAsk() && (options.pause || think === '1') ? pause : undefined,
    signal: run.signal,
  };
}

function reportingOptions(
  { report, update, hidden, masked }: ScriptRun,
  { keepGoing, likeness: minLikeness, settle }: Options,
): ReplayOptions {
  return {
    hidden,
    masked,
    settleMs: Math.max(settle, update ? UPDATE_SETTLE_MS : 0),
    onScreen(result) {
      report.screen(result);
      update?.takeScreen(result);
    },
    onSent: () => report.sent++,
    onMoved: (input) => update?.takeInput(input),
    goOn({ likeness }, image) {
      if (image === 1 && likeness < minLikeness) say(WRONG_START_MESSAGE);
      if (!keepGoing && !update) return false;
      if (likeness >= minLikeness) return true;
      say(`Screen ${image} has ${likeness}% of the recorded wording, so it is taken for another screen.`);
      say(`If it is the right one, run again with --likeness ${likeness}.`);
      return false;
    },
  };
}

/** Plays the scripts on one connection, until one of them stops. */
async function play(scriptRuns: readonly ScriptRun[], masks: Masks, options: Options): Promise<Stop | undefined> {
  const terminalOptions = terminalFor(scriptRuns.map(({ report }) => report.script));
  const { terminal, open } = await prepareConnection({ ...terminalOptions, ...options });
  const link = await open(options.timeout).catch((error: Error) => error);
  const run = new AbortController();
  // Masked data stays out of the report and of an update, as a password does.
  const secrets = scriptRuns.flatMap(({ hidden, masked }) => [...hidden, ...masked]);
  const shared = { ...pacingOptions(options, run), masks, secrets };
  const playAll = async (interruption: AbortSignal): Promise<Stop | undefined> => {
    interruption.addEventListener('abort', () => run.abort());
    for (const scriptRun of scriptRuns) {
      scriptRun.report.begin();
      let stop =
        link instanceof Error
          ? ({ cause: 'lost', image: 1, message: link.message } as Stop)
          : await replay(terminal, scriptRun.report.script, { ...shared, ...reportingOptions(scriptRun, options) });
      if (stop?.cause === 'lost' && 'loss' in link) stop = { ...stop, message: link.loss ?? stop.message };
      scriptRun.report.end(stop);
      if (stop) return stop;
    }
    return undefined;
  };
  try {
    return await withOrderlyStop(playAll);
  } finally {
    run.abort();
    if ('close' in link) link.close();
  }
}

export async function runReplay(file: string, options: Options): Promise<Verdict> {
  checkOptions(file, options);
  const masks = masksOf(options);
  const scripts: Script[] = [];
  for (const each of [...(options.before ?? []), file]) scripts.push(await load(each, options));
  const scriptRuns = await prepareRuns(scripts, options);
  const stop = await play(scriptRuns, masks, options);

  const suites = scriptRuns.map(({ report }) => ({ name: report.script.file, cases: report.cases }));
  if (options.junit) await writeOutput(junitXml(suites), options.junit);
  const { update, report } = scriptRuns.at(-1)!;
  const target = options.out ?? file;
  if (update && stop) say(`${target} was not written, because the replay did not reach its end.`);
  else if (update) {
    await saveUpdate(report.script, update.apply(), target, options);
    say(`${target}: ${counted(update.count, 'screen')} updated.`);
    if (update.masked.length > 0) say(maskingWarning(update.masked, target));
  }
  if (stop) return stop.cause === 'different' || stop.cause === 'input' ? 'different' : 'trouble';
  return scriptRuns.some((scriptRun) => !scriptRun.update && scriptRun.report.count('different') > 0)
    ? 'different'
    : 'passed';
}
