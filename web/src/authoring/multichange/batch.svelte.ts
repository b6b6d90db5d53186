import type { ChangedScript, ChangeRequest } from '@greenroom/script/multichange';
import type { DemoInfo } from '../../data/library/sources.ts';
import { isConflict, keyOf, saveChanged } from './originals.ts';
import type { Saved } from './originals.ts';
import type { Loaded, Shelf } from './shelf.ts';

/** In milliseconds: how long work may hold the page before it gets a turn. */
const SLICE = 30;

/** What the requests make of one script, and what has become of that. */
export class Trial {
  readonly demo: DemoInfo;
  /** Undefined until it has been tried, and if it could not be read. */
  done = $state.raw<ChangedScript & { original: Loaded }>();
  saved = $state.raw<Saved>();
  trouble = $state('');

  constructor(demo: DemoInfo) {
    this.demo = demo;
  }

  get ready(): boolean {
    return !this.saved && this.done !== undefined && this.done.script.text !== this.done.original.text;
  }
}

/** One list of requests, tried on the chosen scripts and then saved. */
export class Batch {
  trials = $state.raw<readonly Trial[]>([]);
  progress = $state.raw<{ doing: 'Checking' | 'Saving' | 'Undoing'; count: number; total: number }>();
  /** What the last saving or undoing came to. */
  summary = $state('');
  readonly #shelf: Shelf;
  readonly #requests: readonly ChangeRequest[];
  /** A script that is chosen again keeps its trial, so that one that has been saved is not changed twice. */
  readonly #known: Record<string, Trial> = {};
  #turn = 0;

  constructor(shelf: Shelf, requests: readonly ChangeRequest[]) {
    this.#shelf = shelf;
    this.#requests = requests;
  }

  get writing(): boolean {
    return this.progress !== undefined && this.progress.doing !== 'Checking';
  }

  async check(demos: readonly DemoInfo[]): Promise<void> {
    this.trials = demos.map((demo) => (this.#known[keyOf(demo)] ??= new Trial(demo)));
    this.summary = '';
    await this.#each(
      'Checking',
      this.trials.filter(({ done }) => !done),
      (trial) => this.#try(trial),
    );
  }

  /** Each script is saved or not on its own. One that someone else has changed is tried again, but not saved unseen. */
  async save(asCopies: boolean): Promise<void> {
    const ready = this.trials.filter((trial) => trial.ready);
    await this.#each('Saving', ready, async (trial) => {
      const { demo, done } = trial;
      try {
        trial.saved = await saveChanged(demo, done!.original, done!.script.text, asCopies);
        trial.trouble = '';
        this.#shelf.forget(demo);
      } catch (error) {
        trial.trouble = `Not saved. ${(error as Error).message}`;
        if (!isConflict(error)) return;
        await this.#tryAfresh(trial);
        trial.trouble ||=
          'Not saved: it was changed meanwhile. This is now the newer version. Check it, and apply again.';
      }
    });
    this.summary = `Saved ${ready.filter(({ saved }) => saved).length} of ${ready.length}.`;
  }

  async undo(): Promise<void> {
    const saved = this.trials.filter((trial) => trial.saved);
    await this.#each('Undoing', saved, async (trial) => {
      try {
        await trial.saved!.undo();
        trial.saved = undefined;
        await this.#tryAfresh(trial);
      } catch (error) {
        trial.trouble = `Not undone. ${isConflict(error) ? 'It has been changed again since.' : (error as Error).message}`;
      }
    });
    this.summary = `Put back ${saved.filter((trial) => !trial.saved).length} of ${saved.length}.`;
  }

  /** Ends the work in hand after the script that it is at. */
  stop(): void {
    this.#turn++;
  }

  #tryAfresh(trial: Trial): Promise<void> {
    this.#shelf.forget(trial.demo);
    return this.#try(trial);
  }

  async #try(trial: Trial): Promise<void> {
    try {
      const original = await this.#shelf.load(trial.demo);
      trial.done = { ...(await this.#shelf.change(original.script, this.#requests)), original };
      trial.trouble = '';
    } catch (error) {
      [trial.done, trial.trouble] = [undefined, (error as Error).message];
    }
  }

  async #each(
    doing: NonNullable<Batch['progress']>['doing'],
    trials: Trial[],
    work: (trial: Trial) => Promise<void>,
  ): Promise<void> {
    const turn = ++this.#turn;
    let [progress, rested] = [this.progress, performance.now()];
    for (const [count, trial] of trials.entries()) {
      if (turn !== this.#turn) break;
      progress = this.progress = { doing, count, total: trials.length };
      await work(trial);
      if (performance.now() - rested < SLICE) continue;
      await new Promise((resolve) => setTimeout(resolve));
      rested = performance.now();
    }
    // Later work may have taken over.
    if (this.progress === progress) this.progress = undefined;
  }
}
