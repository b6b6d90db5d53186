import { inputFieldsOf } from '@greenroom/script';
import { isAidKey, isHostKey, labelOf, linesOf } from '@greenroom/tn3270';
import type { Field, HostKey, Key, KeyResult, Position, ScreenImage, Terminal } from '@greenroom/tn3270';
import type { Demo } from '../demo.ts';
import { chapterAt } from '../play/state.ts';
import { fitsTerminal, inputFieldAt } from './form.ts';
import { instructionOf, hintOf } from './hints.ts';
import { withTerminalInput, terminalShowing } from './practice-terminal.ts';
import { faultOf, taskOf, textOf } from './task.ts';
import type { Task } from './task.ts';

/** How a step went: right at the first try, right after a hint or a wrong try, or shown. */
export type Outcome = 'alone' | 'helped' | 'shown';

export interface Score extends Readonly<Record<Outcome, number>> {
  /** A step done alone counts in full, one with help half, and one that was shown not at all. */
  readonly percent: number;
}

export interface PracticeState {
  readonly screen: ScreenImage;
  /** The number of that screen in the demo. */
  readonly image: number;
  readonly chapter?: string;
  /** The author's pop-ups since the last step. */
  readonly notes: readonly string[];
  /** Of the steps that are done. */
  readonly outcomes: readonly Outcome[];
  readonly stepCount: number;
  /** The steps of the demo that this run leaves out, as when it began part-way. The score does not cover them. */
  readonly skipped: number;
  /** What to do: a general instruction or, once help was needed, a hint that follows the typing. */
  readonly advice?: string;
  /** 0 before any help, 1 for a general hint, and 2 or more once the advice gives the answer. */
  readonly help: number;
  readonly wrongTries: number;
  /** The cells that a hint is about. */
  readonly focus?: Position & { readonly length: number };
  /** The input field that has the cursor. Its text is left out where it is hidden. */
  readonly typing?: { readonly label?: string; readonly text?: string };
  /** The keys to offer where there is no keyboard: the right one, among those that the screen names. */
  readonly keys: readonly HostKey[];
  /** Set at the end. */
  readonly score?: Score;
}

interface Step {
  readonly task: Task;
  readonly terminal: Terminal;
  help: number;
  wrongTries: number;
  shown: boolean;
}

function keysOf({ screen, key }: Task): HostKey[] {
  const named = [
    ...linesOf(screen)
      .join('\n')
      .matchAll(/\bP?F0?(\d\d?)\b/g),
  ].map(([, number]) => `PF${number}`);
  const keys = new Set<HostKey>([...named.filter(isAidKey), 'PF3', key, 'Enter']);
  return [...keys].sort(new Intl.Collator('en', { numeric: true }).compare);
}

function scoreOf(outcomes: readonly Outcome[]): Score {
  const count = (wanted: Outcome): number => outcomes.filter((outcome) => outcome === wanted).length;
  const [alone, helped, shown] = [count('alone'), count('helped'), count('shown')];
  return { alone, helped, shown, percent: Math.floor((100 * (alone + helped / 2)) / outcomes.length) };
}

/** The numbers of the images that are inputs on a screen. */
export const practisedInputs = ({ script }: Demo): number[] =>
  script.groups.flatMap((group, index) => (group.kind === 'input' && group.output ? index + 1 : []));

/** One practice run of a demo, in which the trainee makes each input. Read `state` again after each call. */
export class Practice {
  readonly #demo: Demo;
  /** The numbers of the inputs. One on a screen that no terminal can show is dropped when it is reached. */
  readonly #inputs: number[];
  readonly #stepsInDemo: number;
  readonly #outcomes: Outcome[] = [];
  #context!: Pick<PracticeState, 'screen' | 'image' | 'chapter' | 'notes'>;
  /** Undefined at the end. */
  #step?: Step;

