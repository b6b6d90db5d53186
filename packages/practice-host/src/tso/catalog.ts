import { encodeText } from '../server/ebcdic.ts';
import { buildDataSet, sizeOf } from './data-set.ts';
import type { DataSet } from './data-set.ts';

export const SAMPLE = 'HARBOUR.ITEMS';
export const MAX_DATA_SET_BYTES = 16 * 2 ** 20;
const MAX_BYTES = 64 * 2 ** 20;
const MAX_DATA_SETS = 200;
const QUALIFIER = '[A-Z@#$][A-Z0-9@#$-]{0,7}';
const NAME = new RegExp(`^(?=.{1,44}$)${QUALIFIER}(\\.${QUALIFIER})*$`);

/** As in TSO, a name without quotes gets the user ID in front. Undefined for what cannot be a name. */
export function fullName(typed: string | undefined, user: string): string | undefined {
  const quoted = /^'(.*)'$/.exec(typed ?? '')?.[1];
  if (!NAME.test(quoted ?? typed ?? '')) return undefined;
  return quoted ?? `${user}.${typed}`;
}

function textDataSet(texts: readonly string[]): DataSet {
  const lines = texts.map((text) => Uint8Array.from(encodeText(text)));
  return buildDataSet({ format: 'F', recordLength: 80 }, () => lines, { isText: true, limit: Infinity })!;
}

/** The data sets of all users, in a bounded amount of memory. */
export class Catalog {
  readonly #dataSets = new Map<string, DataSet>();
  /** The bytes that are stored, plus those reserved by uploads in progress. */
  #used = 0;

  constructor(sampleLines: readonly string[] = []) {
    this.#dataSets.set(SAMPLE, textDataSet(sampleLines));
  }

  get(name: string): DataSet | undefined {
    return this.#dataSets.get(name);
  }

  /** The user's own, and the sample. */
  list(user: string): [name: string, dataSet: DataSet][] {
    return [...this.#dataSets].filter(([name]) => name === SAMPLE || name.startsWith(`${user}.`));
  }

  /** False where there is no room. */
  reserve(bytes: number): boolean {
    if (this.#used + bytes > MAX_BYTES) return false;
    this.#used += bytes;
    return true;
  }

  release(bytes: number): void {
    this.#used -= bytes;
  }

  /** False, with the old data set kept, where there is no room. */
  put(name: string, dataSet: DataSet): boolean {
    const old = this.get(name);
    if (!old && this.#dataSets.size >= MAX_DATA_SETS) return false;
    if (!this.reserve(sizeOf(dataSet) - (old ? sizeOf(old) : 0))) return false;
    this.#dataSets.set(name, dataSet);
    return true;
  }

  delete(name: string): void {
    const old = this.get(name);
    if (old) this.release(sizeOf(old));
    this.#dataSets.delete(name);
  }
}
