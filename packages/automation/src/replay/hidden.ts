import { placesOn } from '@greenroom/script';
import type { Script } from '@greenroom/script';
import { cellText, labelOf, positionOf, textAt } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import { matchesIn } from './masks.ts';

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

/** A shorter text turns up inside words by chance. */
const SHORTEST_ANYWHERE = 4;

function patternOf(secret: string): RegExp {
  const literal = secret.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
  // Hosts fold what they are sent to capitals.
  return new RegExp(
    secret.length < SHORTEST_ANYWHERE ? `(?<![\\p{L}\\p{N}])${literal}(?![\\p{L}\\p{N}])` : literal,
    'iu',
  );
}

/**
 * Puts asterisks where the host shows a secret, as some do in an error message. Text that the recording has in the same
 * place stays: it is no echo, and asterisks there would tell what the secret is.
 */
export function conceal(live: ScreenImage, recorded: ScreenImage, secrets: Iterable<string>): ScreenImage {
  const cells = [...live.cells];
  for (const secret of [...secrets].map((text) => text.trim()).filter(Boolean)) {
    for (const { start, end } of matchesIn(live.cells.map(cellText), patternOf(secret))) {
      const [was, is] = [recorded, live].map((screen) => textAt(screen, positionOf(live, start), end - start));
      if (was !== is) cells.fill('*', start, end);
    }
  }
  return { ...live, cells };
}
