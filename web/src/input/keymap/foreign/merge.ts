import { isHostKey } from '@greenroom/tn3270';
import { bindableChord } from '@greenroom/profile/chords';
import { capsOf } from '../keymap.ts';
import type { Action, Keymap } from '../keymap.ts';
import type { Entry, ForeignBinding, LeftOut, Step } from './binding.ts';

export interface Merged {
  readonly keymap: Keymap;
  /** How many of the file's bindings are in the keymap. */
  readonly taken: number;
  /** In the order of the file. */
  readonly leftOut: readonly LeftOut[];
}

const TYPES_TEXT = 'A key cannot be made to type text.';

/** Null is for a key that does nothing. Throws a RangeError that says why one action cannot stand for the steps. */
function actionOf(steps: readonly Step[]): Action | null {
  // First, because the words of unquoted text may have been read as actions, whose names would be shown.
  if (steps.some((step) => typeof step !== 'string' && step.kind === 'text')) throw new RangeError(TYPES_TEXT);
  if (steps.length > 1) throw new RangeError('A key can have only one action.');
  const [step = null] = steps;
  if (step === null || typeof step === 'string') return step;
  throw new RangeError(step.kind === 'unusable' ? step.reason : TYPES_TEXT);
}

/** Lays another emulator's bindings over `base`, which stands for the keys that its file does not name. */
export function merge(base: Keymap, entries: readonly Entry[]): Merged {
  const changes = new Map<string, Action | null>();
  const leftOut: LeftOut[] = [];
  let taken = 0;

  function bind({ chord: spelling, steps }: ForeignBinding): void {
    const chord = bindableChord(spelling);
    if (base[chord] === 'Leave') throw new RangeError('That chord leaves the terminal, for those who use no mouse.');
    if (changes.has(chord) && (steps.length !== 1 || steps[0] !== changes.get(chord)))
      throw new RangeError('Another line has the same key, and takes precedence.');
    try {
      changes.set(chord, actionOf(steps));
      taken++;
    } catch (error) {
      // Someone who presses this key means something else, so it must not go on sending what it does by default.
      const sends = isHostKey(base[chord] ?? '');
      changes.set(chord, sends ? null : (base[chord] ?? null));
      throw sends ? new RangeError(`${(error as Error).message} The key now does nothing.`) : error;
    }
  }

  for (const entry of entries) {
    if ('reason' in entry) leftOut.push(entry);
    else {
      try {
        bind(entry);
      } catch (error) {
        leftOut.push({ line: entry.line, what: capsOf(entry.chord), reason: (error as Error).message });
      }
    }
  }
  // The file's chords come first, so that they are the ones that the keypad shows.
  const chords = new Set([...changes.keys(), ...Object.keys(base)]);
  const bindings = [...chords].map((chord) => [chord, changes.has(chord) ? changes.get(chord) : base[chord]]);
  return {
    keymap: Object.fromEntries(bindings.filter(([, action]) => action)),
    taken,
    leftOut: leftOut.sort((one, other) => one.line - other.line),
  };
}
