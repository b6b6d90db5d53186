import type { ScreenSize } from '../image/image.ts';
import { ScreenBuffer } from '../screen/buffer.ts';
import { pairDoubleBytes } from '../screen/double-byte.ts';
import { lostInput } from '../screen/hidden-text.ts';
import { Aid, Command, Wcc } from '../codes.ts';
import { badParameter, DataStreamError, Sense, unsupported } from './errors.ts';
import { FIELD_MODE, readBuffer, readModified } from './inbound.ts';
import type { ReplyMode } from './inbound.ts';
import { OrderWriter } from './orders.ts';
import { Outcome } from './outcome.ts';
import { DEFAULT_SIZE, isPossibleSize } from './profile.ts';
import type { DeviceProfile } from './profile.ts';
import { applyStructuredFields } from './structured-fields.ts';
import type { TransferPort } from './transfer-port.ts';

/** A channel-attached terminal has other codes for the same commands, and hosts send either. */
export const CHANNEL_COMMANDS: Readonly<Record<number, number>> = {
  0x01: Command.write,
  0x02: Command.readBuffer,
  0x05: Command.eraseWrite,
  0x06: Command.readModified,
  0x0d: Command.eraseWriteAlternate,
  0x0e: Command.readModifiedAll,
  0x0f: Command.eraseAllUnprotected,
  0x11: Command.writeStructuredField,
};
export const NO_OPERATION = 0x03;
const READ_COMMANDS: readonly number[] = [Command.readBuffer, Command.readModified, Command.readModifiedAll];

interface SavedDevice {
  replyMode: ReplyMode;
  aid: number;
  defaultSize: ScreenSize;
  alternateSize: ScreenSize;
  size: ScreenSize;
  hasPartition?: boolean;
}

/** The display station as the 3270 data stream sees it: it carries out commands, and knows nothing of Telnet. */
export class Device {
  readonly profile: DeviceProfile;
  readonly screen: ScreenBuffer;
  replyMode: ReplyMode = FIELD_MODE;
  /** The last key sent. A read by the host repeats it until the keyboard is restored. */
  aid: number = Aid.none;
  /** The file transfer under way. */
  transfer: TransferPort | undefined;
  #defaultSize = DEFAULT_SIZE;
  #alternateSize: ScreenSize;
  /** The host has made partition 0, and has not erased the whole screen since. */
  #hasPartition = false;
  readonly #writer: OrderWriter;

  constructor(profile: DeviceProfile) {
    this.profile = profile;
    this.#alternateSize = profile.size;
    this.screen = new ScreenBuffer(DEFAULT_SIZE, profile.size);
    this.#writer = new OrderWriter(this.screen, profile);
  }

  save(): SavedDevice {
    const { rows, columns } = this.screen;
    return {
      replyMode: this.replyMode,
      aid: this.aid,
      defaultSize: this.#defaultSize,
      alternateSize: this.#alternateSize,
      size: { rows, columns },
      hasPartition: this.#hasPartition,
    };
  }

  load(saved: SavedDevice): void {
    this.replyMode = saved.replyMode;
    this.aid = saved.aid;
    this.#defaultSize = saved.defaultSize;
    this.#alternateSize = saved.alternateSize;
    this.#hasPartition = saved.hasPartition ?? false;
    this.screen.erase(saved.size);
  }

  /** Takes the sizes of a BIND, unless this terminal cannot show them. No argument goes back to the model's. */
  setSizes(defaultSize = DEFAULT_SIZE, alternateSize = this.profile.size): void {
    const largest = this.profile.size;
    const fits = (size: ScreenSize): boolean =>
      isPossibleSize(size) && size.rows <= largest.rows && size.columns <= largest.columns;
    if (!fits(defaultSize) || !fits(alternateSize)) return;
    this.#defaultSize = defaultSize;
    this.#alternateSize = alternateSize;
  }

