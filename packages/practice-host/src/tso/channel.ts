/** Each step yields a record, and is given the terminal's answer. */
export type Step<Result> = Generator<Uint8Array, Result, Uint8Array>;

/** How IND$FILE moves one file, in DFT mode or in CUT mode. False means that the terminal has refused. */
export interface Channel {
  open(): Step<boolean>;
  send(file: Uint8Array): Step<boolean>;
  /** The next block of the terminal's file. */
  get(): Step<Buffer | 'end' | 'refused'>;
  /** Ends the transfer, whether or not it was opened. */
  finish(message: string, isComplete: boolean): Step<void>;
}
