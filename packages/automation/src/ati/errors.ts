import type { LockReason, ScreenImage } from '@greenroom/tn3270';

interface Circumstances {
  readonly screen?: ScreenImage;
  readonly lock?: LockReason;
}

/** What ends a program: a time-out under ONERROR, too many lost sessions, or a call that ATI does not allow. */
export class AtiError extends Error {
  override readonly name = 'AtiError';
  /** For a time-out or a lost session, the screen at that moment. */
  declare readonly screen?: ScreenImage;
  /** Why the keyboard was locked then. */
  readonly lock?: LockReason;

  constructor(message: string, { screen, lock }: Circumstances = {}) {
    super(message);
    this.lock = lock;
    // Not enumerable, or Node would print its cells with the error.
    Object.defineProperty(this, 'screen', { value: screen });
  }
}
