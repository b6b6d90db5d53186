import { Aid } from '../codes.ts';
import type { Outcome } from './outcome.ts';

/** The structured field that carries IND$FILE in DFT mode. */
export const TRANSFER_FIELD = 0xd0;

/** VTAM on MVS 3.8 may end the session over a longer record. */
export const DEFAULT_BUFFER_SIZE = 4096;

/** The host chooses the mode with its first request. */
export type TransferStage = 'starting' | 'DFT' | 'CUT';

/** The data stream's interface to a file transfer, whose own code loads on demand. */
export interface TransferPort {
  readonly bufferSize: number;
  /** A host may ask for this again with Read Modified. */
  readonly lastReply: number[];
  /** Undefined once the terminal has given the transfer up. */
  readonly stage?: TransferStage;
  answer(request: Uint8Array, outcome: Outcome): number[] | undefined;
  /** Sees each record first. It gives an outcome for a frame of CUT mode, which then does not reach the screen. */
  takeFrame(bytes: Uint8Array, start: number, end: number): Outcome | undefined;
}

/** Set Cursor and Insert only announce the request that follows them. */
export const wantsAnswer = ([verb, step]: Uint8Array): boolean => step !== 0x11 || verb === 0x46;

/** Fails a request, so that the host's program ends. The reason is "command failed" unless one is given. */
export function refusal(request: Uint8Array, reason = 0x01): number[] | undefined {
  if (!wantsAnswer(request)) return undefined;
  return [Aid.structuredField, 0, 9, TRANSFER_FIELD, request[0], 0x08, 0x69, 0x04, reason, 0];
}
