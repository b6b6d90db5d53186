import type { Group, Input, Output } from '@greenroom/script';
import { differencesOf } from '@greenroom/script/match';
import type { Expected, Masks } from '@greenroom/script/match';
import type { ScreenImage, Terminal } from '@greenroom/tn3270';
import { hostHasKeyboard, waitFor, waitUpTo } from '../wait.ts';

export interface RecordedScreen extends Output {
  readonly image: number;
}

/** What the host showed between two keys, and what the user then sent. Either may be missing. */
export interface Turn {
  readonly screens: readonly RecordedScreen[];
  readonly input?: Input & { readonly image: number };
  readonly pause: boolean;
}

/** The last turn has no input. Screens are built a turn at a time, so that a long script takes no more memory. */
export function* turnsOf(groups: readonly Group[]): Generator<Turn, undefined> {
  let screens: RecordedScreen[] = [];
  let pause = false;
  for (const [index, group] of groups.entries()) {
    pause ||= group.pause;
    if (group.kind === 'output') screens.push({ ...group.read(), image: index + 1 });
    else {
      yield { screens, input: { ...group.read(), image: index + 1 }, pause };
      [screens, pause] = [[], false];
    }
  }
  yield { screens, pause };
}

export interface Timing {
  readonly timeoutMs: number;
  readonly patienceMs: number;
  readonly settleMs: number;
  readonly signal?: AbortSignal;
}

/** The least silence before a password, and before typing where there is no recorded screen to wait for. */
const CAUTION_MS = 250;

/** Follows the host through one turn. */
export class TurnWatch {
  readonly turn: Turn;
  /** The screen that the input is typed on. */
  readonly awaited?: RecordedScreen;
  /** The live screen that matched each recorded one, if only for a moment. */
  readonly seen = new Map<RecordedScreen, ScreenImage>();
  readonly stop: () => void;
  /** Whether the screen can be taken for the answer once the keyboard is free. Some keys do not lock it. */
  answered = false;
  readonly #terminal: Terminal;
  readonly #masks: Masks;
  #writes = 0;
  #writtenAt = performance.now();
  #nextScreen = 0;

  constructor(terminal: Terminal, turn: Turn, masks: Masks) {
    this.#terminal = terminal;
    this.#masks = masks;
    this.turn = turn;
    this.awaited = turn.screens.at(-1);
    this.stop = terminal.on('output', () => {
      this.#writes++;
      this.#writtenAt = performance.now();
      this.look();
    });
  }

  /** Takes the screen as the host's doing. */
  look(): void {
    this.answered = true;
    const { screens, input } = this.turn;
    // The screen for an input counts only as it stands when the host has finished.
    const candidates = screens.slice(this.#nextScreen, input ? -1 : undefined);
    const index = candidates.findIndex((screen) => this.shows(screen));
    if (index < 0) return;
    this.seen.set(candidates[index], this.#terminal.image());
    this.#nextScreen += index + 1;
  }

  /** The LU is not known until the host has given it. */
  get masks(): Masks {
    return { ...this.#masks, lu: this.#terminal.status.lu };
  }

  shows(expected: Expected): boolean {
    return differencesOf(expected, this.#terminal.image(), this.masks).length === 0;
  }

  get isReady(): boolean {
    const { input } = this.turn;
    // These two are pressed to get at a host that keeps the keyboard.
    const interrupts = (input?.key === 'Attn' || input?.key === 'SysReq') && input.entries.length === 0;
    const { mode, lock } = this.#terminal.status;
    if (mode === 'disconnected' || lock === 'connecting') return false;
    return (this.answered || !this.awaited) && (interrupts || !hostHasKeyboard(this.#terminal));
  }

  /**
   * Returns once the keyboard is free and the screen either matches or has stopped changing: many hosts free the
   * keyboard before their last write. Rejects with a `WaitError`.
   */
  async arrival({ timeoutMs, patienceMs, settleMs, signal }: Timing): Promise<void> {
    const { awaited, turn } = this;
    const terminal = this.#terminal;
    const deadline = performance.now() + timeoutMs;
    const cautious = !awaited || turn.input?.entries.some((entry) => entry.hidden);
    const silence = Math.max(settleMs, cautious ? CAUTION_MS : 0);
    // A script does not say how long an unsolicited screen took to come.
    const patience = turn.screens.length > 1 ? Infinity : Math.max(silence, patienceMs + (awaited?.responseTime ?? 0));
    let standing: (Expected & { since: number }) | undefined;
    for (;;) {
      await waitFor(terminal, () => this.isReady, { timeoutMs: deadline - performance.now(), signal });
      const now = performance.now();
      let until = this.#writtenAt + silence;
      if (awaited && !this.shows(awaited)) {
        // A clock that ticks under a mask does not make a screen new.
        if (!standing || !this.shows(standing)) standing = { screen: terminal.image(), masks: [], since: now };
        until = standing.since + patience;
      }
      const left = Math.min(until, deadline) - now;
      if (left <= 0) return;
      const writes = this.#writes;
      await waitUpTo(terminal, () => this.#writes !== writes || !this.isReady, { timeoutMs: left, signal });
    }
  }
}
