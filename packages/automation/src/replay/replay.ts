import { counted, DEFAULT_THINK_TIME, thinkTimeOf } from '@greenroom/demo';
import { keyName } from '@greenroom/script';
import type { Script } from '@greenroom/script';
import { DATES_AND_TIMES, differencesOf, likenessOf } from '@greenroom/script/match';
import type { Comparison, Expected, Masks } from '@greenroom/script/match';
import { cellText, inScreenOrder } from '@greenroom/tn3270';
import type { ScreenImage, Terminal } from '@greenroom/tn3270';
import { conceal } from '../conceal.ts';
import { hostHasKeyboard, WaitError, waitUpTo } from '../wait.ts';
import { hiddenInputsOf } from './hidden.ts';
import { InputError, place } from './placing.ts';
import { turnsOf, TurnWatch } from './turn.ts';
import type { Timing, Turn } from './turn.ts';
import type { ReplayOptions, Stop } from './types.ts';
import { takeBack, typeStrokes } from './typing.ts';

type TurnInput = NonNullable<Turn['input']>;

class ScreenDiffers extends Error {
  readonly comparison: Comparison;

  constructor(comparison: Comparison) {
    super(`The screen differs from the recording in ${counted(comparison.differences.length, 'place')}.`);
    this.comparison = comparison;
  }
}

const isBlank = ({ cells }: ScreenImage): boolean => cells.every((cell) => cellText(cell) === ' ');

class Replay {
  readonly #terminal: Terminal;
  readonly #script: Script;
  readonly #options: ReplayOptions;
  readonly #masks: Masks;
  readonly #timing: Timing;
  /** Those that are still to be typed. */
  readonly #hidden: string[];
  readonly #secrets: Set<string>;
  readonly #turns: Generator<Turn, undefined>;
  #watch: TurnWatch;
  /** The screen has been accepted, and what goes wrong now belongs to the input. */
  #thinking = false;

  constructor(terminal: Terminal, script: Script, options: ReplayOptions) {
    const { hidden = [], secrets = [], timeoutMs = 30_000, patienceMs = 2000, settleMs = 0, signal } = options;
    this.#terminal = terminal;
    this.#script = script;
    this.#options = options;
    this.#masks = options.masks ?? { patterns: DATES_AND_TIMES };
    this.#timing = { timeoutMs, patienceMs, settleMs, signal };
    this.#hidden = [...hidden];
    this.#secrets = new Set([...hidden, ...secrets]);
    this.#turns = turnsOf(script.groups);
    this.#watch = this.#nextTurn();
    this.#watch.look();
  }

  async run(): Promise<Stop | undefined> {
    try {
      for (let { input } = this.#watch.turn; input; { input } = this.#watch.turn) await this.#play(input);
      await this.#finish();
      return undefined;
    } catch (error) {
      return this.#stopFor(error);
    } finally {
      this.#watch.stop();
    }
  }

  #nextTurn(): TurnWatch {
    return new TurnWatch(this.#terminal, this.#turns.next().value!, this.#masks);
  }

  async #play(input: TurnInput): Promise<void> {
    const watch = this.#watch;
    let checked = await this.#check();
    this.#thinking = true;
    await this.#think(input);
    this.#thinking = false;
    // The host may have written, or the user typed, in the meantime.
    while (!watch.isReady || (checked && !watch.shows(checked))) checked = await this.#check();
    this.#timing.signal?.throwIfAborted();
    this.#send(input);
  }

