import type { EditResult } from '../keyboard/erasing.ts';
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
};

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

  press(link: Link, key: Key): void {
    if (link.negotiation.hostEchoes) {
      const text = KEY_TEXT[key];
      const bytes = Array.from(text ?? '', (character) => character.charCodeAt(0));
      if (text) this.#send(link, bytes);
    } else if (key === 'Enter' || key === 'Newline') {
      this.#screen.write(NEW_LINE);
      this.#send(link, NEW_LINE);
    } else if (key === 'Erase' && this.#line.pop() !== undefined) this.#screen.eraseLastCharacter();
  }

  /** Sends the buffered line first, in case the host began to echo in the middle of it. */
  #send(link: Link, bytes: readonly number[]): void {
    link.send([...this.#line.splice(0), ...bytes]);
  }
}
