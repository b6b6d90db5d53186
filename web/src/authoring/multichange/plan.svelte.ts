import { editControlFile, formatRequest, readControlFile } from '@greenroom/script/multichange';
import type { ChangeRequest } from '@greenroom/script/multichange';
import { browserStore } from '../../data/storage.ts';

const VERSION = 1;
const UNDO_STEPS = 50;
const NEW_FILE = { name: 'changes.txt', text: '' };

type ControlText = typeof NEW_FILE;

/** Two gateways under one origin each have their own scripts. */
const itemName = (): string => `greenroom.multichange:${location.pathname}`;

const stored = (): Record<string, unknown> => ({ version: VERSION, ...browserStore.read(itemName()) });

/** The control file and the choice of scripts. The browser keeps them, and every tab sees the same. */
export class Plan {
  name = $state(NEW_FILE.name);
  text = $state(NEW_FILE.text);
  /** The keys of the chosen scripts. */
  chosen = $state.raw<readonly string[]>([]);
  /** False where the browser would not store the last change. */
  kept = $state(true);
  #earlier = $state.raw<ControlText[]>([]);

  readonly #control = $derived(readControlFile(this.text));
  readonly requests = $derived(this.#control.requests);
  readonly errors = $derived(this.#control.problems.filter(({ severity }) => severity === 'error'));
  readonly warnings = $derived(this.#control.problems.filter(({ severity }) => severity === 'warning'));

  constructor() {
    this.#read();
  }

  get canUndo(): boolean {
    return this.#earlier.length > 0;
  }

  /** For the window's storage event. Undo restores the text that the other tab replaced. */
  follow({ key }: StorageEvent): void {
    if (key !== itemName()) return;
    const { name, text } = this;
    this.#read();
    if (text !== this.text) this.#remember({ name, text });
  }

  choose(keys: readonly string[]): void {
    this.chosen = keys;
    this.#store();
  }

  /** With no argument, starts a new control file. */
  replace(file: ControlText = NEW_FILE): void {
    if (file.text !== this.text) this.#remember({ name: this.name, text: this.text });
    this.#show(file);
  }

  /** Goes on with the last change, so that one Undo takes back all that was typed. */
  amend(text: string): void {
    this.#show({ name: this.name, text });
  }

  /** Adds a request, or puts it in the place of an old one, which another tab may have moved or deleted since. */
  put(request: ChangeRequest, old?: ChangeRequest): void {
    const alike = old ? this.requests.filter((each) => formatRequest(each) === formatRequest(old)) : [];
    const line = (alike.find((each) => each.line === old?.line) ?? alike.at(0))?.line;
    this.#edit({ line, request });
  }

  remove(index: number): void {
    this.#edit({ line: this.requests[index].line });
  }

  moveUp(index: number): void {
    const [above, below] = [this.requests[index - 1], this.requests[index]];
    if (above) this.#edit({ line: above.line, request: below }, { line: below.line, request: above });
  }

  undo(): void {
    const last = this.#earlier.at(-1);
    this.#earlier = this.#earlier.slice(0, -1);
    if (last) this.#show(last);
  }

  #edit(...edits: Parameters<typeof editControlFile>[1][]): void {
    this.replace({ name: this.name, text: edits.reduce((text, edit) => editControlFile(text, edit), this.text) });
  }

  #remember(file: ControlText): void {
    this.#earlier = [...this.#earlier, file].slice(-UNDO_STEPS);
  }

  #show({ name, text }: ControlText): void {
    [this.name, this.text] = [name, text];
    this.#store();
  }

  #read(): void {
    const { version, name, text, chosen } = stored();
    if (version !== VERSION || typeof name !== 'string' || typeof text !== 'string' || !Array.isArray(chosen)) return;
    [this.name, this.text, this.chosen] = [name, text, chosen];
  }

  #store(): void {
    const { name, text, chosen } = this;
    // Do not overwrite what a newer version of Greenroom has stored.
    this.kept =
      stored().version === VERSION && browserStore.write(itemName(), { version: VERSION, name, text, chosen });
  }
}
