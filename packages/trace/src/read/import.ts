import { counted } from '@greenroom/demo';
import { formatHeader, LIMITS, Recorder, ScriptError } from '@greenroom/script';
import { Playback } from './playback.ts';
import type { Omission } from './playback.ts';
import { splitConnection } from './steps.ts';
import type { SplitConnection } from './steps.ts';
import { statedCodePage } from './terminal-options.ts';
import type { TerminalOverrides } from './terminal-options.ts';
import { connectionsIn } from './trace-file.ts';
import type { TracedConnection } from './trace-file.ts';

export interface ImportOptions extends TerminalOverrides {
  /** The name for messages. */
  readonly file: string;
  readonly title?: string;
  /** Only this one, from 1, of the connections that have screens. */
  readonly connection?: number;
}

export interface ImportedTrace {
  readonly script: string;
  readonly imageCount: number;
  /** How many connections with screens the trace has. */
  readonly connectionCount: number;
  /** What was left out or assumed, in whole sentences. */
  readonly notes: readonly string[];
}

interface Recorded {
  readonly source: TracedConnection;
  readonly split: SplitConnection;
  /** The text of each image. */
  readonly images: string[];
  readonly omissions: ReadonlyMap<Omission, number>;
  readonly isFull: boolean;
}

/** Between the records of a trace without times. It keeps the recorder from joining them into one screen. */
const ASSUMED_PAUSE_MS = 1000;
/** As for a recording, so that the script stays readable in any encoding. */
const MAX_TEXT = LIMITS.size / 4;
/** Each takes time even where it changes no screen. */
const MAX_MESSAGES = 200_000;

const OMISSIONS: Readonly<Record<Omission, (count: number) => string>> = {
  hidden: (count) => `What was typed in ${counted(count, 'hidden field')}, such as a password, was left out.`,
  'stray-text': (count) =>
    `The text of ${counted(count, 'input')} was left out, because it fits no field of its screen.`,
  'line-input': () => 'What was typed in line mode is not kept as input.',
  transfer: () => 'The data of file transfers was left out.',
  rejected: (count) => `The terminal rejected ${counted(count, 'record')}, whose screens may be incomplete.`,
  unfinished: () => 'A record that has no end in the trace was left out.',
};

function record(source: TracedConnection, split: SplitConnection, imageLimit: number): Recorded {
  const { steps } = split;
  const playback = new Playback(split.terminal);
  const images: string[] = [];
  let now = steps.find(({ time }) => time !== undefined)?.time ?? new Date(2000, 0).getTime();
  let isFull = false;
  new Recorder(playback.terminal, {
    now: () => now,
    imageLimit,
    onImage: (number, text) => (images[number - 1] = text),
    onFull: () => (isFull = true),
  });
  for (let index = 0; index < steps.length && !isFull; index++) {
    const { time, kind } = steps[index];
    now = time === undefined ? now + (kind === 'record' ? ASSUMED_PAUSE_MS : 0) : Math.max(now, Math.round(time));
    playback.play(steps[index], steps[index + 1]);
  }
  return { source, split, images, omissions: playback.omissions, isFull };
}

function notesOn(recorded: readonly Recorded[], options: ImportOptions): string[] {
  const any = (test: (connection: Recorded) => boolean): boolean => recorded.some(test);
  const omitted = Object.entries(OMISSIONS).map(([what, explain]) => {
    const count = recorded.reduce((sum, { omissions }) => sum + (omissions.get(what as Omission) ?? 0), 0);
    return count > 0 && explain(count);
  });
  const notes = [
    ...omitted,
    any(({ split }) => split.hasGap) && 'Lines of the trace are missing. The demo goes on at the next whole screen.',
    any(({ source }) => source.isRolledOver) && 'The trace rolled over, so the screens before that are not in it.',
    any(({ isFull }) => isFull) && 'The demo has reached the size limit, and the rest of the trace was left out.',
    !any(({ split }) => split.steps.some(({ from }) => from === 'terminal')) &&
      "The trace has only the host's side, so the demo has no keys.",
    any(({ split }) => split.steps.every(({ time }) => time === undefined)) &&
      'The trace has no times, so each step takes a second.',
    !options.codePage &&
      any(({ source }) => !statedCodePage(source.stated)) &&
      'The trace names no code page that Greenroom has, so 037 was used.',
  ];
  return notes.filter((note) => note !== false);
}

/** Each recorder has numbered its images from 1. */
function joined(recorded: readonly Recorded[]): string {
  let sequence = 0;
  const renumbered = (image: string): string => image.replace(/\d{7}/, () => String(++sequence).padStart(7, '0'));
  const chapter = (index: number): string => (recorded.length > 1 ? `<CHAPTER>Connection ${index + 1}\n` : '');
  return recorded.map(({ images }, index) => chapter(index) + images.map(renumbered).join('')).join('');
}

/** Makes a script of a trace, with a chapter for each connection. Rejects with a `ScriptError`. */
export async function importTrace(text: string, options: ImportOptions): Promise<ImportedTrace> {
  const { file, title, connection: wanted } = options;
  const recorded: Recorded[] = [];
  let connectionCount = 0;
  let imageCount = 0;
  let size = 0;
  let messageCount = 0;
  for (const source of connectionsIn(text, file)) {
    const split = await splitConnection(source, options);
    if ((messageCount += split.steps.length) > MAX_MESSAGES) {
      const cause = `The trace has more than the limit of ${counted(MAX_MESSAGES, 'message')}.`;
      throw new ScriptError({ file, cause, fix: 'Cut it into parts: each is read from its first whole screen.' });
    }
    const connection = split.isPrinter ? undefined : record(source, split, LIMITS.images - imageCount);
    if (!connection?.images.length || (++connectionCount !== wanted && wanted !== undefined)) continue;
    imageCount += connection.images.length;
    size += connection.images.reduce((sum, image) => sum + image.length, 0);
    const isFull = connection.isFull || size > MAX_TEXT || imageCount === LIMITS.images;
    recorded.push({ ...connection, isFull });
    if (isFull) break;
  }
  if (connectionCount === 0) {
    const fix = 'A demo needs the trace of a terminal to which the host has sent a whole screen.';
    throw new ScriptError({ file, cause: 'This trace has no screens.', fix });
  }
  if (recorded.length === 0) {
    const cause = `This trace has ${counted(connectionCount, 'connection')} with screens.`;
    throw new ScriptError({ file, cause, fix: `There is no connection ${wanted}.` });
  }
  const script = formatHeader({ title, codePage: recorded[0].split.terminal.codePage.name }) + joined(recorded);
  return { script, imageCount, connectionCount, notes: notesOn(recorded, options) };
}