  /** Begins at the first input from image `start` on or, with none left, at the first. Throws where there is none. */
  constructor(demo: Demo, { start = 1 }: { readonly start?: number } = {}) {
    const inputs = practisedInputs(demo);
    if (inputs.length === 0) throw new RangeError('This demo has only screens to look at, and no input to practise.');
    const remaining = inputs.filter((number) => number >= start);
    this.#demo = demo;
    this.#stepsInDemo = inputs.length;
    this.#inputs = remaining.length > 0 ? remaining : inputs;
    this.#begin(inputs[inputs.indexOf(this.#inputs[0]) - 1] ?? 0);
    if (!this.#step)
      throw new RangeError('The screens of this demo are larger than any terminal, so it cannot be practised.');
  }

  get state(): PracticeState {
    const stepCount = this.#inputs.length;
    const common = {
      ...this.#context,
      outcomes: [...this.#outcomes],
      stepCount,
      skipped: this.#stepsInDemo - stepCount,
    };
    if (!this.#step) return { ...common, help: 0, wrongTries: 0, keys: [], score: scoreOf(this.#outcomes) };
    const { task, terminal, help, wrongTries } = this.#step;
    const screen = withTerminalInput(task.screen, terminal);
    const fault = help > 0 ? faultOf(task, screen) : undefined;
    const field = inputFieldAt(screen, screen.cursor);
    const place = fault && ('answer' in fault ? fault.answer.field : help > 1 && { ...fault.cursor, length: 1 });
    return {
      ...common,
      screen,
      help,
      wrongTries,
      advice: help > 0 ? hintOf(task, fault, help > 1) : instructionOf(task),
      focus: place || undefined,
      typing: field && {
        label: labelOf(screen, field),
        text: field.display === 'hidden' ? undefined : textOf(screen, field),
      },
      keys: keysOf(task),
    };
  }

  type(text: string): KeyResult {
    return this.#edit((terminal) => terminal.type(text));
  }

  /** A key for the host checks the input: a right one moves to the next screen, and a wrong one brings a hint. */
  press(key: Key): KeyResult {
    const step = this.#step;
    if (!step || !isHostKey(key)) return this.#edit((terminal) => terminal.press(key));
    if (key !== step.task.key || faultOf(step.task, withTerminalInput(step.task.screen, step.terminal))) {
      step.wrongTries++;
      step.help++;
    } else {
      this.#outcomes.push(step.shown ? 'shown' : step.help > 0 ? 'helped' : 'alone');
      this.#begin(this.#inputs[this.#outcomes.length - 1]);
    }
    return 'ok';
  }

  moveCursor(position: Position): KeyResult {
    return this.#edit((terminal) => terminal.moveCursor(position));
  }

  /** A tap is imprecise, so this moves to the nearest input field, unless the step is to point at a row. */
  tap(position: Position): KeyResult {
    const task = this.#step?.task;
    if (!task || task.cursor) return this.moveCursor(position);
    // A row is about as high as two columns are wide.
    const distance = ({ row, column, length }: Field): number =>
      2 * Math.abs(row - position.row) + Math.max(0, column - position.column, position.column - column - length);
    const [nearest] = inputFieldsOf(task.screen).sort((a, b) => distance(a) - distance(b));
    return this.moveCursor(inputFieldAt(task.screen, position) ?? nearest ?? position);
  }

  hint(): void {
    if (this.#step) this.#step.help++;
  }

  /** Makes the input, all but its key. */
  showMe(): void {
    if (!this.#step) return;
    const { task } = this.#step;
    const terminal = terminalShowing({ ...task.screen, cells: task.solved.cells }, task.solved);
    this.#step = { ...this.#step, terminal, help: Math.max(2, this.#step.help), wrongTries: 0, shown: true };
    for (const { field } of task.answers.filter(({ field, typed }) => typed && field.display === 'hidden')) {
      this.moveCursor(field);
      this.press('EraseEOF');
    }
    if (task.solved.cursor) this.moveCursor(task.solved.cursor);
  }

  /** An operator error is returned, and cleared at once so that the trainee need not press Reset. */
  #edit(act: (terminal: Terminal) => KeyResult): KeyResult {
    if (!this.#step) return 'locked';
    const { terminal } = this.#step;
    const result = act(terminal);
    if (terminal.status.lock) terminal.press('Reset');
    return result;
  }

  /** Shows the next input's screen, or the last screen of all. `previous` is the number of the input before it. */
  #begin(previous: number): void {
    const demo = this.#demo;
    const { groups } = demo.script;
    const done = this.#outcomes.length;
    while (done < this.#inputs.length && !fitsTerminal(demo.image(this.#inputs[done]).screen))
      this.#inputs.splice(done, 1);
    const input: number | undefined = this.#inputs[done];
    let image = input ?? demo.imageCount;
    while (groups[image - 1].kind !== 'output') image--;
    const notes: string[] = [];
    for (let number = Math.min(previous + 1, image); number <= image; number++) {
      notes.push(...demo.image(number).popups.map(({ lines }) => lines.join('\n')));
    }
    const { screen } = demo.image(image);
    this.#context = { screen, image, notes: [...new Set(notes)], chapter: chapterAt(demo, input ?? image)?.title };
    this.#step = undefined;
    if (input === undefined) return;
    const reply = groups[input]?.kind === 'output' ? demo.image(input + 1).screen : undefined;
    const task = taskOf(screen, demo.image(input), reply);
    this.#step = { task, terminal: terminalShowing(task.screen, task.solved), help: 0, wrongTries: 0, shown: false };
  }
}
