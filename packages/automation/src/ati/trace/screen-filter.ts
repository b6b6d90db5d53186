import type { SessionView } from '../tracer.ts';
import { formatScreen } from './format.ts';

/** A wait reads one screen many times, but it is worth showing once. */
export class ScreenFilter {
  #last?: string;

  /** The screen as text, unless that is what it gave last. */
  fresh(session: SessionView): string | undefined {
    const text = formatScreen('Screen', session);
    return text === this.#last ? undefined : (this.#last = text);
  }
}
