/** The texts that a script does not hold, and that the user must supply: hidden inputs, and masked ones. */
import { placesOn } from '@greenroom/script';
import type { Entry, Script } from '@greenroom/script';
import { labelOf, positionOf } from '@greenroom/tn3270';

export interface MissingInput {
  readonly image: number;
  /** What the recorded screen calls the field. */
  readonly label?: string;
  /** What the script has in its place. */
  readonly text: string;
  /** The cells that the recorded field has for it. */
  readonly room?: number;
}

const ONLY_ASTERISKS = /^ *[*＊][*＊ ]*$/;
const MASKED_WORD = /[*＊]{3}|(?<![^ ])[*＊]{2}(?![^ ])/;
const JCL_OR_REXX_COMMENT = /^ *\/\/?\*/;

/** A script does not say which asterisks stand for masked text. Those of a pattern, such as SYS1.* or A.**, do not. */
export const isMasked = ({ text, hidden }: Pick<Entry, 'text' | 'hidden'>): boolean =>
  !hidden && (ONLY_ASTERISKS.test(text) || (MASKED_WORD.test(text) && !JCL_OR_REXX_COMMENT.test(text)));

function inputsOf({ groups }: Script, isMissing: (entry: Entry) => boolean | undefined): MissingInput[] {
  return groups.flatMap((group, index) => {
    if (group.kind !== 'input') return [];
    const entries = group.read().entries.filter(isMissing);
    const screen = entries.length > 0 ? group.output?.read().screen : undefined;
    return entries.map(({ at, text }) => {
      const place = screen && placesOn(screen)(at);
      const label = place && labelOf(screen, positionOf(screen, place.offset));
      return { image: index + 1, label, text, room: place?.field && place.room };
    });
  });
}

export const hiddenInputsOf = (script: Script): MissingInput[] => inputsOf(script, (entry) => entry.hidden);
export const maskedInputsOf = (script: Script): MissingInput[] => inputsOf(script, isMasked);
