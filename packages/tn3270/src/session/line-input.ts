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

  reset(): void {
    this.#line = [];
  }

  type(link: Link, byte: number): void {
    if (link.negotiation.hostEchoes) return link.send([byte]);
    if (this.#line.length === MAX_LINE_LENGTH) return;
    this.#line.push(byte);
    this.#screen.write([byte]);
  }

  press(link: Link, key: Key): void {
    if (link.negotiation.hostEchoes) {
      const text = KEY_TEXT[key];
      if (text) link.send(Array.from(text, (character) => character.charCodeAt(0)));
    } else if (key === 'Enter' || key === 'Newline') {
      const line = this.#line.splice(0);
      this.#screen.write(NEW_LINE);
      link.send([...line, ...NEW_LINE]);
    } else if (key === 'Erase' && this.#line.pop() !== undefined) this.#screen.rubOut();
  }
}
