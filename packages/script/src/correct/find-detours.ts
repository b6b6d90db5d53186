/** Finds where a recording comes back to a screen, as it does after a typing mistake or a look at the help. */
import { offsetOf } from '@greenroom/tn3270';
import type { HostKey, ScreenImage } from '@greenroom/tn3270';
import { applyInput } from '../image/apply-input.ts';
import type { InputImage } from '../image/apply-input.ts';
import { inputFieldsOf, placesOn } from '../image/input-places.ts';
import type { Input, Output, Script } from '../model.ts';
import { returnTo } from './same-screen.ts';
import type { Return } from './same-screen.ts';
import { contentOf } from './typed-values.ts';

/** The images, from 1, of two outputs that show one screen. An input follows each. */
export interface Detour {
  readonly from: number;
  readonly to: number;
}

export interface LikelyDetour extends Detour {
  /** A mistake never leaves the screen. */
  readonly kind: 'mistake' | 'detour';
  /** What the host said to the mistake. It may be empty. */
  readonly message: string;
}

/** A screen on which the user acted. */
interface Visit {
  readonly image: number;
  readonly output: Output;
  readonly input: Input;
  readonly filled: InputImage;
}

/** In screens. It keeps the search linear. */
const LONGEST_DETOUR = 20;
/** Keys that by convention only show something or go back: help, exit, list, the page keys and cancel. */
const LOOKING_KEYS: readonly HostKey[] = ['PF1', 'PF3', 'PF4', 'PF7', 'PF8', 'PF12', 'Clear', 'Attn'];

const isAnswered = ({ groups }: Script, image: number): boolean =>
  groups[image - 1]?.kind === 'output' && groups[image]?.kind === 'input';

function visitAt({ groups }: Script, image: number): Visit {
  const [output, input] = [groups[image - 1].read() as Output, groups[image].read() as Input];
  return { image, output, input, filled: applyInput(input, output.screen) };
}

const returnOf = (first: Visit, later: ScreenImage): Return | undefined =>
  returnTo(first.output, later, first.filled.typed);

const isOnlyKey = ({ input }: Visit): boolean => input.entries.length === 0;

/** The one field of a menu, or one letter beside a row of a list. */
const isChoice = ({ output, input }: Visit): boolean =>
  inputFieldsOf(output.screen).length <= 1 || input.entries.map(({ text }) => text.trim()).join('').length <= 1;

/** A host that has accepted a form clears it. */
const keepsTyping = ({ filled }: Visit, later: ScreenImage): boolean =>
  inputFieldsOf(later).every(
    (field) => contentOf(later, field).toUpperCase() === contentOf(filled.screen, field).toUpperCase(),
  );

function typesOver(first: Visit, second: Visit): boolean {
  const placesOf = ({ filled: { screen, typed } }: Visit): number[] =>
    typed.map((range) => offsetOf(screen, placesOn(screen)(range)?.field ?? range));
  return placesOf(second).some((place) => placesOf(first).includes(place));
}

/** The host's answer, if it refused the input of `visit` or did nothing with it. `after` follows the next input. */
function refusalOf(visit: Visit, next: Visit, after?: ScreenImage): Return | undefined {
  const { screen } = next.output;
  const answer = returnOf(visit, screen);
  // Red alone may be an alert, as on a console that has taken its command.
  if (!answer || answer.isError || (answer.showsRed && keepsTyping(visit, screen))) return answer;
  if (!answer.message) return isOnlyKey(visit) && keepsTyping(visit, screen) ? answer : undefined;
  // The message may be in any language. The user changed a value, pressed the same key, and then got further.
  const isCorrected = next.input.key === visit.input.key && keepsTyping(visit, screen) && typesOver(visit, next);
  return isCorrected && after && !returnOf(next, after) ? answer : undefined;
}

/** Reads each screen when it is first needed, and lets go of those that the search has passed. */
class Visits {
  readonly #script: Script;
  readonly #images: number[];
  readonly #read = new Map<number, Visit>();
  readonly #refusals = new Map<number, Return | undefined>();

