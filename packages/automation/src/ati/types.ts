import type { LockReason, ScreenImage } from '@greenroom/tn3270';
import type { CASI, EOL, FIRST, LAST } from './keywords.ts';

/** Both count from 1, or back from the last row or column where they are negative. */
export type RowCol = readonly [row: number, column: number];

export interface SearchOptions {
  /** The character that stands for any one character. */
  readonly wc?: string;
}

export type Occurrence = typeof FIRST | typeof LAST;

type Search =
  | [text: string, options?: SearchOptions]
  | [text: string, from: RowCol, options?: SearchOptions]
  | [text: string, from: RowCol, length: number, options?: SearchOptions]
  | [text: string, corner: RowCol, oppositeCorner: RowCol, options?: SearchOptions]
  | [text: string, after: Occurrence, anchor: string, options?: SearchOptions];
export type ScrhasArguments = Search | [casi: typeof CASI, ...Search];

type Length = number | typeof EOL;
export type ExtractArguments =
  | [length: Length, options?: SearchOptions]
  | [length: Length, from: RowCol, options?: SearchOptions]
  | [length: Length, after: Occurrence, anchor: string, options?: SearchOptions]
  | [length: Length, at: Occurrence, anchor: string, offset: RowCol, options?: SearchOptions];

export interface SetOptions {
  /** False keeps the call out of the trace. */
  readonly trace?: boolean;
  /** For a new SESSION. False accepts any certificate, so the host's identity is not checked. */
  readonly verifycert?: boolean;
}

export interface ProgramOptions {
  /** Share the internal variables, those given to `share`, the log and the sessions. */
  readonly share?: boolean;
  /** Alone, it shares the sessions and nothing else. */
  readonly shareSessions?: boolean;
}

/** Seconds, or `'[[hh:]mm:]ss'`. */
export type WaitTime = number | string;

export type Condition = boolean | (() => boolean);

/** By name, in the order in which they are tried. A text or a pattern is looked for on the screen. */
export type Conditions<Name extends string> = Readonly<Record<Name, string | RegExp | (() => boolean)>>;

export type WaitResult<Name extends string> =
  | { readonly rc: 1; readonly matched: Name }
  | {
      /** 0 where the time ran out, and 12 where the session is lost or undefined. */
      readonly rc: 0 | 12;
      readonly matched: undefined;
      /** What went wrong, in words for the user. */
      readonly message: string;
      /** Missing where there was no session. */
      readonly screen?: ScreenImage;
      /** Missing where the keyboard was free. */
      readonly lock?: LockReason;
    };

export interface WhenBlock {
  /** That of its function. */
  readonly name: string;
  readonly active: boolean;
  /** From 1, which runs first, to 5. */
  readonly priority: number;
}
