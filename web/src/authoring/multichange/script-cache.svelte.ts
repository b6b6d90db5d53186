import { readScript } from '@greenroom/script';
import type { Script } from '@greenroom/script';
import { applyRequests } from '@greenroom/script/multichange';
import type { ChangedScript, ChangeRequest } from '@greenroom/script/multichange';
import { listDemos } from '../../data/library/sources.ts';
import type { DemoInfo } from '../../data/library/sources.ts';
import { fileOf, keyOf, readOriginal } from './originals.ts';
import type { Original } from './originals.ts';

export interface Loaded extends Original {
  readonly script: Script;
}

/** As on the command line, a script is named by its file name, with or without the folder and the extension. */
const memberOf = (file: string): string => file.replace(/^.*[\\/]|\.script$/g, '');

/** The scripts that can be changed, each read once. */
export class ScriptCache {
  #listed = $state.raw<readonly DemoInfo[]>([]);
  readonly demos = $derived(this.#listed.filter(({ imageCount }) => imageCount > 0));
  #loaded: Record<string, Promise<Loaded> | undefined> = {};

  constructor(demos: readonly DemoInfo[]) {
    this.#listed = demos;
  }

  /** For after a save, which may add or delete drafts. If a place does not answer, the list stays as it is. */
  async listAgain(): Promise<void> {
    let isWhole = true;
    const demos = await listDemos(() => (isWhole = false));
    if (isWhole) this.#listed = demos;
  }

  /** What ADD-SCRIPT can name. */
  get names(): string[] {
    return this.demos.map((demo) => memberOf(fileOf(demo)));
  }

  load(demo: DemoInfo): Promise<Loaded> {
    const key = keyOf(demo);
    let loading = this.#loaded[key];
    if (!loading) {
      loading = readOriginal(demo.source).then((original) => ({
        ...original,
        script: readScript(original.text, { file: fileOf(demo) }),
      }));
      this.#loaded[key] = loading;
      loading.catch(() => delete this.#loaded[key]);
    }
    return loading;
  }

  /** Forgets every text, since an example and its draft share one. */
  forget(): void {
    this.#loaded = {};
  }

  change(script: Script, requests: readonly ChangeRequest[]): Promise<ChangedScript> {
    return applyRequests(script, requests, { loadScript: (name) => this.#named(name) });
  }

  async #named(name: string): Promise<Script> {
    const all = this.demos.filter((demo) => memberOf(fileOf(demo)) === memberOf(name));
    // A draft is often a copy of the demo whose name it has.
    const demo = all.find(({ origin }) => origin !== 'draft') ?? all.at(0);
    if (!demo) throw new Error('No draft or demo here has that name. Open its file on the home page first.');
    return (await this.load(demo)).script;
  }
}