  erase(alternate: boolean): void {
    this.#hasPartition = false;
    this.screen.erase(alternate ? this.#alternateSize : this.#defaultSize);
  }

  /** Partition 0 is the whole screen. It changes size only where the host asks for the other of its two sizes. */
  createPartition(size?: ScreenSize): void {
    const isAsked = ({ rows, columns }: ScreenSize): boolean => rows === size?.rows && columns === size.columns;
    const wanted = [this.#defaultSize, this.#alternateSize].find(isAsked);
    if (wanted && !isAsked(this.screen) && !this.profile.x3270Quirks) this.screen.erase(wanted);
    this.screen.cursor = 0;
    this.#hasPartition = true;
  }

  /** Carries out an Outbound 3270DS. Neither erasing command changes the size of a partition that the host made. */
  writePartition(command: number, bytes: Uint8Array, start: number, outcome: Outcome): void {
    const erases = command === Command.eraseWrite || command === Command.eraseWriteAlternate;
    if (!erases || !this.#hasPartition) return this.write(command, bytes, start, bytes.length, outcome);
    const { rows, columns } = this.#defaultSize;
    const isDefault = this.screen.rows === rows && this.screen.columns === columns;
    try {
      this.write(isDefault ? Command.eraseWrite : Command.eraseWriteAlternate, bytes, start, bytes.length, outcome);
    } finally {
      this.#hasPartition = true;
    }
  }

  /** Marks the halves of each double-byte character again. Returns false if the text has an unpaired half or shift. */
  markDoubleBytes(): boolean {
    return !this.profile.codePage.doubleByte || pairDoubleBytes(this.screen, this.profile.x3270Quirks);
  }

  /** Carries out one record from the host. A bad one ends in `Outcome.check`. */
  process(bytes: Uint8Array, start: number, end: number): Outcome {
    const frame = this.transfer?.takeFrame(bytes, start, end);
    if (frame) return frame;
    const outcome = new Outcome();
    if (start === end) return outcome;
    try {
      this.#command(CHANNEL_COMMANDS[bytes[start]] ?? bytes[start], bytes, start + 1, end, outcome);
    } catch (error) {
      if (!(error instanceof DataStreamError)) throw error;
      outcome.check = { sense: error.sense, message: error.message };
    }
    if (outcome.wrote && !this.markDoubleBytes()) {
      outcome.check ??= { sense: Sense.parameterError, message: 'The host left double-byte text unfinished.' };
    }
    return outcome;
  }

  #command(command: number, bytes: Uint8Array, start: number, end: number, outcome: Outcome): void {
    if (command === NO_OPERATION) return;
    if (command === Command.writeStructuredField)
      return applyStructuredFields(this, bytes.subarray(start, end), outcome);
    outcome.reply = this.read(command, this.aid);
    if (!outcome.reply) this.write(command, bytes, start, end, outcome);
  }

  /** The reply to a read command. Undefined for any other command. */
  read(command: number, aid: number): number[] | undefined {
    if (!READ_COMMANDS.includes(command)) return undefined;
    if (aid === Aid.structuredField && command !== Command.readBuffer && this.transfer) return this.transfer.lastReply;
    const lost = lostInput(this.screen);
    // A restore lost this hidden text. In an input field the operator was told, so the field is sent empty. The text of
    // a protected field cannot be typed again.
    if (lost !== undefined && !this.screen.acceptsInput(lost)) {
      throw badParameter('The host asked for hidden text that was not kept. Press Clear.');
    }
    if (command === Command.readBuffer) return readBuffer(this.screen, this.replyMode, aid, this.profile.x3270Quirks);
    return readModified(this.screen, this.replyMode, aid, command === Command.readModifiedAll);
  }

  /** Carries out a command that changes the screen. Its write control character is at `start`. */
  write(command: number, bytes: Uint8Array, start: number, end: number, outcome: Outcome): void {
    const erases = command === Command.eraseWrite || command === Command.eraseWriteAlternate;
    if (!erases && command !== Command.write && command !== Command.eraseAllUnprotected) {
      throw unsupported('command', command);
    }
    outcome.wrote = true;
    if (command === Command.eraseAllUnprotected) {
      this.screen.eraseInput();
      outcome.restoreKeyboard = true;
      return;
    }
    if (erases) this.erase(command === Command.eraseWriteAlternate);
    if (start === end) throw badParameter('The host sent a write without its control character.');
    const wcc = bytes[start];
    if (erases && wcc & Wcc.reset) this.replyMode = FIELD_MODE;
    if (!erases && wcc & Wcc.resetModified) this.screen.resetModified();
    if (wcc & Wcc.restoreKeyboard) outcome.restoreKeyboard = true;
    if (wcc & Wcc.alarm) outcome.alarm = true;
    this.#writer.apply(bytes, start + 1, end);
  }
}