  /** A host may hang up after its last screen, as at a log-off. */
  async #finish(): Promise<void> {
    try {
      await this.#check();
    } catch (error) {
      const { awaited, seen } = this.#watch;
      if (!(error instanceof WaitError && error.reason === 'lost') || (awaited && !seen.has(awaited))) throw error;
      this.#reportSeen(this.#watch.turn.screens);
    }
  }

  /** Waits for the turn's screen, and gives the one that was accepted as it. */
  async #check(): Promise<Expected | undefined> {
    const { awaited, turn } = this.#watch;
    await this.#watch.arrival(this.#timing);
    if (!awaited) return undefined;
    const screen = this.#terminal.image();
    const comparison = this.#compare(awaited, screen);
    this.#reportSeen(turn.screens.slice(0, -1));
    this.#options.onScreen?.({ image: awaited.image, comparison });
    if (comparison.differences.length > 0) {
      const goesOn = await this.#options.goOn?.(comparison, awaited.image);
      if (!goesOn) throw new ScreenDiffers(comparison);
    }
    return { screen, masks: awaited.masks };
  }

  #reportSeen(screens: Turn['screens']): void {
    for (const recorded of screens) {
      const live = this.#watch.seen.get(recorded);
      this.#options.onScreen?.({ image: recorded.image, comparison: live && this.#compare(recorded, live) });
    }
  }

  #compare(expected: Expected, screen: ScreenImage): Comparison {
    const recorded = expected.screen;
    const live = conceal(screen, recorded, this.#secrets);
    const { masks } = this.#watch;
    const matches = differencesOf(expected, screen, masks).length === 0;
    if (matches) return { recorded, live, differences: [], likeness: 100 };
    const differences = differencesOf(expected, live, masks);
    return { recorded, live, differences, likeness: likenessOf(expected, live, masks) };
  }

  async #think(input: TurnInput): Promise<void> {
    const { thinkTime = { ...DEFAULT_THINK_TIME, option: 2 }, pause } = this.#options;
    if (pause && (this.#watch.turn.pause || thinkTime.option === 1)) return this.#unlessLost(pause(input.image));
    if (thinkTime.option < 3) return;
    const timeoutMs = thinkTimeOf(input, thinkTime);
    await waitUpTo(this.#terminal, () => false, { timeoutMs, signal: this.#timing.signal });
  }

  /** Nobody is kept waiting at a pause for a host that has gone. */
  async #unlessLost(user: Promise<void>): Promise<void> {
    const over = new AbortController();
    const { signal } = this.#timing;
    const stop = (): void => over.abort(signal?.reason);
    signal?.addEventListener('abort', stop, { signal: over.signal });
    try {
      await Promise.race([user, waitUpTo(this.#terminal, () => false, { timeoutMs: Infinity, signal: over.signal })]);
    } finally {
      over.abort();
    }
  }

  #send(input: TurnInput): void {
    const terminal = this.#terminal;
    const { awaited } = this.#watch;
    const entries = input.entries.map((entry) => (entry.hidden ? { ...entry, text: this.#hidden.shift()! } : entry));
    const stage = {
      live: terminal.image(),
      recorded: awaited?.screen,
      matches: !awaited || this.#watch.shows(awaited),
    };
    const { strokes, cursor } = place({ ...input, entries }, stage);
    for (const { field, text } of strokes) if (field?.display === 'hidden') this.#secrets.add(text);

    // Under the host's lock, typing and even a cursor move would wait in the type-ahead buffer.
    if (!hostHasKeyboard(terminal)) {
      if (terminal.status.lock) terminal.press('Reset');
      typeStrokes(terminal, strokes, cursor);
    }
    const next = this.#nextTurn();
    const result = terminal.press(input.key);
    if (result !== 'ok') {
      next.stop();
      takeBack(terminal, strokes);
      throw new InputError(`The session does not take ${keyName(input.key)} now (${result}).`);
    }
    this.#watch.stop();
    this.#watch = next;
    // Clear and SysReq can erase the screen without a word from the host.
    next.answered ||= hostHasKeyboard(terminal) || (next.awaited !== undefined && isBlank(next.awaited.screen));

    const cursorMoved = input.cursor && cursor && inScreenOrder(input.cursor, cursor) !== 0;
    if (!cursorMoved && strokes.every(({ movedTo }) => !movedTo)) return;
    const places = strokes.map(({ movedTo }) => movedTo);
    this.#options.onMoved?.({ image: input.image, places, cursor: cursorMoved ? cursor : undefined });
  }

  #stopFor(error: unknown): Stop {
    const { turn } = this.#watch;
    const awaited = this.#thinking ? undefined : this.#watch.awaited;
    const image = awaited?.image ?? turn.input?.image ?? this.#script.groups.length;
    if (this.#timing.signal?.aborted) return { cause: 'stopped', image, message: 'The replay was stopped.' };
    if (error instanceof ScreenDiffers) {
      return { cause: 'different', image, message: error.message, comparison: error.comparison };
    }
    if (!(error instanceof InputError || error instanceof WaitError)) throw error;
    const { message } = error;
    if (error instanceof InputError) return { cause: 'input', image: turn.input!.image, message };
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
  const missing = hiddenInputsOf(script)[options.hidden?.length ?? 0];
  if (missing) return { cause: 'input', image: missing.image, message: 'No text was given for this hidden input.' };
  return new Replay(terminal, script, options).run();
}
