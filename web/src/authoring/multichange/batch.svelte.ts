import { readScript } from '@greenroom/script';
import type { ChangedScript, ChangeRequest, Leftover } from '@greenroom/script/multichange';
import { untrack } from 'svelte';
import type { DemoInfo } from '../../data/library/sources.ts';
import { keepSaves, savesOf } from './last-saves.ts';
import { fileOf, holderOf, isConflict, keyOf, readTextBefore, saveChanged, undoSave } from './originals.ts';
import type { Saved } from './originals.ts';
import type { Loaded, ScriptCache } from './script-cache.svelte.ts';

/** How long a batch may run before it lets the page update. */
const YIELD_AFTER_MS = 30;

function oneOfEach<Item>(items: readonly Item[], keyOfItem: (item: Item) => string): Item[] {
  return Object.values(Object.fromEntries(items.map((item) => [keyOfItem(item), item])));
}

/** The result of the requests on one script, and whether it has been saved. */
export class ScriptResult {
  readonly demo: DemoInfo;
  /** Undefined until it has been tried, and if it could not be read. */
  done = $state.raw<ChangedScript & { original: Loaded }>();
  saved = $state.raw<Saved>();
  failure = $state('');
  /** The script may have been changed elsewhere since it was read. */
  isStale = false;

  constructor(demo: DemoInfo) {
    this.demo = demo;
  }

  get leftovers(): Leftover[] {
    return this.done?.results.flatMap(({ leftovers = [] }) => leftovers) ?? [];
  }

  get ready(): boolean {
    return !this.saved && this.done !== undefined && this.done.script.text !== this.done.original.text;
  }
}

/** One list of requests, tried on the chosen scripts and then saved. */
export class Batch {
  /** The last batch that saved something. It outlives the page, so that a look at a demo does not cost "Put back". */
  static #lastSaved?: Batch;
  scriptResults = $state.raw<readonly ScriptResult[]>([]);
  progress = $state.raw<{ doing: 'Checking' | 'Saving' | 'Undoing'; count: number; total: number }>();
  /** The outcome of the last save or undo. */
  summary = $state('');
  #cache: ScriptCache;
  readonly #requests: readonly ChangeRequest[];
  /** A script that is chosen again keeps its result, so that one that has been saved is not changed twice. */
  readonly #known: Record<string, ScriptResult> = {};
  #operationId = 0;

