import { counted, DEFAULT_THINK_TIME, thinkTimeOf } from '@greenroom/demo';
import type { Script } from '@greenroom/script';
import { DATES_AND_TIMES, differencesOf, likenessOf } from '@greenroom/script/match';
import type { Comparison, Expected, Masks } from '@greenroom/script/match';
import { inScreenOrder } from '@greenroom/tn3270';
import type { ScreenImage, Terminal } from '@greenroom/tn3270';
import { conceal } from '../conceal.ts';
import { TerminalDriver } from '../driver/driver.ts';
import { InputError } from '../driver/inputs.ts';
import { WaitError } from '../driver/wait.ts';
import { hiddenInputsOf, isMasked, maskedInputsOf } from './missing-inputs.ts';
import { place } from './placing.ts';
import { isBlank, stepsOf, StepWatcher } from './step.ts';
import type { Timing, ReplayStep } from './step.ts';
import type { ReplayOptions, Stop } from './types.ts';

type StepInput = NonNullable<ReplayStep['input']>;

class ScreenDiffers extends Error {
  readonly comparison: Comparison;

  constructor(comparison: Comparison) {
    super(`The screen differs from the recording in ${counted(comparison.differences.length, 'place')}.`);
    this.comparison = comparison;
  }
}

class Replay {
  readonly #driver: TerminalDriver;
  readonly #script: Script;
  readonly #options: ReplayOptions;
  readonly #masks: Masks;
  readonly #timing: Timing;
  /** Those that are still to be typed. */
  readonly #hidden: string[];
  readonly #masked: string[];
  readonly #secrets: Set<string>;
  readonly #steps: Generator<ReplayStep, undefined>;
  #watcher: StepWatcher;
  /** The screen has been accepted, and what goes wrong now belongs to the input. */
  #thinking = false;

  constructor(terminal: Terminal, script: Script, options: ReplayOptions) {
    const { hidden = [], secrets = [], timeoutMs = 30_000, patienceMs = 2000, settleMs = 0, signal } = options;
    this.#driver = new TerminalDriver(terminal, { signal });
    this.#script = script;
    this.#options = options;
    this.#masks = options.masks ?? { patterns: DATES_AND_TIMES };
    this.#timing = { timeoutMs, patienceMs, settleMs };
    this.#hidden = [...hidden];
    this.#masked = [...(options.masked ?? [])];
    this.#secrets = new Set([...hidden, ...secrets]);
    this.#steps = stepsOf(script.groups);
    this.#watcher = this.#watchNextStep();
    this.#watcher.noteScreen();
  }

  async run(): Promise<Stop | undefined> {
    try {
      for (let { input } = this.#watcher.step; input; { input } = this.#watcher.step) await this.#play(input);
      await this.#finish();
      return undefined;
    } catch (error) {
      return this.#stopFor(error);
    } finally {
      this.#watcher.stop();
      this.#driver.stop();
    }
  }

  #watchNextStep(): StepWatcher {
    return new StepWatcher(this.#driver, this.#steps.next().value!, this.#masks);
  }

  async #play(input: StepInput): Promise<void> {
    const watcher = this.#watcher;
    let checked = await this.#check();
    this.#thinking = true;
    await this.#think(input);
    this.#thinking = false;
    // The host may have written, or the user typed, in the meantime.
    while (!watcher.isReady || (checked && !watcher.shows(checked))) checked = await this.#check();
    this.#options.signal?.throwIfAborted();
    this.#send(input);
  }

