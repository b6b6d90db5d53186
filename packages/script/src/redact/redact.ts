import type { ScreenImage } from '@greenroom/tn3270';
import { editScript, replacing } from '../edit/edit-script.ts';
import type { LineChange } from '../edit/edit-script.ts';
import { hideCursor, isHidden } from '../edit/entries.ts';
import { groupAt, lineTaker } from '../edit/source.ts';
import { placesOn } from '../image/input-places.ts';
import { similarTo } from '../match/similarity.ts';
import type { InputGroup, Script } from '../model.ts';
import { scanLines } from '../syntax/lines.ts';
import { Finder } from './finder.ts';
import { mask } from './glyphs.ts';
import type { Glyph, DataLine } from './glyphs.ts';
import { freeTextOf } from './free-text.ts';
import { readLayer, readLines } from './sequence.ts';
import type { Layer } from './sequence.ts';
import { contains, isTypedInto, textsOf, valuesOnScreen } from './region.ts';
import type { Region } from './region.ts';
import { ScreenGlyphs, stepsOf } from './step.ts';
import type { Step, TypedLine } from './step.ts';

/** What to take out of a script. Users know this as masking, but a `<MASK>` record is for comparing screens. */
export type Redaction = { readonly text: string } | Region;

export interface Redacted {
  readonly script: Script;
  /** How many values were masked. */
  readonly places: number;
  /** The numbers of the images that changed. */
  readonly images: readonly number[];
  /** The text, or the values that the region held. */
  readonly texts: readonly string[];
}

/** The values that the region holds in a step. */
type RegionReader = (step: Step, screen: ScreenGlyphs, typed: readonly TypedLine[]) => (readonly Glyph[])[];

function regionReader(script: Script, { area, image, screens }: Region): RegionReader {
  const group = groupAt(script, image);
  const output = group.kind === 'output' ? group : group.output;
  const isSimilar = similarTo(new ScreenGlyphs(output).screen, (position) => contains(area, position));
  return (step, glyphs, typed) => {
    const applies = step.output === output || screens === 'all' || (screens === 'similar' && isSimilar(glyphs.screen));
    if (!applies) return [];
    const entries = typed.filter((entry) => isTypedInto(entry, area, glyphs.screen));
    return [...valuesOnScreen(glyphs, area), ...entries.map((entry) => entry.glyphs)];
  };
}

function textsIn(steps: readonly Step[], readRegion: RegionReader): string[] {
  const texts = steps.flatMap((step) => {
    const screen = new ScreenGlyphs(step.output);
    const typed = step.inputs.flatMap((input) => screen.typed(input));
    return readRegion(step, screen, typed).flatMap(textsOf);
  });
  return [...new Set(texts)];
}

function* hitsOnScreen(finder: Finder, screen: ScreenGlyphs, inputs: readonly TypedLine[][]): Generator<Glyph[]> {
  const search = (layer: Layer): Iterable<Glyph[]> =>
    finder.find(readLayer(layer, screen.screen.columns, screen.attributes), { circular: true });
  for (const layer of screen.layers) yield* search(layer);
  for (const typed of inputs.filter(({ length }) => length > 0)) {
    yield* search(screen.withTyped(typed));
    yield* finder.find(readLines(typed));
  }
}

const isMasked = ({ glyphs }: DataLine): boolean => glyphs.some(({ masked }) => masked);

function cursorChanges(input: InputGroup, typed: readonly TypedLine[], screen: ScreenImage): LineChange[] {
  const hidden = typed.filter((entry) => isHidden(entry.place) && isMasked(entry));
  if (hidden.length === 0) return [];
  return hideCursor(input, placesOn(screen), (at) => hidden.some(({ place }) => place?.fieldIndex === at.fieldIndex));
}

/** `changes` are in the order of their lines. */
function imagesOf({ groups }: Script, changes: readonly LineChange[]): number[] {
  let next = 0;
  return groups.flatMap(({ firstLine, lastLine }, index) => {
    while (changes[next]?.firstLine < firstLine) next++;
    return changes[next]?.firstLine <= lastLine ? [index + 1] : [];
  });
}

/**
 * Replaces each character of the data with an asterisk of its width, and leaves every other line as it was.
 * What a region holds is also taken out of pop-ups, titles and comments.
 */
export function redactScript(script: Script, redaction: Redaction): Redacted {
  const steps = stepsOf(script);
  const byText = 'text' in redaction;
  const readRegion: RegionReader = byText ? () => [] : regionReader(script, redaction);
  const texts = byText ? [redaction.text] : textsIn(steps, readRegion);
  const finder = new Finder(texts, { wholeWords: !byText });
  const takeUpTo = lineTaker(script.text);
  const changes: LineChange[] = [];
  let places = 0;

  steps.forEach((step, index) => {
    const screen = new ScreenGlyphs(step.output);
    const inputs = step.inputs.map((input) => screen.typed(input));
    const freeText = freeTextOf([...scanLines(takeUpTo(steps[index + 1]?.output?.firstLine), step.output?.firstLine)]);
    const hits = [
      readRegion(step, screen, inputs.flat()),
      byText || redaction.followValues ? hitsOnScreen(finder, screen, inputs) : [],
      ...freeText.map((dataLines) => finder.find(readLines(dataLines))),
    ];
    for (const found of hits) for (const glyphs of found) if (mask(glyphs)) places++;
    const dataLines: DataLine[] = [screen.dataLines, ...inputs, ...freeText].flat();
    for (const { line, write } of dataLines.filter(isMasked)) changes.push(replacing(line, write()));
    step.inputs.forEach((input, nth) => changes.push(...cursorChanges(input, inputs[nth], screen.screen)));
  });
  changes.sort((a, b) => a.firstLine - b.firstLine);
  return { script: editScript(script, changes), places, images: imagesOf(script, changes), texts };
}
