import { COMMANDS } from '@greenroom/profile/keymap';
import type { Command } from '@greenroom/profile/keymap';

export type { Command };

export const isCommand = (name: string): name is Command => (COMMANDS as readonly string[]).includes(name);

/** Joins the keyboard to the parts of the page that carry commands out, so that neither knows the other. */
export class Commands {
  readonly #handlers = new Map<Command, readonly (() => unknown)[]>();

  /** The newest handler of a command is the one that runs. It returns false to leave the key to the browser. */
  on(name: Command, handler: () => unknown): () => void {
    const others = (): (() => unknown)[] => (this.#handlers.get(name) ?? []).filter((other) => other !== handler);
    this.#handlers.set(name, [...others(), handler]);
    return () => this.#handlers.set(name, others());
  }

  /** Whether anything took the command. */
  run(name: Command): boolean {
    const handler = this.#handlers.get(name)?.at(-1);
    return handler !== undefined && handler() !== false;
  }
}
