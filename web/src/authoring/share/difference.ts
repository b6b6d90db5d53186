/** How two versions of a script differ, in the terms of the editor: screens, rows and pop-ups. */
import { readScript } from '@greenroom/script';
import { diffArrays, diffWordsWithSpace } from 'diff';

export interface DifferentLine {
  readonly side: 'theirs' | 'ours';
  /** As `Row 6` or `Pop-up`. */
  readonly label: string;
  /** `differs` marks the words that the other side's line lacks. */
  readonly pieces: readonly { readonly text: string; readonly differs: boolean }[];
}

export interface DifferentPlace {
  readonly heading: string;
  readonly lines: DifferentLine[];
}

interface Line {
  /** 0 before the first screen. */
  readonly image: number;
  readonly label: string;
  readonly text: string;
  /** What is compared. */
  readonly key: string;
}

/** Comparing takes time in proportion to the square of these. */
const [MOST_DIFFERENT_LINES, MOST_DIFFERENT_WORDS] = [2000, 100];
const RECORD = /^\s*<(\/?[a-z]+)(\d+|\([^)]*\))?>(.*)/i;
const LABELS: Record<string, string> = { S: 'Row', I: 'Typed', POP: 'Pop-up at', TEXT: 'Pop-up' };
/** These hold only a sequence number, which changes on every later screen when one is removed. */
const GROUP_TAG = /^\/?(?:OUT|IN)PUT$/;

function labelOf(tag: string, place = ''): string {
  const name = LABELS[tag] ?? tag[0] + tag.slice(1).toLowerCase();
  return `${name} ${place.replace(/^0+|[()]/g, '')}`.trimEnd();
}

function linesOf(source: string): Line[] {
  const { groups } = readScript(source);
  const lines: Line[] = [];
  let [index, isInPopup] = [0, false];
  for (const [before, line] of source.split(/\r\n?|\n/).entries()) {
    while (groups[index]?.lastLine <= before) index++;
    const [, written = '', place, value] = RECORD.exec(line) ?? [];
    const tag = written.toUpperCase();
    const isText: boolean = !tag || (isInPopup && tag !== 'TEXT' && tag !== '/POP');
    if (!isText) isInPopup = tag === 'POP' || (isInPopup && tag === 'TEXT');
    if (!line.trim() || (!isText && (GROUP_TAG.test(tag) || tag === '/POP'))) continue;
    const label = isText ? (isInPopup ? 'Pop-up' : 'Comment') : labelOf(tag, place);
    const text = (isText ? line : value).trimEnd();
    const isHeader = index === 0 && before < groups[0]?.firstLine && tag !== 'CHAPTER';
    lines.push({ image: isHeader ? 0 : Math.min(index + 1, groups.length), label, text, key: `${label}>${text}` });
  }
  return lines;
}

function marked(line: Line, side: DifferentLine['side'], other?: Line): DifferentLine {
  const words = other && diffWordsWithSpace(other.text, line.text, { maxEditLength: MOST_DIFFERENT_WORDS });
  const pieces = words?.filter(({ removed }) => !removed).map(({ value, added }) => ({ text: value, differs: added }));
  return { side, label: line.label, pieces: pieces ?? [{ text: line.text, differs: true }] };
}

/** The lines that only one of the two has. Undefined if there are too many to be read. */
export function differenceOf(theirs: string, ours: string): DifferentPlace[] | undefined {
  const changes = diffArrays(linesOf(theirs), linesOf(ours), {
    comparator: (a, b) => a.key === b.key,
    maxEditLength: MOST_DIFFERENT_LINES,
  });
  if (!changes) return undefined;
  const places: DifferentPlace[] = [];
  function add(line: DifferentLine, heading: string): void {
    if (places.at(-1)?.heading !== heading) places.push({ heading, lines: [] });
    places.at(-1)!.lines.push(line);
  }
  const headingOf = ({ image }: Line, whose = ''): string => (image ? `Screen ${image}${whose}` : 'Whole demo');

  changes.forEach((change, index) => {
    if (change.added ? changes[index - 1]?.removed : !change.removed) return;
    const [removed, next] = change.removed ? [change.value, changes[index + 1]] : [[], change];
    const added = next?.added ? [...next.value] : [];
    for (const line of removed) {
      const at = added.findIndex(({ label }) => label === line.label);
      const [twin] = at < 0 ? [] : added.splice(at, 1);
      add(marked(line, 'theirs', twin), twin ? headingOf(twin) : headingOf(line, ' in the library'));
      if (twin) add(marked(twin, 'ours', line), headingOf(twin));
    }
    for (const line of added) add(marked(line, 'ours'), headingOf(line));
  });
  return places;
}
