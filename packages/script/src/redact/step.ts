import { Cell, offsetOf, positionOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import { typedIn } from '../edit/entries.ts';
import type { Typed } from '../edit/entries.ts';
import { splitPopups } from '../edit/source.ts';
import { typedCells } from '../image/apply-input.ts';
import { buildScreen } from '../read/build-screen.ts';
import { reservedCells } from '../image/gaps.ts';
import { placesOn } from '../image/input-places.ts';
import type { Place } from '../image/input-places.ts';
import { widthAt } from '../image/row-layout.ts';
import type { InputGroup, OutputGroup, Script, ScriptLine } from '../model.ts';
import { alreadyReported } from '../read/groups.ts';
import { parseOutput } from '../read/output-records.ts';
import type { OutputRecords } from '../read/output-records.ts';
import { charactersOf, formatCellName, isCharacter, UNPRINTABLE } from '../syntax/characters.ts';
import { formatPosition } from '../syntax/places.ts';
import { entryRecord, placeRecords } from '../write/format.ts';
import { isVisible, plainLine, outputText } from './glyphs.ts';
import type { Glyph, DataLine } from './glyphs.ts';
import type { Layer } from './sequence.ts';

/** A screen and what was typed on it. Inputs before the first output have no screen. */
export interface Step {
  readonly output?: OutputGroup;
  readonly inputs: InputGroup[];
}

export function stepsOf({ groups }: Script): Step[] {
  const steps: Step[] = [{ inputs: [] }];
  for (const group of groups) {
    if (group.kind === 'output') steps.push({ output: group, inputs: [] });
    else steps.at(-1)!.inputs.push(group);
  }
  return steps;
}

export interface TypedLine extends DataLine {
  readonly place?: Place;
}

type Cells = (Glyph | undefined)[];

const cellsOf = (glyphs: readonly Glyph[]): Glyph[] =>
  glyphs.flatMap((glyph) => (glyph.width === 2 ? [glyph, glyph] : [glyph]));

function put(cells: Cells, offset: number, glyph: Glyph): void {
  cells[offset] = glyph;
  if (glyph.width === 2) cells[(offset + 1) % cells.length] ??= glyph;
}

function rowLines({ size, rows, widths }: OutputRecords, cells: Cells): DataLine[] {
  return [...rows].map(([row, line]) => {
    let column = 1;
    const dataLine = plainLine(line, line.value.length, (text) => {
      const width =
        text === ' ' || UNPRINTABLE.test(text) ? 1 : widthAt({ row, column }, charactersOf(text)[0], widths);
      column += width;
      return width;
    });
    let offset = offsetOf(size, { row, column: 1 });
    for (const glyph of dataLine.glyphs) {
      if (isVisible(glyph)) put(cells, offset, glyph);
      offset += glyph.width;
    }
    return dataLine;
  });
}

/** The `<CELLS>` records that name what a cell holds. They can spell any character by its code point. */
function namedCellLines({ size, contents, widths }: OutputRecords, lines: ScriptLine[], cells: Cells): DataLine[] {
  const byLine = new Map<number, Map<Glyph, number>>();
  for (const { from, to, line, value: text } of contents) {
    const offsets = byLine.get(line) ?? byLine.set(line, new Map()).get(line)!;
    for (let offset = offsetOf(size, from); offset <= offsetOf(size, to);) {
      const width = isCharacter(text) ? widthAt(positionOf(size, offset), text, widths) : 1;
      const glyph = { text, width, masked: false };
      offsets.set(glyph, offset);
      put(cells, offset, glyph);
      offset += width;
    }
  }
  const item = ([glyph, offset]: [Glyph, number]): [string, string] => [
    formatPosition(positionOf(size, offset)),
    formatCellName(outputText(glyph)),
  ];
  return lines.flatMap((line) => {
    const offsets = byLine.get(line.number);
    if (!offsets) return [];
    return { line, glyphs: [...offsets.keys()], write: () => placeRecords('CELLS', [...offsets].map(item)).join('\n') };
  });
}

function typedLine({ line, entry: { at, text }, place }: Typed): TypedLine {
  const cells = typedCells(text, place?.field);
  let cell = 0;
  const glyphs = charactersOf(text).map((text): Glyph => {
    const width = cells[cell + 1] === Cell.rightHalf ? 2 : 1;
    cell += width;
    return { text, width, masked: false };
  });
  // Asterisks would still tell the length of a password.
  const hidden = place?.field?.display === 'hidden';
  return { line, glyphs, place, write: () => entryRecord({ at, hidden, text: glyphs.map(outputText).join('') }) };
}

/** The characters of a screen's records, laid out in each way that they can be read. */
export class ScreenGlyphs {
  readonly screen: ScreenImage;
  readonly dataLines: readonly DataLine[];
  /** What a viewer sees. */
  readonly shown: Layer;
  /** That, and the layouts with text that the file holds but the screen does not show. */
  readonly layers: readonly Layer[];
  /** The offsets of the field attributes. */
  readonly attributes: ReadonlySet<number>;

  constructor(output?: OutputGroup) {
    const lines = output?.lines() ?? [];
    const records = parseOutput(lines, alreadyReported);
    const screen = (this.screen = buildScreen(records));
    const inRows: Cells = new Array(screen.cells.length).fill(undefined);
    const rows = rowLines(records, inRows);
    const written = [...inRows];
    this.dataLines = [...rows, ...namedCellLines(records, splitPopups(lines).records, written)];
    const reserved = reservedCells(screen);
    this.shown = written.map((glyph, offset) => (reserved[offset] ? undefined : glyph));
    this.layers = [this.shown, written, inRows].filter(
      (layer, index, all) => index === 0 || layer.some((glyph, offset) => glyph !== all[index - 1][offset]),
    );
    this.attributes = new Set(screen.fields.map((field) => offsetOf(screen, field)));
  }

  typed(input: InputGroup): TypedLine[] {
    return typedIn(input, (at) => placesOn(this.screen)(at)).map(typedLine);
  }

  /** The screen with typed text in place, where it can join the text around it into one value. */
  withTyped(typed: readonly TypedLine[]): Layer {
    const cells = [...this.shown];
    for (const { glyphs, place } of typed) {
      if (!place) continue;
      const text = cellsOf(glyphs);
      const count = place.field && !place.field.protected ? place.room : Math.min(place.room, text.length);
      for (let index = 0; index < count; index++) cells[(place.offset + index) % cells.length] = text[index];
    }
    return cells;
  }
}