  constructor(script: Script) {
    this.#script = script;
    this.#images = script.groups.map((_, index) => index + 1).filter((image) => isAnswered(script, image));
  }

  get count(): number {
    return this.#images.length;
  }

  at(index: number): Visit {
    if (!this.#read.has(index)) this.#read.set(index, visitAt(this.#script, this.#images[index]));
    this.#read.delete(index - 2 * LONGEST_DETOUR);
    return this.#read.get(index)!;
  }

  refusalAt(index: number): Return | undefined {
    if (index + 1 < this.count && !this.#refusals.has(index)) {
      const after = this.#script.groups[this.#images[index + 1] + 1];
      const screen = after?.kind === 'output' ? after.read().screen : undefined;
      this.#refusals.set(index, refusalOf(this.at(index), this.at(index + 1), screen));
    }
    return this.#refusals.get(index);
  }
}

/** The visit after the last of the refusals that follow each other from `start`. */
function mistakeEnd(visits: Visits, start: number): number | undefined {
  let end = start;
  while (end - start < LONGEST_DETOUR && visits.refusalAt(end)) end++;
  return end > start && returnOf(visits.at(start), visits.at(end).output.screen) ? end : undefined;
}

/**
 * The visit at which the user is back, having done nothing elsewhere. The way out is a function key or a choice on a
 * menu, because a form that was sent may have had an effect. So may an Enter, except on a screen such as the help.
 */
function detourEnd(visits: Visits, start: number): number | undefined {
  const first = visits.at(start);
  const byKey = first.input.key !== 'Enter';
  if (!byKey && !isChoice(first)) return undefined;
  for (let end = start + 1; end < Math.min(visits.count, start + LONGEST_DETOUR); end++) {
    const visit = visits.at(end);
    const back = returnOf(first, visit.output.screen);
    if (back)
      return end > start + 1 && !back.message && (!byKey || keepsTyping(first, visit.output.screen)) ? end : undefined;
    const { key } = visit.input;
    const isHarmless = LOOKING_KEYS.includes(key) || (byKey && key === 'Enter' && isOnlyKey(visit));
    if (!isHarmless && !visits.refusalAt(end)) return undefined;
  }
  return undefined;
}

/** The likely mistakes and detours, in order. They do not overlap. */
export function findDetours(script: Script): LikelyDetour[] {
  const visits = new Visits(script);
  const found: LikelyDetour[] = [];
  for (let start = 0; start < visits.count;) {
    const from = visits.at(start).image;
    const mistake = mistakeEnd(visits, start);
    const end = mistake ?? detourEnd(visits, start);
    const message = mistake ? visits.refusalAt(start)!.message : '';
    if (end) found.push({ from, to: visits.at(end).image, kind: mistake ? 'mistake' : 'detour', message });
    start = end ?? start + 1;
  }
  return found;
}

/**
 * The detour that an author means by deleting the images from `first` to `last`, if any: they lead from a screen back to
 * that screen, or lack only the input at their start or the repeated screen at their end.
 */
export function detourOf(script: Script, first: number, last: number): Detour | undefined {
  const { groups } = script;
  const outputBefore = (image: number): number =>
    groups.slice(0, image - 1).findLastIndex(({ kind }) => kind === 'output') + 1;
  const from = outputBefore(first);
  if (!isAnswered(script, from)) return undefined;
  const next = groups.findIndex(({ kind }, index) => index >= last && kind === 'output') + 1;
  const visit = visitAt(script, from);
  const isBack = (image: number): boolean =>
    isAnswered(script, image) && returnOf(visit, visitAt(script, image).output.screen) !== undefined;
  // Deleting an error screen with its correction, but not the typo before it, would show the typo being accepted.
  const withCorrection = first > from + 1 && last - 1 >= first ? [last - 1] : [];
  const to = [last, next, ...withCorrection].find(isBack);
  return to ? { from, to } : undefined;
}
