import type { LockReason, OperatorError, SessionMode } from '../types.ts';

interface SavedLock {
  error: OperatorError | undefined;
  hostsTurn: boolean;
  beforeFirstScreen: boolean;
  keySent: 'waiting' | 'system' | undefined;
  queried: boolean;
}

/** Whether the keyboard is locked until the host acts, and not by a mistake or a lost connection. */
export const isHostLock = (lock: LockReason | undefined): boolean =>
  lock === 'connecting' || lock === 'waiting' || lock === 'system';

/** Why the keyboard is locked. Several reasons can hold at once, and each is lifted by its own event. */
export class KeyboardLock {
  error: OperatorError | undefined;
  /** The host has the turn to send (CONTENTION-RESOLUTION). Only the host can lift this. */
  hostsTurn = false;
  /** A key waits for an interrupted link. Only `KeyDelivery` lifts this, and it is not saved. */
  waitsForLink = false;
  /** A key would be taken for the answer to IND$FILE. Only the transfer lifts this, and it is not saved. */
  waitsForTransfer = false;
  #disconnected = true;
  #beforeFirstScreen = false;
  #keySent: 'waiting' | 'system' | undefined;
  #queried = false;

  get reason(): LockReason | undefined {
    if (this.#disconnected) return 'disconnected';
    if (this.error) return this.error;
    return this.#hostLock;
  }

  /** These two hold even where an operator error is the reason that shows. */
  get waitsForHost(): boolean {
    return this.#hostLock !== undefined;
  }

  get awaitsAnswer(): boolean {
    return this.#keySent === 'waiting';
  }

  /** The host has restored the keyboard, and has kept the turn to send. */
  get waitsOnlyForTurn(): boolean {
    return this.hostsTurn && this.#hostLock === 'system' && !this.#keySent && !this.#queried;
  }

  get #hostLock(): LockReason | undefined {
    if (this.waitsForLink || this.waitsForTransfer) return 'waiting';
    if (this.#beforeFirstScreen) return 'connecting';
    return this.#keySent ?? (this.#queried || this.hostsTurn ? 'system' : undefined);
  }

  save(): SavedLock {
    return {
      error: this.error,
      hostsTurn: this.hostsTurn,
      beforeFirstScreen: this.#beforeFirstScreen,
      keySent: this.#keySent,
      queried: this.#queried,
    };
  }

  load(saved: SavedLock): void {
    this.error = saved.error;
    this.hostsTurn = saved.hostsTurn;
    this.#beforeFirstScreen = saved.beforeFirstScreen;
    this.#keySent = saved.keySent;
    this.#queried = saved.queried;
  }

  modeChanged(mode: SessionMode): void {
    this.#disconnected = mode === 'disconnected';
    this.error = undefined;
    // After an UNBIND, the next application has still to restore the keyboard.
    if (mode === 'unbound' || mode === 'negotiating') this.#beforeFirstScreen = true;
    else if (mode !== '3270') this.restore();
    if (mode !== 'unbound') this.hostsTurn = this.#queried = false;
  }

  keySent(): void {
    this.#keySent = 'waiting';
  }

  queried(): void {
    this.#queried = true;
  }

  hostWrote(): void {
    this.#beforeFirstScreen = this.#queried = false;
    if (this.#keySent) this.#keySent = 'system';
  }

  /** The host's keyboard restore, or the Reset key. */
  restore(): void {
    this.error = this.#keySent = undefined;
    this.#beforeFirstScreen = this.#queried = false;
  }
}