  /** The batch that last saved these requests, or else a new one. */
  static of(cache: ScriptCache, requests: readonly ChangeRequest[]): Batch {
    const lastSaved = Batch.#lastSaved;
    if (!lastSaved || JSON.stringify(lastSaved.#requests) !== JSON.stringify(requests))
      return new Batch(cache, requests);
    if (lastSaved.#cache !== cache) for (const each of Object.values(lastSaved.#known)) each.isStale = true;
    lastSaved.#cache = cache;
    return lastSaved;
  }

  private constructor(cache: ScriptCache, requests: readonly ChangeRequest[]) {
    this.#cache = cache;
    this.#requests = requests;
    const saves = savesOf(requests);
    for (const demo of untrack(() => cache.demos).filter((each) => saves[keyOf(each)])) {
      (this.#known[keyOf(demo)] = new ScriptResult(demo)).saved = saves[keyOf(demo)];
    }
  }

  get writing(): boolean {
    return this.progress !== undefined && this.progress.doing !== 'Checking';
  }

  async check(demos: readonly DemoInfo[]): Promise<void> {
    const savedTo = Object.fromEntries(
      Object.values(this.#known).map((each) => [each.saved && keyOf(each.saved), each]),
    );
    // An example and its draft are one script, which must not be changed twice.
    const resultOf = (demo: DemoInfo): ScriptResult =>
      savedTo[keyOf(demo)] ?? savedTo[holderOf(demo)] ?? (this.#known[keyOf(demo)] ??= new ScriptResult(demo));
    const results = oneOfEach(oneOfEach(demos, holderOf).map(resultOf), ({ demo }) => keyOf(demo));
    const isShown = (each: ScriptResult): boolean => this.scriptResults.includes(each) && !each.isStale;
    // The list has the newest first, but the results do not move when they are saved.
    if (results.length !== this.scriptResults.length || !results.every(isShown))
      [this.scriptResults, this.summary] = [results, ''];
    await this.#each(
      'Checking',
      this.scriptResults.filter(({ done, isStale }) => !done || isStale),
      (scriptResult) => (scriptResult.saved ? this.#confirmSaved(scriptResult) : this.#try(scriptResult)),
    );
  }

  /** Each script is saved or not on its own. One that someone else has changed is checked again, for the user to review. */
  async save(asCopies: boolean): Promise<void> {
    const ready = this.scriptResults.filter((scriptResult) => scriptResult.ready);
    Batch.#lastSaved = this;
    await this.#each('Saving', ready, async (scriptResult) => {
      const { demo, done } = scriptResult;
      try {
        this.#setSaved(scriptResult, await saveChanged(demo, done!.original, done!.script.text, asCopies));
        scriptResult.failure = '';
        this.#cache.forget();
      } catch (error) {
        scriptResult.failure = `Not saved. ${(error as Error).message}`;
        if (!isConflict(error)) return;
        await this.#reloadAndTry(scriptResult);
        scriptResult.failure ||=
          'Not saved: it was changed meanwhile. This is now the newer version. Check it, and apply again.';
      }
    });
    this.summary = `Saved ${ready.filter(({ saved }) => saved).length} of ${ready.length}.`;
    await this.#cache.listAgain();
  }

  async undo(): Promise<void> {
    const saved = this.scriptResults.filter((scriptResult) => scriptResult.saved);
    await this.#each('Undoing', saved, async (scriptResult) => {
      try {
        await undoSave(scriptResult.saved!, scriptResult.done!.original.text);
        this.#setSaved(scriptResult, undefined);
        await this.#reloadAndTry(scriptResult);
      } catch (error) {
        scriptResult.failure = `Not undone. ${isConflict(error) ? 'It has been changed again since.' : (error as Error).message}`;
      }
    });
    this.summary = `Put back ${saved.filter((scriptResult) => !scriptResult.saved).length} of ${saved.length}.`;
    await this.#cache.listAgain();
  }

  /** Stops after the current script. */
  stop(): void {
    this.#operationId++;
  }

  /** A change that has been undone elsewhere, by deleting its draft or restoring a revision, can be applied again. */
  async #confirmSaved(scriptResult: ScriptResult): Promise<void> {
    if (!scriptResult.done) await this.#recall(scriptResult).catch(() => undefined);
    const key = keyOf(scriptResult.saved!);
    const target = this.#cache.demos.find((demo) => keyOf(demo) === key);
    const now = target && (await this.#cache.load(target).catch(() => undefined));
    const isDeleted = !target && scriptResult.saved!.source.kind === 'draft';
    scriptResult.isStale = false;
    if (!isDeleted && scriptResult.done && now?.text !== scriptResult.done.original.text) return;
    this.#setSaved(scriptResult, undefined);
    await this.#try(scriptResult);
  }

  /** Works out again what was saved before a reload. Without the old text there is no result, and no way back. */
  async #recall(scriptResult: ScriptResult): Promise<void> {
    const { demo, saved } = scriptResult;
    const text = await readTextBefore(demo, saved!);
    if (text === undefined) return;
    const script = readScript(text, { file: fileOf(demo) });
    scriptResult.done = { ...(await this.#cache.change(script, this.#requests)), original: { text, script } };
  }

  #setSaved(scriptResult: ScriptResult, saved: Saved | undefined): void {
    scriptResult.saved = saved;
    const saves = Object.entries(this.#known).map(([key, each]) => [key, each.saved]);
    keepSaves(this.#requests, Object.fromEntries(saves));
  }

  #reloadAndTry(scriptResult: ScriptResult): Promise<void> {
    this.#cache.forget();
    return this.#try(scriptResult);
  }

  async #try(scriptResult: ScriptResult): Promise<void> {
    try {
      const original = await this.#cache.load(scriptResult.demo);
      scriptResult.done = { ...(await this.#cache.change(original.script, this.#requests)), original };
      [scriptResult.failure, scriptResult.isStale] = ['', false];
    } catch (error) {
      [scriptResult.done, scriptResult.failure] = [undefined, (error as Error).message];
    }
  }

  async #each(
    doing: NonNullable<Batch['progress']>['doing'],
    scriptResults: ScriptResult[],
    work: (scriptResult: ScriptResult) => Promise<void>,
  ): Promise<void> {
    const operationId = ++this.#operationId;
    let [progress, lastYield] = [this.progress, performance.now()];
    for (const [count, scriptResult] of scriptResults.entries()) {
      if (operationId !== this.#operationId) break;
      progress = this.progress = { doing, count, total: scriptResults.length };
      await work(scriptResult);
      if (performance.now() - lastYield < YIELD_AFTER_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      lastYield = performance.now();
    }
    // A later operation may have replaced this one.
    if (this.progress === progress) this.progress = undefined;
  }
}
