import type { Header, Script, ScriptLine } from '../model.ts';
import { joinLines, oneLine, splitLines } from '../syntax/lines.ts';
import { record } from '../write/format.ts';
import { editScript, replacing } from './edit-script.ts';
import type { LineChange } from './edit-script.ts';
import { groupAt, looseLines, splitPopups, tagged } from './source.ts';

/** The new records take the place of the first old one or, where there is none, go in before line `orBefore`. */
function rewriting(old: readonly ScriptLine[], records: readonly string[], orBefore: number): LineChange[] {
  const text = joinLines(records);
  if (old.length === 0) return text ? [{ firstLine: orBefore, text }] : [];
  return old.map((line, index) => replacing(line, index === 0 ? text : ''));
}

/** What is left out stays as it is, and an empty text removes the record. */
export function setHeader(script: Script, { title, description }: Pick<Header, 'title' | 'description'>): Script {
  const loose = looseLines(script);
  const after = (...tags: string[]): number => (loose[0].findLast(({ tag }) => tags.includes(tag))?.number ?? 0) + 1;
  const changes: LineChange[] = [];
  if (title !== undefined && title !== (script.title ?? '')) {
    const records = record('TITLE', title);
    // Only the first title is used, so the later ones are removed only when the title is cleared.
    const old = tagged(loose.flat(), 'TITLE').slice(0, records.length || undefined);
    changes.push(...rewriting(old, records, after('GREENROOM')));
  }
  if (description !== undefined && description !== (script.description ?? '')) {
    const lines = description.trim() ? splitLines(description.trim()) : [];
    const records = lines.map((line) => `<DESCRIPTION>${oneLine(line)}`);
    changes.push(...rewriting(tagged(loose.flat(), 'DESCRIPTION'), records, after('GREENROOM', 'TITLE')));
  }
  return editScript(script, changes);
}

/** The `<CHAPTER>` and `<PAUSE>` records that count for an image, inside its group or beside it. */
export function marksOf(
  script: Script,
  image: number,
  loose = looseLines(script),
): { chapters: ScriptLine[]; pauses: ScriptLine[] } {
  const { records } = splitPopups(groupAt(script, image).lines());
  return {
    chapters: tagged([...loose[image - 1], ...records], 'CHAPTER'),
    pauses: tagged([...(image === 1 ? loose[0] : []), ...records, ...loose[image]], 'PAUSE'),
  };
}

/** Starts a chapter at an image or, with an empty title, takes it away. */
export function setChapter(script: Script, image: number, title: string): Script {
  const { chapter = '', firstLine } = groupAt(script, image);
  if (title === chapter) return script;
  return editScript(script, rewriting(marksOf(script, image).chapters, record('CHAPTER', title), firstLine));
}

export function setPause(script: Script, image: number, pause: boolean): Script {
  const group = groupAt(script, image);
  if (pause === group.pause) return script;
  return editScript(script, rewriting(marksOf(script, image).pauses, pause ? ['<PAUSE>'] : [], group.lastLine));
}
