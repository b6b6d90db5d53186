import { escapeRegExp } from '@greenroom/script/patterns';
import { positionOf, ScreenText, textAt } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';

/** A shorter secret is concealed only as a whole word, since it occurs inside other words by chance. */
const MIN_LENGTH_INSIDE_WORDS = 4;

function patternOf(secret: string): RegExp {
  const literal = escapeRegExp(secret);
  // Hosts fold what they are sent to capitals.
  return new RegExp(
    secret.length < MIN_LENGTH_INSIDE_WORDS ? `(?<![\\p{L}\\p{N}])${literal}(?![\\p{L}\\p{N}])` : literal,
    'iu',
  );
}

/**
 * Puts asterisks where the host shows a secret, as some do in an error message. Text that stands in the same place
 * on `known`, a screen from before the secret was sent, stays: asterisks there would tell what the secret is.
 * Gives `live` itself where it shows none.
 */
export function conceal(live: ScreenImage, known: ScreenImage, secrets: Iterable<string>): ScreenImage {
  let cells: string[] | undefined;
  for (const secret of [...secrets].map((text) => text.trim()).filter(Boolean)) {
    for (const { start, end } of new ScreenText(live.cells).findAll(patternOf(secret))) {
      const [was, is] = [known, live].map((screen) => textAt(screen, positionOf(live, start), end - start));
      if (was !== is) (cells ??= [...live.cells]).fill('*', start, end);
    }
  }
  return cells ? { ...live, cells } : live;
}
