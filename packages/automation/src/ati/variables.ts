import { AtiError } from './errors.ts';
import { isInternal } from './internal.ts';
import { SESSION_VARIABLES } from './settings.ts';

export function variableNameOf(name: string): string {
  if (typeof name !== 'string' || !name.trim()) throw new TypeError('A variable needs a name.');
  return name.trim().toUpperCase();
}

/** Whether a trace may show the value. A program's own variable may hold a password, and so may a URL. */
export function isShown(name: string, text: string): boolean {
  if (isInternal(name)) return true;
  return name !== 'SESSION_TOKEN' && SESSION_VARIABLES.some((known) => known === name) && !/[@?]/.test(text);
}

/** A program's own variables. Those that it shares are kept where other programs find them. */
export class Variables {
  readonly #own = new Map<string, string>();
  readonly #sharedNames = new Set<string>();
  readonly #shared: Map<string, string>;

  constructor(shared: Map<string, string>, inherited: (name: string) => string | undefined) {
    this.#shared = shared;
    for (const name of SESSION_VARIABLES) {
      const text = inherited(name);
      if (text !== undefined) this.#own.set(name, text);
    }
  }

  names(): string[] {
    return [...new Set([...this.#own.keys(), ...this.#shared.keys()])];
  }

  /** A shared variable can be read without `share`, where the program has none of that name. */
  get(name: string): string | undefined {
    return this.#own.get(name) ?? this.#shared.get(name);
  }

  set(name: string, text: string): void {
    this.#homeOf(name).set(name, text);
  }

  drop(name: string): void {
    this.#homeOf(name).delete(name);
  }

  share(name: string): void {
    const text = this.#own.get(name);
    if (text !== undefined) {
      if ((this.#shared.get(name) ?? text) !== text) {
        throw new AtiError(`${name} has a value here and another that is shared. Share it before setting it.`);
      }
      this.#shared.set(name, text);
      this.#own.delete(name);
    }
    this.#sharedNames.add(name);
  }

  #homeOf(name: string): Map<string, string> {
    return this.#sharedNames.has(name) ? this.#shared : this.#own;
  }
}
