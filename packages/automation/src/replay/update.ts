import { editScript, formatOutput, moveEntries, readScript, replacing, splitPopups } from '@greenroom/script';
import type { Group, InputGroup, LineChange, Script, ScriptLine } from '@greenroom/script';
import type { ScreenImage } from '@greenroom/tn3270';
import type { MovedInput, ScreenResult } from './types.ts';

const SCREEN_TAG = /^(S\d+|SIZE|FIELD|STYLE|CELLS|CURSOR)$/;

const screenRecords = (group: Group): ScriptLine[] =>
  splitPopups(group.lines()).records.filter(({ tag }) => SCREEN_TAG.test(tag));

/** Record by record, so that a comment stays beside its row and a line that still holds is not touched. */
function screenChanges(group: Group, screen: ScreenImage): LineChange[] {
  const fresh = screenRecords(readScript(formatOutput({ screen })).groups[0]);
  const stale = new Set(screenRecords(group));
  const take = (suits: (line: ScriptLine) => boolean): ScriptLine | undefined => {
    const line = [...stale].find(suits);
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

/** Gathers the results of a replay into a script with today's screens, in which all else is as it was. */
export class ScriptUpdate {
  readonly #script: Script;
  readonly #changes = new Map<number, LineChange[]>();

  constructor(script: Script) {
    this.#script = script;
  }

  /** How many images change. */
  get count(): number {
    return this.#changes.size;
  }

  takeScreen({ image, comparison }: ScreenResult): void {
    if (!comparison) return;
    const [was, is] = [comparison.recorded, comparison.live].map((screen) => formatOutput({ screen }));
    if (was === is) this.#changes.delete(image);
    else this.#changes.set(image, screenChanges(this.#script.groups[image - 1], comparison.live));
  }

  takeInput({ image, places, cursor }: MovedInput): void {
    this.#changes.set(image, moveEntries(this.#script.groups[image - 1] as InputGroup, places, cursor));
  }

  /** Throws a `ScriptError` where a mask or a pop-up lies outside a screen that has shrunk. */
  apply(): Script {
    return editScript(this.#script, [...this.#changes.values()].flat());
  }
}
