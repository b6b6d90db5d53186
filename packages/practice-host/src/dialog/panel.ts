import { offsetOf } from '@greenroom/tn3270';
import type { FieldAttributes, ScreenSize } from '@greenroom/tn3270';
import { encodeAddress, Order, RecordBuilder } from '@greenroom/tn3270/wire';
import type { RecordOptions } from '@greenroom/tn3270/wire';
import { CODE_PAGE } from '../server/ebcdic.ts';

/** The colours of IBM's Common User Access. Brightness carries the meaning where there is no colour. */
export const Style = {
  title: { color: 'neutral-white', display: 'bright' },
  frame: { color: 'blue' },
  heading: { color: 'blue', display: 'bright' },
  label: { color: 'green' },
  value: { color: 'turquoise' },
  emphasis: { color: 'yellow', display: 'bright' },
  error: { color: 'red', display: 'bright' },
} as const satisfies Record<string, Partial<FieldAttributes>>;

/** A record that knows the size and the abilities of the terminal that it is for. */
export class Panel extends RecordBuilder {
  readonly size: ScreenSize;
  readonly extended: boolean;

  constructor(options: RecordOptions & { size: ScreenSize; extended: boolean }) {
    super({ ...options, codePage: CODE_PAGE });
    this.size = options.size;
    this.extended = options.extended;
  }

  /** Replaces a whole row with one text, which is cut to fit. */
  line(row: number, text: string, style: Partial<FieldAttributes>): this {
    const { columns } = this.size;
    return this.label(row, 2, text.slice(0, columns - 2), style).eraseTo((row % this.size.rows) + 1, 1);
  }

  /** One row for each text, from this row down. */
  lines(row: number, column: number, texts: readonly string[], style: Partial<FieldAttributes> = Style.label): this {
    texts.forEach((text, index) => this.label(row + index, column, text, style));
    return this;
  }

  /** A caption with leader dots, and its value 16 columns on. */
  labelledValue(
    row: number,
    column: number,
    caption: string,
    value: string,
    style: Partial<FieldAttributes> = Style.value,
  ): this {
    return this.label(row, column, withLeader(caption, ':'), Style.label).label(
      row,
      column + LEADER_WIDTH,
      value,
      style,
    );
  }

  /** A line across the screen. */
  rule(row: number): this {
    const { rows, columns } = this.size;
    const stop = encodeAddress(offsetOf(this.size, { row, column: columns }), rows * columns);
    this.label(row, 2, '', Style.frame).bytes(Order.repeatToAddress, ...stop);
    return this.text(this.extended ? '─' : '-');
  }
}

/** From the start of a caption to the start of its value. */
export const LEADER_WIDTH = 16;

/** `Item . . . . .`: the dots of every caption line up. */
export function withLeader(caption: string, last = '.'): string {
  const dots = `${' .'.repeat(LEADER_WIDTH / 2 - 2)} ${last}`;
  return `${caption} ${dots.slice(caption.length + 1)}`;
}
