import { describeSent, hiddenInputsOf } from '@greenroom/automation/replay';
import type { ScreenResult, Stop } from '@greenroom/automation/replay';
import { counted } from '@greenroom/demo';
import { printable } from '@greenroom/demo/export';
import type { Script } from '@greenroom/script';
import type { Comparison } from '@greenroom/script/match';
import { linesOf } from '@greenroom/tn3270';
import { printLine } from '../standard-output.ts';
import { sideBySide } from './side-by-side.ts';

/** The result for one image. */
export interface Case {
  readonly name: string;
  readonly outcome: 'same' | 'different' | 'skipped' | 'error';
  readonly message?: string;
  readonly details?: readonly string[];
  readonly milliseconds: number;
}

const TITLE_LENGTH = 50;
/** With more differences than this, the screen has changed, and masks are not the answer. */
const MAX_SUGGESTED_MASKS = 3;

const print = (line: string): void => void printLine(printable(line));
const differs = (comparison?: Comparison): comparison is Comparison => Boolean(comparison?.differences.length);

/** Prints the results of one script as they come, and keeps them for the JUnit file. */
export class Report {
  readonly script: Script;
  /** How many inputs have gone to the host. */
  sent = 0;
  readonly #cases = new Map<number, Case>();
  readonly #words: Record<Case['outcome'], string>;
  #since = performance.now();
  /** Of the latest screen. */
  #differences: Comparison['differences'] = [];

  /** In an update, a difference is what was asked for. */
  constructor(script: Script, isUpdate = false) {
    this.script = script;
    this.#words = { same: 'ok', different: isUpdate ? 'changed' : 'FAILED', skipped: 'skipped', error: 'ERROR' };
  }

  /** One for each screen of the script, and one for an input that failed. */
  get cases(): Case[] {
    return this.script.groups.flatMap(({ kind }, index): Case | [] => {
      const known = this.#cases.get(index + 1);
      if (known || kind === 'input') return known ?? [];
      return { name: this.#nameOf(index + 1), outcome: 'skipped', message: 'Not reached.', milliseconds: 0 };
    });
  }

  count(outcome: Case['outcome']): number {
    return [...this.#cases.values()].filter((each) => each.outcome === outcome).length;
  }

  begin(): void {
    this.#since = performance.now();
    print(this.script.file);
  }

  screen({ image, comparison }: ScreenResult): void {
    this.#differences = comparison?.differences ?? [];
    if (!comparison) return this.#add(image, 'skipped', 'The host went on to a later screen without showing this one.');
    if (!differs(comparison)) return this.#add(image, 'same');
    const message = `The screen differs in ${counted(comparison.differences.length, 'place')}.`;
    this.#add(image, 'different', message, comparison);
  }

  end(stop?: Stop): void {
    // A screen that differs has been reported already.
    if (stop && stop.cause !== 'different') {
      this.#add(stop.image, stop.cause === 'input' ? 'different' : 'error', stop.message, stop.comparison);
    }
    if (stop) this.#suggestMasks(stop);
    if (stop && this.sent > 0) print(describeSent(this.sent, this.script));
    const screens = this.script.groups.filter(({ kind }) => kind === 'output').length;
    print(`${this.count('same')} of ${counted(screens, 'screen')} matched.`);
  }

  #suggestMasks({ cause, image }: Stop): void {
    const isHiddenInput = cause === 'input' && hiddenInputsOf(this.script).some((input) => input.image === image);
    if (cause !== 'different' && !isHiddenInput) return;
    const masks = this.#differences.map(
      ({ row, column, length }) => `--mask ${row},${column}-${row},${column + length - 1}`,
    );
    if (masks.length > 0 && masks.length <= MAX_SUGGESTED_MASKS)
      print(`To let what differs change, add ${masks.join(' ')}`);
  }

  #nameOf(image: number): string {
    const group = this.script.groups[image - 1];
    if (group.kind === 'input') return `Screen ${image}: input`;
    const heading = linesOf(group.read().screen).find((line) => /[\p{L}\p{N}]/u.test(line)) ?? 'blank';
    return `Screen ${image}: ${[...heading.trim().replace(/\s+/g, ' ')].slice(0, TITLE_LENGTH).join('')}`;
  }

  #add(image: number, outcome: Case['outcome'], message?: string, comparison?: Comparison): void {
    const now = performance.now();
    const name = this.#nameOf(image);
    const details = differs(comparison) ? sideBySide(comparison) : undefined;
    const earlier = this.#cases.get(image);
    // A difference stays in the report even if the screen matches when it is checked again.
    if (outcome === 'error' || earlier?.outcome !== 'different') {
      this.#cases.set(image, { name, outcome, message, details, milliseconds: now - this.#since });
    }
    this.#since = now;
    if (outcome === earlier?.outcome && !details) return;
    print(`  ${this.#words[outcome].padEnd(8)}${name}`);
    if (message) print(`          ${this.script.file}:${this.script.groups[image - 1].firstLine}: ${message}`);
    if (differs(comparison)) void printLine(['', ...sideBySide(comparison, process.stdout.columns), ''].join('\n'));
  }
}
