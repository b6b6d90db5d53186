import type { Group, Input, Output } from '@greenroom/script';
import { differencesOf } from '@greenroom/script/match';
import type { Expected, Masks } from '@greenroom/script/match';
import { cellText } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import type { TerminalDriver } from '../driver/driver.ts';

export interface RecordedScreen extends Output {
  readonly image: number;
}

/** What the host showed between two keys, and what the user then sent. Either may be missing. */
export interface ReplayStep {
  readonly screens: readonly RecordedScreen[];
  readonly input?: Input & { readonly image: number };
  readonly pause: boolean;
}

/** The last step has no input. Screens are built a step at a time, so that a long script takes no more memory. */
export function* stepsOf(groups: readonly Group[]): Generator<ReplayStep, undefined> {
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
}

/** The least silence before a password, and before typing where there is no recorded screen to wait for. */
const MIN_SILENCE_MS = 250;

export const isBlank = ({ cells }: ScreenImage): boolean => cells.every((cell) => cellText(cell) === ' ');

/** Compares what the host writes with the screens of one step. */
export class StepWatcher {
  readonly step: ReplayStep;
  /** The screen that the input is typed on. */
  readonly awaited?: RecordedScreen;
  /** The live screen that matched each recorded one, if only for a moment. */
  readonly seen = new Map<RecordedScreen, ScreenImage>();
  readonly stop: () => void;
  /** Clear and SysReq can erase the screen with no write from the host, so a blank screen needs none. */
  readonly #needsNoWrite: boolean;
  readonly #driver: TerminalDriver;
  readonly #masks: Masks;
  #nextScreen = 0;

  constructor(driver: TerminalDriver, step: ReplayStep, masks: Masks) {
    this.#driver = driver;
    this.#masks = masks;
    this.step = step;
    this.awaited = step.screens.at(-1);
    this.#needsNoWrite = !this.awaited || isBlank(this.awaited.screen);
    this.stop = driver.terminal.on('output', () => this.noteScreen());
  }

  /** Notes which recorded screen the live one matches, if any. */
  noteScreen(): void {
    const { screens, input } = this.step;
    // The screen for an input counts only as it stands when the host has finished.
    const candidates = screens.slice(this.#nextScreen, input ? -1 : undefined);
    const index = candidates.findIndex((screen) => this.shows(screen));
    if (index < 0) return;
    this.seen.set(candidates[index], this.#driver.image());
    this.#nextScreen += index + 1;
  }

  /** The LU is not known until the host has given it. */
  get masks(): Masks {
    return { ...this.#masks, lu: this.#driver.terminal.status.lu };
  }

  shows(expected: Expected): boolean {
    return differencesOf(expected, this.#driver.image(), this.masks).length === 0;
  }

  get isReady(): boolean {
    const { input } = this.step;
    const driver = this.#driver;
    if (!driver.isConnected || (driver.needsWrite && !this.#needsNoWrite)) return false;
    return !driver.hostHasKeyboard || (input?.entries.length === 0 && driver.canInterrupt(input.key));
  }

  /**
   * Returns once the keyboard is free and the screen either matches or has stopped changing: many hosts free the
   * keyboard before their last write. Rejects with a `WaitError`.
   */
  async waitForScreen({ timeoutMs, patienceMs, settleMs }: Timing): Promise<void> {
    const { awaited, step } = this;
    const driver = this.#driver;
    const deadline = performance.now() + timeoutMs;
    const needsSilence = !awaited || step.input?.entries.some((entry) => entry.hidden);
    const silence = Math.max(settleMs, needsSilence ? MIN_SILENCE_MS : 0);
    // A script does not say how long an unsolicited screen took to come.
    const patience = step.screens.length > 1 ? Infinity : Math.max(silence, patienceMs + (awaited?.responseTime ?? 0));
    let unchanged: (Expected & { since: number }) | undefined;
    for (;;) {
      await driver.waitFor(() => this.isReady, deadline - performance.now());
      const now = performance.now();
      let until = driver.quietSince + silence;
      if (awaited && !this.shows(awaited)) {
        // A clock that ticks under a mask does not make a screen new.
        if (!unchanged || !this.shows(unchanged)) unchanged = { screen: driver.image(), masks: [], since: now };
        until = unchanged.since + patience;
      }
      const left = Math.min(until, deadline) - now;
      if (left <= 0) return;
      const { writes } = driver;
      await driver.waitUpTo(() => driver.writes !== writes || !this.isReady, left);
    }
  }
}
