import type { SessionView } from '../tracer.ts';
import { formatLines } from './format.ts';
import { DISPLAY_MODES } from './modes.ts';
import type { Mode } from './modes.ts';
import type { Outputs } from './outputs.ts';
import { ScreenFilter } from './screen-filter.ts';

/** Conditions call these, and stopping there would use up the time of their wait. */
const READING_CALLS = ['scrhas', 'extract', 'value', 'numvalue'];

/** What a person who watches the program sees, in one mode of DISPLAY. */
export class Display {
  readonly mode: Mode;
  #name: string;
  readonly #outputs: Outputs;
  readonly #screens = new ScreenFilter();
  #screen = '';
  #statement = '';

  constructor(outputs: Outputs, name: string) {
    this.#outputs = outputs;
    this.#name = name;
    this.mode = DISPLAY_MODES[name];
  }

  get name(): string {
    return this.#name;
  }

  call(name: string, statement: string): void {
    this.#statement = formatLines(statement);
    this.#update(this.#statement);
    const stops = this.#name === 'SINGLE' && !READING_CALLS.includes(name);
    if (stops && !this.#outputs.step(this.#statement)) this.#name = 'ALL';
  }

  screen(session: SessionView): void {
    const screen = this.#screens.textIfChanged(session);
    if (screen) this.#update((this.#screen = formatLines(screen)));
  }

  line(text: string): void {
    this.#outputs.show(formatLines(text));
  }

  #update(change: string): void {
    if (this.#name === 'HOSTCODE' && this.#outputs.repaint)
      this.#outputs.repaint(`${this.#screen}\n${this.#statement}`);
    else this.#outputs.show(change);
  }
}
