import { placesOn } from '@greenroom/script';
import type { Script } from '@greenroom/script';
import { labelOf, positionOf } from '@greenroom/tn3270';

/** Something that the user must supply, as the script does not hold it. */
export interface HiddenInput {
  readonly image: number;
  /** What the recorded screen calls the field. */
  readonly label?: string;
}

export function hiddenInputsOf({ groups }: Script): HiddenInput[] {
  return groups.flatMap((group, index) => {
    if (group.kind !== 'input') return [];
    const entries = group.read().entries.filter((entry) => entry.hidden);
    const screen = entries.length > 0 ? group.output?.read().screen : undefined;
    return entries.map(({ at }) => {
      const place = screen && placesOn(screen)(at);
      return { image: index + 1, label: place && labelOf(screen, positionOf(screen, place.offset)) };
    });
  });
}
