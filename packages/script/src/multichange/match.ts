import { isOnScreen, offsetOf, positionOf, ScreenText } from '@greenroom/tn3270';
import type { Position, ScreenImage } from '@greenroom/tn3270';
import type { LineChange } from '../edit/edit-script.ts';
import type { Entry, InputGroup, OutputGroup, Script } from '../model.ts';
import { BadValue } from '../problem.ts';
import { composed } from '../syntax/characters.ts';
import { formatPosition } from '../syntax/places.ts';
import type { OldText } from './leftovers.ts';
import type { Outcome } from './outcome.ts';
import type { ScreenId } from './request.ts';

/** What a run remembers of an image from one request to the next. */
export interface ImageHistory {
  /** Its number in the script that was given. */
  readonly image: number;
  /** For an output: all its text, so that most requests can skip it without building its screen. */
  text?: string;
  /**
   * For an input: the entries that were removed with a deleted field, by position, so that a later request can move
   * them.
   */
  dropped?: Entry[];
}

/** A screen that a request matched, and what was typed on it. */
export interface Match {
  /** Of the output, among the script's groups. Its inputs follow it. */
  readonly index: number;
  readonly output: OutputGroup;
  readonly screen: ScreenImage;
  readonly inputs: readonly InputGroup[];
  /** One for each input. */
  readonly histories: readonly ImageHistory[];
}

/** What a request would do to one image. */
export interface ImageChange extends Pick<Outcome, 'status' | 'detail'> {
  readonly index: number;
  readonly changes?: readonly LineChange[];
  readonly old?: Omit<OldText, 'typedAt'>;
  /** How many images are erased, from `index` on. */
  readonly erased?: number;
  /** How many images are added, and the index of the one that they follow. */
  readonly added?: { readonly after: number; readonly count: number };
}

export type Decision = Omit<ImageChange, 'index'>;

/** A request is rejected by a `BadValue`. Changes are only returned, so a rejected one has made none. */
export function changeOrReject(index: number, decide: () => Decision): ImageChange {
  try {
    return { index, ...decide() };
  } catch (error) {
    if (!(error instanceof BadValue)) throw error;
    return { index, status: 'rejected', detail: `${error.message} ${error.fix}` };
  }
}

export const skipped = (detail: string): Decision => ({ status: 'skipped', detail });

function hasTextAt(screen: ScreenImage, at: Position, text: string): boolean {
  if (!isOnScreen(screen, at)) return false;
  const start = offsetOf(screen, at);
  return new ScreenText(screen.cells.slice(start, start + 2 * text.length)).find(text)?.start === 0;
}

const whereIs = (screen: ScreenImage, text: string): Position =>
  positionOf(screen, new ScreenText(screen.cells).find(text)!.start);

/** Yields each screen that has all the IDs. `onWrongPosition` is called for those that have one in the wrong place. */
export function* matchesOf(
  { groups }: Script,
  histories: readonly ImageHistory[],
  ids: readonly ScreenId[],
  onWrongPosition: (describe: () => string) => void,
): Generator<Match> {
  const wanted = ids.map(({ text, at }) => ({ text: composed(text), at }));
  for (const [index, output] of groups.entries()) {
    if (output.kind !== 'output') continue;
    const history = histories[index];
    let screen: ScreenImage | undefined;
    const whole = (history.text ??= new ScreenText((screen = output.read().screen).cells).text);
    if (!wanted.every(({ text }) => whole.includes(text))) continue;
    const shown = screen ?? output.read().screen;
    const misplaced = wanted.find(({ text, at }) => at && !hasTextAt(shown, at, text));
    if (misplaced) {
      const place = (): string => formatPosition(whereIs(shown, misplaced.text));
      onWrongPosition(
        () => `Screen ${history.image} has the ID at ${place()}, not at ${formatPosition(misplaced.at!)}.`,
      );
      continue;
    }
    let end = index + 1;
    while (groups[end]?.kind === 'input') end++;
    const inputs = groups.slice(index + 1, end) as InputGroup[];
    yield { index, output, screen: shown, inputs, histories: histories.slice(index + 1, end) };
  }
}
