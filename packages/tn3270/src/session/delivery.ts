import { Emitter } from '../emitter.ts';
import type { Keyboard } from '../keyboard/keyboard.ts';
import type { HostKey } from '../keyboard/keys.ts';
import type { KeyResult, SessionMode } from '../types.ts';

/** A key for the host that an interrupted link keeps waiting. */
export interface WaitingKey {
  readonly key: HostKey;
  /** Its record was given to the transport, so it may be at the host already. Otherwise Reset withdraws it. */
  readonly isSent: boolean;
}

interface DeliveryEvents {
  /** Reset took back a key that had not been sent. */
  withdrawn(key: HostKey): void;
  /** Reset freed the keyboard after this key had gone to the host. */
  resetAfterSending(key: HostKey): void;
  /** The host wrote while this key was held, so it was dropped. */
  outdated(key: HostKey): void;
  /** Typing or keys were refused, or dropped from the type-ahead buffer. */
  inputDropped(): void;
}

/**
 * Decides what keys do over a transport that can be interrupted and then delivers late, by the rules of
 * docs/connections.md. It changes nothing until the transport's owner sets `requestConfirmation`.
 */
export class KeyDelivery extends Emitter<DeliveryEvents> {
  /** Tests the link. The owner answers with `confirm` or `interrupt`, and never within this call. */
  requestConfirmation?: () => void;
  readonly #keyboard: Keyboard;
  readonly #mode: () => SessionMode;
  #isInterrupted = false;
  #lastSent?: HostKey;
  /** Nothing shows yet that the last key has arrived. */
  #isUnconfirmed = false;
  /** No record is made of it until it is sent, so withdrawing it leaves no trace. */
  #held?: { key: HostKey; send: () => void };
  #isResetPending = false;

  constructor(keyboard: Keyboard, mode: () => SessionMode) {
    super();
    this.#keyboard = keyboard;
    this.#mode = mode;
  }

  get isInterrupted(): boolean {
    return this.#isInterrupted;
  }

  /** Reset has been pressed, and acts once the link is confirmed. */
  get isResetPending(): boolean {
    return this.#isResetPending;
  }

  get waitingKey(): WaitingKey | undefined {
    if (this.#held) return { key: this.#held.key, isSent: false };
    const isUnanswered = this.#isUnconfirmed || this.#keyboard.lock.awaitsAnswer;
    const isDelayed = this.#isInterrupted || this.#isResetPending;
    return this.#lastSent && isUnanswered && isDelayed ? { key: this.#lastSent, isSent: true } : undefined;
  }

  /** A key that would go to the host now must wait for the link, or for the key before it. */
  get mustHold(): boolean {
    return this.#isInterrupted || this.#isUnconfirmed;
  }

  /** Asked before each keystroke. Typed ahead, it would act much later, on a screen that nobody has seen. */
  refusesInput(): boolean {
    const refuses =
      this.#held !== undefined ||
      (this.#isResetPending && this.#isUnconfirmed) ||
      (this.#isInterrupted && this.#keyboard.lock.waitsForHost);
    if (refuses) this.emit('inputDropped');
    return refuses;
  }

  hold(key: HostKey, send: () => void): void {
    this.#held = { key, send };
    this.#updateLock();
  }

  keySent(key: HostKey): void {
    this.#lastSent = key;
    this.#isUnconfirmed = this.requestConfirmation !== undefined;
    this.requestConfirmation?.();
  }

  /** The Reset key. On a link that has gone silent, freeing the keyboard would look like taking the last key back. */
  reset(): KeyResult {
    const keyboard = this.#keyboard;
    if (this.#held) this.emit('withdrawn', this.#takeHeld().key);
    else if (this.#isInterrupted && keyboard.lock.waitsForHost) return 'locked';
    else if (this.requestConfirmation && keyboard.lock.awaitsAnswer && keyboard.typedAhead === 0) {
      this.#isResetPending = true;
      this.requestConfirmation();
    } else keyboard.reset();
    return 'ok';
  }

  /** The host wrote, or the mode changed. What was meant for the screen before must not act on this one. */
  screenChanged(): void {
    if (this.#isResetPending) this.#dropTypeAhead();
    this.#isUnconfirmed = this.#isResetPending = false;
    if (this.#held && this.#isInterrupted) this.emit('outdated', this.#takeHeld().key);
    this.#updateLock();
  }

  /** The link is down, or has stopped answering. */
  interrupt(): void {
    if (this.#isInterrupted) return;
    this.#dropTypeAhead();
    if (this.#held) this.emit('inputDropped');
    this.#held = undefined;
    this.#isResetPending = false;
    this.#isInterrupted = true;
    this.#updateLock();
  }

  /** The other end has all that was sent, and all that the host wrote before has arrived. */
  confirm(): void {
    this.#isInterrupted = this.#isUnconfirmed = false;
    this.#updateLock();
    if (this.#isResetPending) {
      this.#isResetPending = false;
      this.#keyboard.restore();
      if (this.#lastSent) this.emit('resetAfterSending', this.#lastSent);
    }
    if (this.#held) this.#takeHeld().send();
    this.#keyboard.runTypeAhead();
  }

  linkClosed(): void {
    this.#held = this.#lastSent = this.requestConfirmation = undefined;
    this.#isInterrupted = this.#isUnconfirmed = this.#isResetPending = false;
    this.#updateLock();
  }

  #takeHeld(): { key: HostKey; send: () => void } {
    const held = this.#held!;
    this.#held = undefined;
    this.#updateLock();
    return held;
  }

  #dropTypeAhead(): void {
    if (this.#keyboard.typedAhead > 0) this.emit('inputDropped');
    this.#keyboard.dropTypeAhead();
  }

  /** Attn, and any key in line mode, reach the host without locking the keyboard, and would pile up. */
  #updateLock(): void {
    const wouldPileUp = this.#isInterrupted && (this.#isUnconfirmed || this.#mode() === 'line');
    this.#keyboard.lock.waitsForLink = this.#held !== undefined || wouldPileUp;
  }
}