  /** A host may hang up after its last screen, as at a log-off. */
  async #finish(): Promise<void> {
    try {
      await this.#check();
    } catch (error) {
      const { awaited, seen } = this.#watcher;
      if (!(error instanceof WaitError && error.reason === 'lost') || (awaited && !seen.has(awaited))) throw error;
      this.#reportSeen(this.#watcher.step.screens);
    }
  }

  /** Waits for the step's screen, and gives the one that was accepted as it. */
  async #check(): Promise<Expected | undefined> {
    const { awaited, step } = this.#watcher;
    await this.#watcher.waitForScreen(this.#timing);
    if (!awaited) return undefined;
    const screen = this.#driver.image();
    const comparison = this.#compare(awaited, screen);
    this.#reportSeen(step.screens.slice(0, -1));
    this.#options.onScreen?.({ image: awaited.image, comparison });
    if (comparison.differences.length > 0) {
      const goesOn = await this.#options.goOn?.(comparison, awaited.image);
      if (!goesOn) throw new ScreenDiffers(comparison);
    }
    return { screen, masks: awaited.masks };
  }

  #reportSeen(screens: ReplayStep['screens']): void {
    for (const recorded of screens) {
      const live = this.#watcher.seen.get(recorded);
      this.#options.onScreen?.({ image: recorded.image, comparison: live && this.#compare(recorded, live) });
    }
  }

  #compare(expected: Expected, screen: ScreenImage): Comparison {
    const recorded = expected.screen;
    const live = conceal(screen, recorded, this.#secrets);
    const { masks } = this.#watcher;
    const matches = differencesOf(expected, screen, masks).length === 0;
    if (matches) return { recorded, live, differences: [], likeness: 100 };
    const differences = differencesOf(expected, live, masks);
    return { recorded, live, differences, likeness: likenessOf(expected, live, masks) };
  }

  async #think(input: StepInput): Promise<void> {
    const { thinkTime = { ...DEFAULT_THINK_TIME, option: 2 }, pause } = this.#options;
    if (pause && (this.#watcher.step.pause || thinkTime.option === 1))
      return this.#driver.waitForUser(() => pause(input.image));
    if (thinkTime.option < 3) return;
    await this.#driver.waitUpTo(() => false, thinkTimeOf(input, thinkTime));
  }

  #send(input: StepInput): void {
    const driver = this.#driver;
    const { awaited } = this.#watcher;
    const entries = input.entries.map((entry) => {
      const supplied = entry.hidden ? this.#hidden : isMasked(entry) ? this.#masked : undefined;
      return supplied ? { ...entry, text: supplied.shift()! } : entry;
    });
    const screens = {
      live: driver.image(),
      recorded: awaited?.screen,
      matches: !awaited || this.#watcher.shows(awaited),
    };
    const { texts, cursor } = place({ ...input, entries }, screens);
    for (const { field, text } of texts) if (field?.display === 'hidden') this.#secrets.add(text);

    // Under the host's lock, typing and even a cursor move would wait in the type-ahead buffer.
    if (!driver.hostHasKeyboard) driver.fill(texts, cursor);
    // The next watcher must be listening before the key goes, since a host may answer at once.
    const next = this.#watchNextStep();
    try {
      driver.send(input.key, texts);
    } catch (error) {
      next.stop();
      throw error;
    }
    this.#watcher.stop();
    this.#watcher = next;
    this.#options.onSent?.(input.image);

    const cursorMoved = input.cursor && cursor && inScreenOrder(input.cursor, cursor) !== 0;
    if (!cursorMoved && texts.every(({ movedTo }) => !movedTo)) return;
    const places = texts.map(({ movedTo }) => movedTo);
    this.#options.onMoved?.({ image: input.image, places, cursor: cursorMoved ? cursor : undefined });
  }

  #stopFor(error: unknown): Stop {
    const { step } = this.#watcher;
    const awaited = this.#thinking ? undefined : this.#watcher.awaited;
    const image = awaited?.image ?? step.input?.image ?? this.#script.groups.length;
    if (this.#options.signal?.aborted) return { cause: 'stopped', image, message: 'The replay was stopped.' };
    if (error instanceof ScreenDiffers) {
      return { cause: 'different', image, message: error.message, comparison: error.comparison };
    }
    if (!(error instanceof InputError || error instanceof WaitError)) throw error;
    const { message } = error;
    if (error instanceof InputError) return { cause: 'input', image: step.input!.image, message };
    const comparison = awaited && !isBlank(error.screen) ? this.#compare(awaited, error.screen) : undefined;
    return { cause: error.reason, image, message, comparison };
  }
}

/**
 * Plays a script's inputs on a connected terminal, and compares each screen with the recording.
 * Gives why it stopped, or nothing where it reached the end.
 */
export async function replay(
  terminal: Terminal,
  script: Script,
  options: ReplayOptions = {},
): Promise<Stop | undefined> {
  const wanted = { hidden: hiddenInputsOf(script), masked: maskedInputsOf(script) };
  for (const kind of ['hidden', 'masked'] as const) {
    const missing = wanted[kind][options[kind]?.length ?? 0];
    if (missing) return { cause: 'input', image: missing.image, message: `No text was given for this ${kind} input.` };
  }
  return new Replay(terminal, script, options).run();
}
