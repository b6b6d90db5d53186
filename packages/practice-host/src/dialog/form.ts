import { offsetOf } from '@greenroom/tn3270';
import type { Position, ScreenSize } from '@greenroom/tn3270';
import { LEADER_WIDTH, Style, withLeader } from './panel.ts';
import type { Panel } from './panel.ts';

/** An input field. The position is that of its first character. */
export interface Input extends Position {
  readonly length: number;
  /** Stands to the left, with leader dots. */
  readonly caption?: string;
  /** Stands to the right. */
  readonly hint?: string;
  readonly numeric?: boolean;
  /** Never shown, and never sent back to the terminal. */
  readonly hidden?: boolean;
  readonly initial?: string;
}

/** The input fields of a screen, and what was typed into them. */
export class Form<Name extends string = string> {
  /** Trimmed and in capitals, as CICS hands input to most programs. */
  readonly values = {} as Record<Name, string>;
  /** The field that gets the cursor. The first by default. */
  focus?: Name;
  #faulty?: Name;
  readonly #inputs: [Name, Input][];
  readonly #hintColumn: number;

  constructor(inputs: Record<Name, Input>) {
    this.#inputs = Object.entries(inputs) as [Name, Input][];
    const hinted = this.#inputs.filter(([, input]) => input.hint);
    this.#hintColumn = Math.max(...hinted.map(([, input]) => input.column + input.length)) + 3;
    this.reset();
  }

  reset(): void {
    for (const [name, input] of this.#inputs) this.values[name] = input.initial ?? '';
    this.focus = this.#faulty = undefined;
  }

  /** Puts the cursor on a field and highlights it, until the next input. */
  markFaulty(name: Name): void {
    this.focus = this.#faulty = name;
  }

  /** A field that the terminal left out is empty, since one with text is drawn with its MDT on. */
  read(fields: ReadonlyMap<number, string>, cursor: Position, size: ScreenSize): void {
    this.focus = this.#faulty = undefined;
    for (const [name, input] of this.#inputs) {
      this.values[name] = (fields.get(offsetOf(size, input)) ?? '').trim().toUpperCase().slice(0, input.length);
      const offset = cursor.column - input.column;
      if (cursor.row === input.row && offset >= 0 && offset < input.length) this.focus = name;
    }
  }

  clearHiddenFields(): void {
    for (const [name, input] of this.#inputs) if (input.hidden) this.values[name] = '';
  }

  draw(panel: Panel): void {
    for (const [name, { row, column, length, caption, hint, numeric, hidden }] of this.#inputs) {
      const text = hidden ? '' : this.values[name];
      const faulty = name === this.#faulty;
      if (caption) panel.label(row, column - LEADER_WIDTH, withLeader(caption), faulty ? Style.error : Style.label);
      panel.input(row, column, {
        length,
        text,
        numeric,
        modified: text !== '',
        display: hidden ? 'hidden' : faulty ? 'bright' : 'normal',
        color: faulty ? 'red' : 'turquoise',
        highlight: faulty ? 'reverse' : 'underscore',
      });
      if (hint) panel.label(row, this.#hintColumn, hint, Style.frame);
    }
    const focused = this.#inputs.find(([name]) => name === this.focus) ?? this.#inputs.at(0);
    if (focused) panel.cursor(focused[1].row, focused[1].column);
  }
}
