import { editScript, formatOutput, moveEntries, readScript, replacing, splitPopups } from '@greenroom/script';
import type { Group, InputGroup, LineChange, Script, ScriptLine } from '@greenroom/script';
import { cellText, ScreenText } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import type { MovedInput, ScreenResult } from './types.ts';

const SCREEN_TAG = /^(S\d+|SIZE|FIELD|STYLE|CELLS|CURSOR)$/;

const screenRecords = (group: Group): ScriptLine[] =>
  splitPopups(group.lines()).records.filter(({ tag }) => SCREEN_TAG.test(tag));

/** Record by record, so that a comment stays beside its row and a line that still holds is not touched. */
function screenChanges(group: Group, screen: ScreenImage): LineChange[] {
  const fresh = screenRecords(readScript(formatOutput({ screen })).groups[0]);
  const stale = new Set(screenRecords(group));
  const take = (fits: (line: ScriptLine) => boolean): ScriptLine | undefined => {
    const line = [...stale].find(fits);
    if (line) stale.delete(line);
    return line;
  };
  const kept = fresh.map(({ text }) => take((line) => line.text === text));
  const changes: LineChange[] = [];
  let after = group.firstLine;
  fresh.forEach(({ tag, text }, index) => {
    const old = kept[index] ?? take((line) => line.tag === tag);
    if (!old) changes.push({ firstLine: after + 1, text });
    else if (!kept[index]) changes.push(replacing(old, text));
    after = old?.number ?? after;
  });
  return [...changes, ...[...stale].map((line) => replacing(line))];
}

/**
 * A script does not say which of its asterisks stand for masked text, so any that the host does not show may. They stay
 * over a word of their place and length. Undefined where there are none.
 */
function maskedAgain(recorded: ScreenImage, live: ScreenImage): ScreenImage | undefined {
  const [was, is] = [recorded, live].map(({ cells }) => cells.map(cellText));
  const textOf = (texts: string[], start: number, end: number): string => texts.slice(start, end).join('');
  const runs = new ScreenText(was)
    .findAll(/[*＊]+/)
    .filter(({ start, end }) => textOf(was, start, end) !== textOf(is, start, end));
  if (runs.length === 0) return undefined;
  const cells = [...live.cells];
  for (const { start, end } of recorded.columns === live.columns ? runs : []) {
    const word = textOf(is, start, end);
    const fits = was[start - 1] === is[start - 1] && was[end] === is[end] && !word.includes(' ');
    if (fits && /[\p{L}\p{N}]/u.test(word)) cells.splice(start, end - start, ...recorded.cells.slice(start, end));
  }
  return { ...live, cells };
}

/** Gathers the results of a replay into a script with the live screens, and changes nothing else. */
export class ScriptUpdate {
  readonly #script: Script;
  readonly #changes = new Map<number, LineChange[]>();
  readonly #masked = new Set<number>();

  constructor(script: Script) {
    this.#script = script;
  }

  /** How many images change. */
  get count(): number {
    return this.#changes.size;
  }

  /** The images that had masked text. Where it has moved or changed its length, it is no longer masked. */
  get masked(): number[] {
    return [...this.#masked];
  }

  takeScreen({ image, comparison }: ScreenResult): void {
    if (!comparison) return;
    const { recorded, live } = comparison;
    const masked = maskedAgain(recorded, live);
    if (masked) this.#masked.add(image);
    const screen = masked ?? live;
    if (formatOutput({ screen }) === formatOutput({ screen: recorded })) this.#changes.delete(image);
    else this.#changes.set(image, screenChanges(this.#script.groups[image - 1], screen));
  }

  takeInput({ image, places, cursor }: MovedInput): void {
    this.#changes.set(image, moveEntries(this.#script.groups[image - 1] as InputGroup, places, cursor));
  }

  /** Throws a `ScriptError` where a `<MASK>` lies outside a screen that has shrunk. */
  apply(): Script {
    return editScript(this.#script, [...this.#changes.values()].flat());
  }
}
