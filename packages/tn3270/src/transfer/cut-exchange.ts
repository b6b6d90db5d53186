import { FieldBits } from '../codes.ts';
import { Device } from '../datastream/device.ts';
import { readModified } from '../datastream/inbound.ts';
import { Outcome } from '../datastream/outcome.ts';
import { halfword } from '../datastream/words.ts';
import type { ScreenBuffer } from '../screen/buffer.ts';
import { CutDecoder, CutEncoder } from './cut-code.ts';
import { CutAddress, cutDataFrame, cutDataIn, CutFrame, CutKey, CutRoom, CutStatus } from './cut.ts';
import { messageIn, OUT_OF_TURN, TOO_LARGE } from './progress.ts';
import type { Progress } from './progress.ts';

const MESSAGE_LENGTH = 96;
/** How often in a row one frame may be repeated, at the wish of either side. */
const MAX_REPEATS = 5;
/** The length of a command and its control character. */
const EMPTY_WRITE = 2;
const AUTO_SKIP = FieldBits.protected | FieldBits.numeric;

const isOneOf = (codes: object, code: number): boolean => Object.values(codes).includes(code);
const statusOf = (screen: ScreenBuffer): number =>
  (screen.code(CutAddress.status) << 8) | screen.code(CutAddress.status + 1);

export function showsCutFrame(screen: ScreenBuffer): boolean {
  const isMarked = screen.isField(CutAddress.mark) && (screen.field(CutAddress.mark) & AUTO_SKIP) === AUTO_SKIP;
  return isMarked && isOneOf(CutFrame, screen.code(0));
}

/**
 * The terminal's side of the CUT exchange. Frames are written to a device of its own, so that nobody who watches or
 * records the terminal sees them, or the keys that answer them.
 */
export class CutExchange {
  readonly #progress: Progress;
  readonly #device: Device;
  readonly #encoder: CutEncoder | undefined;
  readonly #decoder = new CutDecoder();
  /** The last frame that asked for data or brought some, and the answer to it. */
  #last?: { frame: string; reply: number[] };
  #repeats = 0;
  #isAnswered = false;

  constructor(progress: Progress, terminal: Device) {
    this.#progress = progress;
    this.#encoder = progress.outgoing && new CutEncoder(progress.outgoing);
    this.#device = new Device(terminal.profile);
    this.#device.load(terminal.save());
    this.#device.screen.cells.set(terminal.screen.cells);
    this.#device.screen.cursor = terminal.screen.cursor;
  }

  /** Undefined for a record that is meant for the terminal's own screen. */
  take(bytes: Uint8Array, start: number, end: number): Outcome | undefined {
    const { mode, ending } = this.#progress;
    if (mode === 'DFT' || ending) return undefined;
    const { screen } = this.#device;
    const { wrote, restoreKeyboard, reply, check } = this.#device.process(bytes, start, end);
    const mayBegin = screen.code(0) === CutFrame.control && isOneOf(CutStatus, statusOf(screen));
    if (!showsCutFrame(screen) || (!mode && !mayBegin)) return undefined;
    this.#progress.mode = 'CUT';
    // A frame may come in several writes. It is answered once, when one of them frees the keyboard.
    if (wrote && end - start > EMPTY_WRITE) this.#isAnswered = false;
    const isDue = restoreKeyboard && !this.#isAnswered;
    return Object.assign(new Outcome(), { check, reply: reply ?? (isDue ? this.answer() : undefined) });
  }

  /** Answers the frame that the host has written. */
  answer(): number[] {
    const { screen } = this.#device;
    const type = screen.code(0);
    this.#isAnswered = true;
    if (type === CutFrame.control) return this.#answerControl(statusOf(screen));
    if (this.#progress.fault) return this.#abort(this.#progress.fault, CutStatus.fileError);
    if (type !== CutFrame.retransmit && (type === CutFrame.dataRequest) !== (this.#encoder !== undefined)) {
      return this.#abort(OUT_OF_TURN);
    }
    const codes = this.#codes(0, CutAddress.response - 1);
    // A new frame differs from the last one, at least in its sequence number.
    const frame = String.fromCharCode(...codes);
    if (type === CutFrame.retransmit || frame === this.#last?.frame) return this.#repeat();
    const characters = this.#encoder ? [] : cutDataIn(codes);
    if (!characters) return this.#askAgain();
    this.#repeats = 0;
    const reply = this.#encoder ? this.#send(this.#encoder) : this.#receive(characters);
    this.#last = { frame, reply };
    return reply;
  }

  #answerControl(status: number): number[] {
    if (!isOneOf(CutStatus, status)) return this.#abort('The host sent a control code that is not known.');
    if (status !== CutStatus.started) {
      const { codePage } = this.#device.profile;
      const text = this.#codes(CutAddress.message, MESSAGE_LENGTH).map((code) => codePage.decode(code) || ' ');
      this.#progress.ending = { isComplete: status === CutStatus.complete, message: messageIn(text.join('')) };
    }
    return this.#press(CutKey.accept);
  }

  #send(encoder: CutEncoder): number[] {
    const frame = cutDataFrame(this.#sequence, encoder.take(CutRoom.upload));
    this.#progress.count = encoder.count;
    return this.#press(CutKey.accept, frame, CutAddress.upload);
  }

  #receive(characters: readonly number[]): number[] {
    const data = this.#decoder.decode(characters);
    if (!data) return this.#abort('The host sent a frame with a character that stands for no byte.');
    return this.#progress.receive(data) ? this.#press(CutKey.accept) : this.#abort(TOO_LARGE, CutStatus.fileError);
  }

  #repeat(): number[] {
    if (!this.#last) return this.#abort(OUT_OF_TURN);
    if (++this.#repeats > MAX_REPEATS) return this.#abort('The host asked for the same frame again and again.');
    return this.#last.reply;
  }

  #askAgain(): number[] {
    if (++this.#repeats > MAX_REPEATS) return this.#abort('The host sent a damaged frame again and again.');
    return this.#press(CutKey.retransmit, [CutFrame.retransmit, this.#sequence]);
  }

  #abort(fault: string, status: number = CutStatus.transmissionError): number[] {
    this.#progress.refuse(fault);
    return this.#press(CutKey.abort, [CutFrame.control, this.#sequence, ...halfword(status)]);
  }

  get #sequence(): number {
    const { screen } = this.#device;
    return screen.code(CutAddress.sequence + (screen.code(0) === CutFrame.dataRequest ? CutAddress.upload : 0));
  }

  #codes(address: number, count: number): number[] {
    return Array.from({ length: count }, (_, index) => this.#device.screen.code(address + index));
  }

  #press(aid: number, input: readonly number[] = [], address: number = CutAddress.response): number[] {
    const { screen, replyMode } = this.#device;
    screen.cells.set(input, address);
    if (input.length > 0) screen.setModified(address);
    this.#device.aid = aid;
    return readModified(screen, replyMode, aid);
  }
}
