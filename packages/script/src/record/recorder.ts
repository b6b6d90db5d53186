import { cellText, isHostLock } from '@greenroom/tn3270';
import type { HostKey, ScreenImage, Terminal } from '@greenroom/tn3270';
import { LIMITS } from '../model.ts';
import type { Header } from '../model.ts';
import { formatHeader, formatInput, formatOutput } from '../write/format.ts';
import { isErased, ScreenWatch } from './screen-watch.ts';

export interface RecorderOptions extends Header {
  /** The clock, in milliseconds. `Date.now` by default. */
  readonly now?: () => number;
  /** The text of an image, from 1. The latest image comes again, with the same number, when the host adds to it. */
  readonly onImage?: (number: number, text: string) => void;
  /** The most images to record. By default, as many as a script may have. */
  readonly imageLimit?: number;
  /** The script has reached its limit, and the recorder has stopped. */
  readonly onFull?: () => void;
}

/** Many hosts free the keyboard before their last write. Writes this soon afterwards belong to the same screen. */
const SETTLE_MS = 500;
/** The most screens to record between two keys, apart from the host's answer. Each further one replaces the last. */
const MAX_UNSOLICITED = 5;
/** In characters. The file then stays readable even in three-byte UTF-8, with room for annotation. */
const MAX_TEXT = LIMITS.size / 4;

const isDigitOrBlank = (cell: string): boolean => /^[\d ]$/.test(cellText(cell));

/** A clock or a counter that ticks is not a new screen. */
const differsOnlyInDigits = (a: ScreenImage, b: ScreenImage): boolean =>
  a.cells.length === b.cells.length &&
  a.cells.every(
    (cell, offset) => cell === b.cells[offset] || (isDigitOrBlank(cell) && isDigitOrBlank(b.cells[offset])),
  );

const sameText = (a: ScreenImage, b: ScreenImage): boolean => a.cells.every((cell, offset) => cell === b.cells[offset]);

/** Records a terminal as a script, from the screen that it shows now until `stop`. It sets no timers. */
export class Recorder {
  readonly #terminal: Terminal;
  readonly #options: RecorderOptions;
  readonly #now: () => number;
  readonly #watch: ScreenWatch;
  readonly #groups: string[] = [];
  #listening: (() => void)[];
  #size = 0;
  /** The latest output. */
  #screen?: ScreenImage;
  #responseTime?: number;
  #endsWithOutput = false;
  /** When the last key was sent, if the latest output answers it or its answer has not come yet. */
  #sentAt?: number;
  /** When the operator's think time began. */
  #thinkingSince: number;
  /** Until then, a write is part of the latest output. Infinity while the host has the keyboard. */
  #openUntil: number;
  #unsolicited = 0;

  constructor(terminal: Terminal, options: RecorderOptions = {}) {
    this.#terminal = terminal;
    this.#options = options;
    this.#now = options.now ?? Date.now;
    this.#watch = new ScreenWatch(terminal.image());
    this.#thinkingSince = this.#now();
    this.#openUntil = this.#hostHasKeyboard ? Infinity : -Infinity;
    this.#listening = [
      terminal.on('output', () => this.#written()),
      terminal.on('send', (key, screen) => this.#sent(key, screen)),
      terminal.on('change', () => this.#changed()),
    ];
    const { untouched } = this.#watch;
    if (terminal.status.mode !== 'disconnected' && !isErased(untouched)) this.#putOutput(untouched, 'add');
  }

  get imageCount(): number {
    return this.#groups.length;
  }

  /** The script so far. It is whole at every moment. */
  get text(): string {
    return formatHeader(this.#options) + this.#groups.join('');
  }

  /** Gives the script. */
  stop(): string {
    for (const stopListening of this.#listening) stopListening();
    this.#listening = [];
    return this.text;
  }

  get #hostHasKeyboard(): boolean {
    return isHostLock(this.#terminal.status.lock);
  }

  #changed(): void {
    this.#watch.changed(this.#terminal.image());
    if (this.#openUntil !== Infinity || this.#hostHasKeyboard) return;
    // The keyboard came free without a write, as it does with Reset.
    this.#openUntil = this.#now() + SETTLE_MS;
    if (this.#sentAt !== undefined) this.#thinkingSince = this.#now();
  }

  #written(): void {
    const now = this.#now();
    const screen = this.#watch.written(this.#terminal.image());
    const before = this.#endsWithOutput ? this.#screen : undefined;
    const settling = this.#openUntil !== Infinity && now <= this.#openUntil;
    const answering = !before || this.#openUntil === Infinity;
    if (!answering && !settling) return this.#writtenUnsolicited(screen, before, now);

    const lengthensAnswer = answering || !sameText(screen, before);
    if (this.#sentAt !== undefined && lengthensAnswer) this.#responseTime = now - this.#sentAt;
    if (this.#unsolicited === 0 && lengthensAnswer) this.#thinkingSince = now;
    if (this.#hostHasKeyboard) this.#openUntil = Infinity;
    else if (answering) this.#openUntil = now + SETTLE_MS;
    this.#putOutput(screen, before ? 'replace' : 'add');
  }

  #writtenUnsolicited(screen: ScreenImage, before: ScreenImage, now: number): void {
    if (differsOnlyInDigits(screen, before)) return this.#putOutput(screen, 'replace');
    this.#sentAt = this.#responseTime = undefined;
    this.#openUntil = this.#hostHasKeyboard ? Infinity : now + SETTLE_MS;
    this.#putOutput(screen, ++this.#unsolicited > MAX_UNSOLICITED ? 'replace' : 'add');
  }

  #sent(key: HostKey, screen: ScreenImage): void {
    const now = this.#now();
    const { untouched } = this.#watch;
    // Clear, a new session and a change of mode erase the screen without a write.
    if (!this.#screen || (isErased(untouched) && !isErased(this.#screen))) {
      this.#responseTime = undefined;
      this.#putOutput(untouched, 'add');
    }
    const recorded = this.#screen!;
    const input = {
      key,
      ...this.#watch.sent(screen, recorded),
      thinkTime: now - this.#thinkingSince,
      clockTime: new Date(now).toTimeString().slice(0, 8),
      sequence: this.imageCount + 1,
    };
    this.#sentAt = this.#thinkingSince = now;
    this.#endsWithOutput = false;
    this.#unsolicited = 0;
    this.#put(input.sequence, formatInput(input, recorded));
  }

  #putOutput(screen: ScreenImage, how: 'add' | 'replace'): void {
    const sequence = this.imageCount + (how === 'add' ? 1 : 0);
    this.#screen = screen;
    this.#endsWithOutput = true;
    this.#put(sequence, formatOutput({ screen, responseTime: this.#responseTime, sequence }));
  }

  #put(number: number, text: string): void {
    const replaced = this.#groups[number - 1] ?? '';
    if (text === replaced || this.#listening.length === 0) return;
    this.#size += text.length - replaced.length;
    if (this.#size > MAX_TEXT || number > (this.#options.imageLimit ?? LIMITS.images)) {
      this.stop();
      this.#options.onFull?.();
      return;
    }
    this.#groups[number - 1] = text;
    this.#options.onImage?.(number, text);
  }
}
