import { Ebcdic } from '../codes.ts';
import type { Device } from '../datastream/device.ts';
import type { KeyboardSettings, KeyResult, OperatorError } from '../types.ts';
import type { Glyph } from './encode.ts';
import { deleteCharacter, deleteField, eraseLeft, eraseToEndOfField } from './erasing.ts';
import type { EditResult } from './erasing.ts';
import type { EditKey } from './keys.ts';
import { KeyboardLock } from './lock.ts';
import { typeGlyph } from './typing.ts';

/** What a key does. It runs at once, or when the keyboard unlocks. */
export type KeyAction = () => EditResult;

export const MAX_TYPE_AHEAD = 4096;

/** The keyboard's state: its lock, insert mode and type-ahead buffer. */
export class Keyboard {
  readonly lock = new KeyboardLock();
  readonly settings: KeyboardSettings;
  insert = false;
  readonly #device: Device;
  #typedAhead: KeyAction[] = [];

  constructor(device: Device, settings: KeyboardSettings) {
    this.#device = device;
    this.settings = settings;
  }

  get typedAhead(): number {
    return this.#typedAhead.length;
  }

  /**
   * Runs an action, or queues it while the host has locked the keyboard. With `clearsError`, it first clears an
   * operator error.
   */
  runOrQueue(action: KeyAction, clearsError = false): KeyResult {
    // Lost input is not the operator's mistake, so any key clears that error and the text can be typed again at once.
    if (clearsError ? this.lock.error !== 'minus-function' : this.lock.error === 'lost-input')
      this.lock.error = undefined;
    const { reason, error } = this.lock;
    // A key that a listener presses between the unlock and `runTypeAhead` must not run before the queued keys.
    if (!reason && this.#typedAhead.length === 0) return this.#run(action);
    const canWait = this.settings.typeAhead && !error && reason !== 'disconnected';
    if (!canWait || this.#typedAhead.length === MAX_TYPE_AHEAD) return 'locked';
    this.#typedAhead.push(action);
    return 'queued';
  }

  /** Runs what was typed ahead, until it runs out or locks the keyboard again. */
  runTypeAhead(): void {
    while (this.#typedAhead.length > 0 && !this.lock.reason) this.#run(this.#typedAhead.shift()!);
  }

  /** The first Reset only drops what was typed ahead, where there is any. */
  reset(): void {
    if (this.#typedAhead.length > 0) this.dropTypeAhead();
    else this.restore();
  }

  restore(): void {
    this.insert = false;
    this.lock.restore();
  }

  dropTypeAhead(): void {
    this.#typedAhead = [];
  }

  refuse(error: OperatorError): OperatorError {
    this.lock.error = error;
    // The keys typed after an error were meant for a position that the cursor never reached.
    this.dropTypeAhead();
    return error;
  }

  type(glyph: Glyph): EditResult {
    return typeGlyph(this.#device, glyph, this.insert, this.settings);
  }

  edit(key: EditKey): EditResult {
    const { screen } = this.#device;
    switch (key) {
      case 'Delete':
        return deleteCharacter(screen);
      case 'Erase':
        return eraseLeft(screen);
      case 'EraseEOF':
        return eraseToEndOfField(screen);
      case 'DeleteField':
        return deleteField(screen);
      case 'Dup':
        return this.type([Ebcdic.dup]);
      case 'FieldMark':
        return this.type([Ebcdic.fieldMark]);
      case 'EraseInput':
        screen.eraseInput();
        return undefined;
    }
  }

  #run(action: KeyAction): KeyResult {
    const error = action();
    this.#device.markDoubleBytes();
    return error ? this.refuse(error) : 'ok';
  }
}
