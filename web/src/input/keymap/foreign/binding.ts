import type { Action } from '../keymap.ts';

/** One thing that a key does. Text is not kept, since it may be a password. */
export type Step = Action | { readonly kind: 'text' } | { readonly kind: 'unusable'; readonly reason: string };

export const TEXT: Step = { kind: 'text' };
export const PASTE: Step = { kind: 'unusable', reason: "Paste stays on the browser's own keys, such as Ctrl+V." };
export const lacking = (name: string): Step => ({
  kind: 'unusable',
  reason: `Greenroom has no action like ${name.slice(0, 40)}.`,
});

export const NO_SUCH_KEY = 'Greenroom does not know that key.';
export const PAD_IS_CURSOR_KEYS = 'Without Num Lock, the number pad acts as the cursor keys do.';
export const NOT_UNDERSTOOD = 'The line was not understood.';

/** A part of another emulator's keymap that is not in use here. */
export interface LeftOut {
  readonly line: number;
  /** The key or the part, in words. */
  readonly what: string;
  readonly reason: string;
}

export interface ForeignBinding {
  readonly line: number;
  /** In any spelling that `bindableChord` takes. */
  readonly chord: string;
  /** With no steps, the key does nothing. */
  readonly steps: readonly Step[];
}

/** What a reader finds in a file. Where two bindings have one chord, the earlier entry wins. */
export type Entry = ForeignBinding | LeftOut;
