import { replay } from '@greenroom/automation/replay';
import type { ReplayOptions } from '@greenroom/automation/replay';
import type { Comparison } from '@greenroom/script/match';
import type { Script } from '@greenroom/script';
import type { Terminal } from '@greenroom/tn3270';
import { Problem } from '../../ui/problem.ts';

export type MacroOptions = Pick<ReplayOptions, 'hidden' | 'masks' | 'thinkTime'>;

/** Why a macro has stopped, and what the user can do about it. */
export interface Halt {
  readonly problem: Problem;
  readonly comparison?: Comparison;
  /** Where the macro can go on in spite of it. */
  readonly goOn?: () => void;
}

const TITLES = {
  different: 'is not the recorded one',
  input: 'could not be typed',
  timeout: 'did not come',
  lost: 'was not reached',
};
const ONLY_AS_RECORDED =
  'A hidden input goes only to the screen that was recorded. Bring that screen up, and run the macro again.';

/** One run of a script on a terminal, as state that components can show. */
export class MacroRun {
  readonly script: Script;
  /** The last image that the terminal has reached. */
  image = $state(0);
  /** Set while the macro waits for the user at a pause. */
  resume = $state.raw<() => void>();
  halt = $state.raw<Halt>();
  readonly #stopper = new AbortController();

  constructor(script: Script) {
    this.script = script;
  }

  /** Whether the script reached its end. */
  async play(terminal: Terminal, options: MacroOptions): Promise<boolean> {
    const stop = await replay(terminal, this.script, {
      ...options,
      signal: this.#stopper.signal,
      onScreen: ({ image }) => (this.image = image),
      pause: async () => {
        await new Promise<void>((resolve) => (this.resume = resolve));
        this.resume = undefined;
      },
      goOn: (comparison, image) => this.#ask(comparison, image),
    });
    if (stop && stop.cause !== 'stopped') {
      const advice = stop.cause === 'different' && this.#hidesInputAfter(stop.image) ? ` ${ONLY_AS_RECORDED}` : '';
      const problem = new Problem(`Screen ${stop.image} ${TITLES[stop.cause]}`, stop.message + advice);
      this.halt = { problem, comparison: stop.comparison?.differences.length ? stop.comparison : undefined };
    }
    return !stop;
  }

  stop(): void {
    this.#stopper.abort();
  }

  #hidesInputAfter(image: number): boolean {
    const next = this.script.groups[image];
    return next?.kind === 'input' && next.read().entries.some((entry) => entry.hidden);
  }

  #ask(comparison: Comparison, image: number): false | Promise<boolean> {
    if (this.script.groups[image]?.kind !== 'input' || this.#hidesInputAfter(image)) return false;
    return new Promise((resolve) => {
      this.#stopper.signal.addEventListener('abort', () => resolve(false));
      const goOn = (): void => {
        this.halt = undefined;
        resolve(true);
      };
      const problem = new Problem(`Screen ${image} ${TITLES.different}`, 'The macro has typed nothing on it.');
      this.halt = { problem, comparison, goOn };
    });
  }
}
