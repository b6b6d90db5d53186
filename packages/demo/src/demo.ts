import {
  assertIsNotForeign,
  applyInput,
  asProblem,
  decodeScript,
  describeProblem,
  readScript,
  ScriptError,
  warningsOf,
} from '@greenroom/script';
import type { DecodeOptions, Entry, Popup, Script, TypedRange } from '@greenroom/script';
import type { HostKey, ScreenImage } from '@greenroom/tn3270';

export interface Chapter {
  readonly title: string;
  /** The number of its first image. */
  readonly image: number;
}

/** A screen from the host, or that screen with the user's typing on it. */
export interface DemoImage {
  /** From 1. */
  readonly number: number;
  readonly kind: 'output' | 'input';
  readonly screen: ScreenImage;
  /** Of an input. */
  readonly key?: HostKey;
  readonly typed: readonly TypedRange[];
  /** Typed text that the script gives no place on the screen. */
  readonly unplaced: readonly Entry[];
  /** Of an output. */
  readonly popups: readonly Popup[];
  /** Of an input, in milliseconds. */
  readonly thinkTime?: number;
  /** Of an output, in milliseconds. */
  readonly responseTime?: number;
  /** Playback waits for the viewer here. */
  readonly pause: boolean;
}

/**
 * A script as a sequence of screen images. Each is built on request, so jumping to any image is as fast as going to the
 * next.
 */
export class Demo {
  /** The script's title, or else the name of its file. */
  readonly title: string;
  readonly description?: string;
  readonly chapters: readonly Chapter[];
  readonly imageCount: number;
  readonly script: Script;

  /** Throws a `ScriptError` for a script with no screen to show. */
  constructor(script: Script) {
    const { file, title, description, groups } = script;
    if (groups.length === 0) {
      const fix = 'Open a Greenroom script: each screen stands between <OUTPUT> and </OUTPUT>.';
      throw new ScriptError({ file, cause: 'The file holds no screens.', fix });
    }
    if (groups.every((group) => group.kind === 'input')) {
      const cause = 'This is an input-only script, which has no screens to show as a demo.';
      throw new ScriptError({ file, line: groups[0].firstLine, cause, fix: 'Record it again with its output.' });
    }
    this.title = title ?? file.replace(/^.*[\\/]/, '').replace(/\.script$/i, '');
    this.description = description;
    this.chapters = groups.flatMap(({ chapter }, index) => (chapter ? [{ title: chapter, image: index + 1 }] : []));
    this.imageCount = groups.length;
    this.script = script;
  }

  /** Images count from 1. */
  image(number: number): DemoImage {
    const group = this.script.groups[number - 1];
    if (!group) throw new RangeError(`There is no image ${number}: the demo has ${this.imageCount}.`);
    const common = { number, kind: group.kind, pause: group.pause };
    if (group.kind === 'output') {
      const { screen, popups, responseTime } = group.read();
      return { ...common, screen, popups, responseTime, typed: [], unplaced: [] };
    }
    const input = group.read();
    const typedOn = applyInput(input, group.output?.read().screen);
    return { ...common, ...typedOn, key: input.key, thinkTime: input.thinkTime, popups: [] };
  }
}

const MOST_WARNINGS_IN_ERROR = 5;
/** In characters. A longer text was not typed by hand, and is refused without delay. */
const LONGEST_EXPLAINED = 1_000_000;

/** A misspelt tag is often why a file is refused, though the error is at another line. */
function withWarnings(error: unknown, text: string): unknown {
  if (!(error instanceof ScriptError) || text.length > LONGEST_EXPLAINED) return error;
  const warnings = warningsOf(text).filter(({ minor }) => !minor);
  for (const warning of warnings.slice(0, MOST_WARNINGS_IN_ERROR)) {
    error.message += `\n${describeProblem(asProblem(warning, error.problem.file))}`;
  }
  return error;
}

/** Opens a script file's bytes, or its text. Rejects with a `ScriptError`, whose message is for the user. */
export async function openDemo(source: Uint8Array | string, options: DecodeOptions = {}): Promise<Demo> {
  const text = typeof source === 'string' ? source : await decodeScript(source, options);
  try {
    assertIsNotForeign(text, options.file);
    return new Demo(readScript(text, options));
  } catch (error) {
    throw withWarnings(error, text);
  }
}
