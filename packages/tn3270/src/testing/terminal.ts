import { RecordBuilder } from '../datastream/record-builder.ts';
import { fieldAt, linesOf, offsetOf, Terminal } from '../index.ts';
import { Host } from './host.ts';

/** An Erase/Write that frees the keyboard. */
export const screen = (options?) => new RecordBuilder(options);

/** A Write that frees the keyboard. */
export const update = (options?) => new RecordBuilder({ command: 'write', ...options });

/** One input field that starts at row 1, column 2, with the cursor in it. */
export const form = (field, options?) => screen(options).input(1, 2, field).cursor(1, 2);

/** The public terminal, attached to a host, with short ways to read it. */
class TestTerminal extends Terminal {
  host = new Host(this);

  /** Without the blanks at the end of each row, and the empty rows at the end of the screen. */
  get lines() {
    return linesOf(this.image())
      .map((line) => line.trimEnd())
      .join('\n')
      .trimEnd()
      .split('\n');
  }

  get cursor() {
    const { row, column } = this.image().cursor;
    return [row, column];
  }

  get size() {
    const { rows, columns } = this.image();
    return `${rows}x${columns}`;
  }

  fieldAt(row, column) {
    return fieldAt(this.image(), { row, column });
  }

  cellsAt(row, column, count) {
    const image = this.image();
    return image.cells.slice(offsetOf(image, { row, column })).slice(0, count);
  }

  /** Gives the result of the last. */
  pressAll(...keys) {
    return keys.map((key) => this.press(key)).at(-1);
  }

  /** Presses a key, and gives the record that it sends. */
  submit(key = 'Enter') {
    this.host.heard();
    this.press(key);
    return this.host.heard().join(' | ');
  }

  /** A list that gets the first argument of each event from now on. */
  record(event) {
    const seen = [];
    this.on(event, (value) => seen.push(value));
    return seen;
  }
}

/** Attached to a host that has said nothing yet. */
export const attached = (options?) => new TestTerminal(options);

/** In plain TN3270, showing this record. */
export function connected(record = screen(), options?) {
  const terminal = attached(options);
  terminal.host.agreeTn3270().send(record);
  return terminal;
}

/** In TN3270E with BIND-IMAGE, RESPONSES and SYSREQ, before any BIND. */
export function unbound(options?) {
  const terminal = attached(options);
  terminal.host.agreeTn3270e();
  return terminal;
}

/** In TN3270E, bound to an application that shows this record. */
export function bound(record = screen(), options?) {
  const terminal = unbound(options);
  terminal.host.bind().send(record);
  return terminal;
}
