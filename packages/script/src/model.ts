import type { HostKey, Position, ScreenImage } from '@greenroom/tn3270';

/** The highest format version that is read, and the one that is written. */
export const FORMAT_VERSION = 1;

export const LIMITS = {
  /** Of a file, in bytes; of a text, in characters. */
  size: 64 * 1024 * 1024,
  images: 100_000,
  /** Of one output or input group, in characters. */
  groupSize: 4 * 1024 * 1024,
  /** Of one screen: what a 14-bit buffer address reaches. */
  cells: 16_384,
} as const;

/** Cells in screen order. A range may go on past the end of its row. */
export interface CellRange extends Position {
  readonly length: number;
}

export interface Popup extends Position {
  readonly lines: readonly string[];
}

/** One screen from the host. */
export interface Output {
  readonly screen: ScreenImage;
  readonly popups: readonly Popup[];
  /** Cells that a comparison with a live screen leaves out. */
  readonly masks: readonly CellRange[];
  /** In milliseconds. */
  readonly responseTime?: number;
}

/** What was typed in one place. */
export interface Entry {
  /** A position, or the number of an input field, from 1. */
  readonly at: Position | number;
  /** May hold the nulls, shifts, Dup and Field Mark of `Cell`. Empty when hidden. */
  readonly text: string;
  /** Something was typed here that the script does not hold. */
  readonly hidden?: boolean;
}

/** What the user sent. */
export interface Input {
  readonly key: HostKey;
  readonly entries: readonly Entry[];
  readonly cursor?: Position;
  /** In milliseconds. */
  readonly thinkTime?: number;
  /** The time of day at which the key was pressed, as `10:13:54`. */
  readonly clockTime?: string;
}

export interface Header {
  readonly title?: string;
  readonly description?: string;
  /** The host code page in which the script was recorded. */
  readonly codePage?: string;
}

/** A line that is not blank. */
export interface ScriptLine {
  /** From 1. */
  readonly number: number;
  /** The whole line, without its trailing blanks. */
  readonly text: string;
  /** In upper case, without the angle brackets. Empty for a comment, a REXX line or other text. */
  readonly tag: string;
  /** What follows the tag. */
  readonly value: string;
}

interface GroupOutline {
  /** The lines of the opening and the closing tag. */
  readonly firstLine: number;
  readonly lastLine: number;
  /** The title of the chapter that starts here. */
  readonly chapter?: string;
  /** Playback waits for the viewer at this image. */
  readonly pause: boolean;
  /** The lines between the opening and the closing tag. */
  lines(): ScriptLine[];
}

export interface OutputGroup extends GroupOutline {
  readonly kind: 'output';
  read(): Output;
}

export interface InputGroup extends GroupOutline {
  readonly kind: 'input';
  /** The last output before this input. */
  readonly output?: OutputGroup;
  read(): Input;
}

/** One screen image. It keeps only its place in the text: `read` and `lines` do their work at each call. */
export type Group = OutputGroup | InputGroup;

export interface Script extends Header {
  /** The name that messages use. */
  readonly file: string;
  /** The whole source, as it was read. To save a script is to write this. */
  readonly text: string;
  readonly groups: readonly Group[];
}
