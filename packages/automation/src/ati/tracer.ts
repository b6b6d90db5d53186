import type { ScreenImage } from '@greenroom/tn3270';
import type { AtiValue } from './values.ts';

/** The variables that the tracer keeps. */
export const TRACE_VARIABLES = [
  'TRACE',
  'DISPLAY',
  'AUDIT',
  'SHOWTYPE',
  'SHOWLINE',
  'LOGDEST',
  'LOGMAX',
  'LOGCOUNT',
  'LOGTRUNC',
] as const;
export type TraceVariable = (typeof TRACE_VARIABLES)[number];

/** A session as a tracer sees it. */
export interface SessionView {
  readonly name: string;
  readonly locked: boolean;
  /** The host has sent no screen yet. */
  readonly isConnecting: boolean;
  /** The same object until the terminal changes. It takes time to make, so ask only in order to show it. */
  image(): ScreenImage;
}

/** Stands in a traced call or result for a variable's value, which may be a password. */
export const WITHHELD: unique symbol = Symbol('(withheld)');

/**
 * Is told what a program does. Nothing that it is given holds a hidden field's text.
 * It is called on every transaction, so it returns at once where its modes are off.
 */
export interface Tracer {
  get(name: TraceVariable): AtiValue;
  /** Throws for a bad value. A number returned is the return code. */
  set(name: TraceVariable, value: string, current: SessionView | undefined): number | undefined;
  /** Keywords and `WITHHELD` are symbols, conditions are functions, and positions are arrays. */
  call(name: string, args: readonly unknown[]): void;
  result(value: unknown): void;
  /** `scrhas`, `extract` or `wait` has read the screen, which may be the same as last time. */
  screenRead(session: SessionView): void;
  /** `send` has typed its text. With `key`, that key is about to go to the host. */
  typed(session: SessionView, key?: string): void;
  /** A session is lost, undefined or could not be opened. */
  warning(text: string): void;
  /** What TRACE=ERROR is for: a wait that timed out, or a FIRST or LAST text that is not there. */
  error(text: string, session: SessionView | undefined): void;
  say(text: string, isPrinted: boolean): void;
  logwrt(text: string): void;
}
