import type { EditResult } from '../keyboard/erasing.ts';
import { isAidKey } from '../keyboard/keys.ts';
import type { Key } from '../keyboard/keys.ts';
import type { Link } from '../telnet/link.ts';
import type { LineScreen } from './line-screen.ts';

const NEW_LINE = [0x0d, 0x0a];
const MAX_LINE_LENGTH = 4096;

/** What keys send to a host that echoes each character itself. */
const KEY_TEXT: Partial<Record<Key, string>> = {
  Enter: '\r\n',
  Newline: '\n',
  Erase: '\b',
  Delete: '\x7f',
  Tab: '\t',
  Up: '\x1b[A',
  Down: '\x1b[B',
  Right: '\x1b[C',
  Left: '\x1b[D',
  Home: '\x1b[H',
  DeleteField: '\x15',
  Clear: '\x1b[2K',
};

/** Where the line is edited here, these act on it. Clear erases the screen with it. */
const LINE_KEYS: readonly Key[] = ['Enter', 'Newline', 'Erase', 'DeleteField', 'Clear'];

/** A VT220's numbers for F5 to F20, and x3270's for the rest. */
const FUNCTION_CODES = [15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34, 35, 36, 37, 38];

/** What x3270 sends for a PF or PA key. The first four are a VT100's. */
function functionText(key: Key): string | undefined {
  if (!isAidKey(key) || !key.startsWith('P')) return undefined;
  const index = Number(key.slice(2)) - 1;
  return index < 4 ? `\x1bO${'PQRS'[index]}` : `\x1b[${FUNCTION_CODES[index - 4]}~`;
}

/** What a key sends at once, if anything. */
const textOf = (link: Link, key: Key): string | undefined =>
  functionText(key) ?? (link.negotiation.hostEchoes ? KEY_TEXT[key] : undefined);

/** Typing to a line-mode host: a line at a time with local echo, or each character at once where the host echoes. */
export class LineInput {
  readonly #screen: LineScreen;
  #line: number[] = [];

  constructor(screen: LineScreen) {
    this.#screen = screen;
  }

  save(): number[] {
    return this.#line;
  }

  load(line: number[]): void {
    this.#line = line;
  }

  reset(): void {
    this.#line = [];
  }

  type(link: Link, byte: number): EditResult {
    if (link.negotiation.hostEchoes) this.#send(link, [byte]);
    else if (this.#line.length === MAX_LINE_LENGTH) return 'overflow';
    else {
      this.#line.push(byte);
      this.#screen.write([byte]);
    }
    return undefined;
  }

  takes(link: Link, key: Key): boolean {
    return textOf(link, key) !== undefined || (!link.negotiation.hostEchoes && LINE_KEYS.includes(key));
  }

  press(link: Link, key: Key): void {
    const text = textOf(link, key);
    if (text)
      this.#send(
        link,
        Array.from(text, (character) => character.charCodeAt(0)),
      );
    else if (key === 'Enter' || key === 'Newline') {
      this.#screen.write(NEW_LINE);
      this.#send(link, NEW_LINE);
    } else if (key === 'Erase') this.#erase(1);
    else if (key === 'DeleteField') this.#erase(this.#line.length);
  }

  #erase(count: number): void {
    for (let left = count; left > 0 && this.#line.pop() !== undefined; left--) this.#screen.eraseLastCharacter();
  }

  /** Sends the buffered line first: a function key follows it, or the host began to echo in the middle of it. */
  #send(link: Link, bytes: readonly number[]): void {
    link.send([...this.#line.splice(0), ...bytes]);
  }
}
