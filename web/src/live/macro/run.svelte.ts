import { describeSent, inputCountOf, replay } from '@greenroom/automation/replay';
import type { ReplayOptions, Stop } from '@greenroom/automation/replay';
import type { Comparison } from '@greenroom/script/match';
import type { Script } from '@greenroom/script';
import type { Terminal } from '@greenroom/tn3270';
import { Problem } from '../../ui/problem.ts';
import { SentInputs } from './sent-inputs.svelte.ts';

export type MacroOptions = Pick<ReplayOptions, 'hidden' | 'masked' | 'masks' | 'thinkTime'>;

/** Why a macro has stopped, and what the user can do about it. */
export interface Halt {
  readonly problem: Problem;
  /** The number of the screen in the script. */
  readonly image: number;
  readonly comparison?: Comparison;
  /** The host has finished with this screen, so the comparison is not of a screen that is still to come. */
  readonly isDifferent?: boolean;
  /** Every input was sent and answered. Only the host's last screen is not the recorded one. */
  readonly isFinished?: boolean;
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
const FINISHED_DIFFERENTLY = new Problem(
  'Every input was sent',
  "The host's answer is not quite the recorded one, so read it below. Running the macro again does the work a second time.",
);

/** One run of a script on a terminal, as state that components can show. */
export class MacroRun {
  readonly script: Script;
  /** Set where the script is one of the user's drafts. */
  readonly draftId?: string;
  /** The last image that the terminal has reached. */
  image = $state(0);
  /** Set while the macro waits for the user at a pause. */
  resume = $state.raw<() => void>();
  halt = $state.raw<Halt>();
  readonly #terminal: Terminal;
  readonly #sent: SentInputs;
  readonly #stopper = new AbortController();

  constructor(script: Script, terminal: Terminal, draftId?: string) {
    this.script = script;
    this.draftId = draftId;
    this.#terminal = terminal;
    this.#sent = new SentInputs(terminal, (key) => {
      this.stop();
      const cause = 'The host changed the screen while the network was interrupted.';
      this.halt = { problem: this.#problem(`${key} was not sent`, cause), image: this.image };
    });
  }

  /** What the host has got so far, in words. Undefined where that is nothing. */
  get progress(): string | undefined {
    return this.#sent.count > 0 ? describeSent(this.#sent.count, this.script) : undefined;
  }

  /** Whether the script reached its end, with the screens that it has. */
  async play(options: MacroOptions): Promise<boolean> {
    const stop = await replay(this.#terminal, this.script, {
      ...options,
      signal: this.#stopper.signal,
      onScreen: ({ image }) => (this.image = image),
      onSent: () => this.#sent.add(),
      pause: async () => {
        await new Promise<void>((resolve) => (this.resume = resolve));
        this.resume = undefined;
      },
      goOn: (comparison, image) => this.#ask(comparison, image),
    });
    this.#sent.finish();
    if (stop && stop.cause !== 'stopped') this.halt = this.#haltFor(stop.cause, stop);
    return !stop;
  }

  stop(): void {
    this.#stopper.abort();
    this.#sent.finish();
  }

  #problem(title: string, message: string): Problem {
    return new Problem(title, `${message} ${describeSent(this.#sent.count, this.script)}`);
  }

  #haltFor(cause: keyof typeof TITLES, { image, message, ...stop }: Stop): Halt {
    const comparison = stop.comparison?.differences.length ? stop.comparison : undefined;
    const isDifferent = cause === 'different';
    const screen = { image, comparison, isDifferent };
    if (isDifferent && this.#sent.count === inputCountOf(this.script)) {
      return { ...screen, problem: FINISHED_DIFFERENTLY, isFinished: true };
    }
    const advice = isDifferent && this.#hidesInputAfter(image) ? ` ${ONLY_AS_RECORDED}` : '';
    return { ...screen, problem: this.#problem(`Screen ${image} ${TITLES[cause]}`, message + advice) };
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
      const problem = this.#problem(`Screen ${image} ${TITLES.different}`, 'The macro has typed nothing on it.');
      this.halt = { problem, image, comparison, isDifferent: true, goOn };
    });
  }
}
