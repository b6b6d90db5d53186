import { Ebcdic } from '@greenroom/tn3270/wire';

/** A record's data, in which hidden text gets blanked. Words are made from it afterwards, and so cannot tell more. */
export class RecordCopy {
  readonly bytes: Uint8Array;
  readonly #blanked: Uint8Array;

  /** It changes `bytes` in place. */
  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.#blanked = new Uint8Array(bytes.length);
  }

  blank(start: number, end = start + 1): void {
    this.bytes.fill(Ebcdic.space, start, end);
    this.#blanked.fill(1, start, end);
  }

  isBlanked(index: number): boolean {
    return this.#blanked[index] === 1;
  }
}
