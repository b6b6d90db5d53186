import { Failure } from './failure.ts';

/** REXX variables: their names have no letter case. */
export class Variables {
  readonly #values = new Map<string, string>();

  get(name: string): string | undefined {
    return this.#values.get(name.toUpperCase());
  }

  /** A list sets a stem: `NAME.0` is its length. */
  set(name: string, value: string | readonly string[]): void {
    const entries = typeof value === 'string' ? { [name]: value } : stem(name.replace(/\.$/, ''), value);
    for (const [key, text] of Object.entries(entries)) this.#values.set(key.toUpperCase(), text);
  }

  /** Drops a variable and those under it, so that an old answer cannot pass for a new one. */
  drop(name: string): void {
    const isPart = (key: string): boolean => key.startsWith(`${name}.`) && /^\d+$/.test(key.slice(name.length + 1));
    for (const key of this.#values.keys()) if (key === name || isPart(key)) this.#values.delete(key);
  }

  /** The words in a variable, or in a stem where the name ends with a dot. */
  words(name: string): string[] {
    const need = (key: string): string => {
      const value = this.get(key);
      if (value === undefined) throw new Failure('unknownName', `The variable ${key} is not set.`);
      return value;
    };
    if (!name.endsWith('.')) return need(name).match(/\S+/g) ?? [];
    const count = need(`${name}0`).trim();
    if (!/^\d{1,4}$/.test(count)) throw new Failure('badOperand', `${name}0 must hold the number of words.`);
    return Array.from({ length: Number(count) }, (_, index) => need(`${name}${index + 1}`).match(/\S+/g) ?? []).flat();
  }
}

export function stem(name: string, values: readonly string[]): Record<string, string> {
  return Object.fromEntries([String(values.length), ...values].map((value, index) => [`${name}.${index}`, value]));
}
