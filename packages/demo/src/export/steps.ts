import { fieldsOf, labelOf, textAt } from '@greenroom/tn3270';
import type { HostKey, Position, ScreenImage } from '@greenroom/tn3270';
import type { Chapter, Demo, DemoImage } from '../demo.ts';
import { chapterAt } from '../play/state.ts';
import { layoutPopup, reflowed } from '../popup-layout.ts';

/** A sentence in parts: fixed wording, the name of a field or key, and text to type. */
export type Sentence = readonly (string | { readonly name: string } | { readonly typed: string })[];

export interface Step {
  /** From 1. */
  readonly number: number;
  /** Set on the first step of a chapter. */
  readonly chapter?: string;
  readonly image: DemoImage;
  /** What to do, in order. None for a screen from the host. */
  readonly actions: readonly Sentence[];
  /** The lines of each pop-up. They stand above the screen, where they hide none of it. */
  readonly notes: readonly (readonly string[])[];
}

const KEY_NAMES: Partial<Record<HostKey, string>> = {
  Attn: 'Attention',
  SysReq: 'System Request',
  CursorSelect: 'Cursor Select',
};

const placeName = ({ row, column }: Position): string => `row ${row}, column ${column}`;

function fieldName(screen: ScreenImage, at: Position | number): Sentence {
  if (typeof at === 'number') return [`input field ${at}`];
  const name = labelOf(screen, at);
  return name ? [{ name }, ` (row ${at.row})`] : [`the field at ${placeName(at)}`];
}

function entry(field: Sentence, typed: string, hidden?: boolean): Sentence {
  if (hidden) return ['In ', ...field, ', type your own entry. It does not show.'];
  return typed.trim() ? ['In ', ...field, ', type ', { typed }, '.'] : ['Erase ', ...field, '.'];
}

/** Input fields that held text, and hold none now. */
function erasedFields(before: ScreenImage, after: ScreenImage): Position[] {
  const now = fieldsOf(after);
  return fieldsOf(before).filter((field, index) => !field.protected && field.text.trim() && now[index].text === '');
}

function actionsOf(demo: Demo, { number, key, screen, typed, unplaced }: DemoImage): Sentence[] {
  if (!key) return [];
  const previous = number > 1 ? demo.image(number - 1) : undefined;
  const before = previous?.kind === 'output' ? previous.screen : screen;
  const actions = [
    ...erasedFields(before, screen).map((field) => entry(fieldName(before, field), '')),
    ...typed.map((range) =>
      entry(fieldName(before, range), textAt(screen, range, range.length).trimEnd(), range.hidden),
    ),
    ...unplaced.map(({ at, text, hidden }) => entry(fieldName(before, at), text, hidden)),
  ];
  const { cursor } = screen;
  const moved = cursor?.row !== before.cursor?.row || cursor?.column !== before.cursor?.column;
  // With nothing typed, it is the cursor that tells the host what was chosen.
  if (cursor && (key === 'CursorSelect' || (moved && actions.length === 0))) {
    actions.push([`Move the cursor to ${placeName(cursor)}.`]);
  }
  return [...actions, ['Press ', { name: KEY_NAMES[key] ?? key }, '.']];
}

/** Where a screen has several pop-ups, their positions matter, so each note names the row of its first line. */
function notesOf({ popups, screen }: DemoImage): string[][] {
  return popups.map((popup) => {
    const place = popups.length > 1 ? `At row ${layoutPopup(popup, screen).row + 1}: ` : '';
    return (place + reflowed(popup.lines.join('\n'))).split('\n');
  });
}

/** A step for each of these image numbers. */
export function* stepsOf(demo: Demo, images: Iterable<number>): Generator<Step> {
  let number = 0;
  let lastChapter: Chapter | undefined;
  for (const imageNumber of images) {
    const image = demo.image(imageNumber);
    const current = chapterAt(demo, imageNumber);
    const chapter = current === lastChapter ? undefined : current?.title;
    lastChapter = current;
    yield { number: ++number, chapter, image, actions: actionsOf(demo, image), notes: notesOf(image) };
  }
}
