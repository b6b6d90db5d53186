/** A file is held in memory. */
export const MAX_FILE_BYTES = 128 * 2 ** 20;
export const TOO_LARGE = `The file is over ${MAX_FILE_BYTES / 2 ** 20} MB, the most that can be transferred.`;
export const OUT_OF_TURN = 'The host sent a request that is not valid at this point of the transfer.';

/** How far a transfer has come, in whichever mode the host has chosen. */
export class Progress {
  /** Undefined where the file comes from the host. */
  readonly outgoing: Uint8Array | undefined;
  /** Set at the host's first request. */
  mode: 'DFT' | 'CUT' | undefined;
  /** How many bytes of the file have moved. */
  count = 0;
  /** Once this is set, every further request for file data is refused. */
  fault: string | undefined;
  /** Whether a request has been refused. The file is then not whole, whatever the host goes on to say. */
  refused = false;
  /** How the host ended the transfer. */
  ending: { readonly isComplete: boolean; readonly message: string } | undefined;
  #incoming = new Uint8Array(0);

  constructor(outgoing?: Uint8Array) {
    this.outgoing = outgoing;
  }

  get received(): Uint8Array<ArrayBuffer> {
    return this.#incoming.subarray(0, this.count);
  }

  /** False, and nothing is added, where the file would be too large. */
  receive(data: Uint8Array): boolean {
    const count = this.count + data.length;
    if (count > MAX_FILE_BYTES) return false;
    if (count > this.#incoming.length) {
      const larger = new Uint8Array(Math.min(count * 2, MAX_FILE_BYTES));
      larger.set(this.received);
      this.#incoming = larger;
    }
    this.#incoming.set(data, this.count);
    this.count = count;
    return true;
  }

  refuse(fault: string): void {
    this.fault ??= fault;
    this.refused = true;
  }
}

/** A dollar sign ends the host's text, as it did for DOS. */
export const messageIn = (text: string): string =>
  text
    .split(/\$(?!FILE)/)[0]
    .replace(/ +/g, ' ')
    .trim();
