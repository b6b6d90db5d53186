import type { SessionView } from '../tracer.ts';
import { formatScreen } from './format.ts';

/** Drops repeats, since a wait reads the same screen many times. */
export class ScreenFilter {
  #last?: string;

  /** The screen as text, unless that is what it gave last. */
  textIfChanged(session: SessionView): string | undefined {
    const text = formatScreen('Screen', session);
    return text === this.#last ? undefined : (this.#last = text);
  }
}
