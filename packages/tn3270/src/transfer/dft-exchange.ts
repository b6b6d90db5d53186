import { Aid } from '../codes.ts';
import { refusal, wantsAnswer } from '../datastream/transfer-port.ts';
import { halfwordAt } from '../datastream/words.ts';
import { asciiText } from '../telnet/framing.ts';
import { BLOCK_OVERHEAD, blockNumber, dataBlock, dataIn, dftField, DftReply, DftRequest } from './dft.ts';
import { DftStream, END_OF_FILE } from './dft.ts';
import { messageIn, OUT_OF_TURN, TOO_LARGE } from './progress.ts';
import type { Progress } from './progress.ts';

/** An Open of this length also states the longest block that the host takes. */
const LONG_OPEN = { length: 38, limitAt: 27 };
/** TRANS04 is a success in which the host split records that were too long. */
const COMPLETE = /^TRANS0[34]/;

const reply = (type: number, operands?: number[]): number[] => [Aid.structuredField, ...dftField(type, operands)];

/** The terminal's side of the DFT exchange: it answers each request, and knows nothing of time or the screen. */
export class DftExchange {
  readonly #progress: Progress;
  #stream: string | undefined;
  #number = 0;
  #blockSize: number;

  constructor(progress: Progress, bufferSize: number) {
    this.#progress = progress;
    this.#blockSize = bufferSize - BLOCK_OVERHEAD;
  }

  answer(request: Uint8Array): number[] | undefined {
    if (!wantsAnswer(request)) return undefined;
    const { fault, outgoing } = this.#progress;
    const type = halfwordAt(request, 0);
    if (type === DftRequest.open) return this.#open(request);
    if (type === DftRequest.close) return reply(DftReply.closed);
    if (type === DftRequest.data && this.#stream === DftStream.message) return this.#receiveMessage(request);
    if (!fault && this.#stream === DftStream.file) {
      if (type === DftRequest.get && outgoing) return this.#sendBlock(request, outgoing);
      if (type === DftRequest.data && !outgoing) return this.#receiveBlock(request);
    }
    return this.#refuse(request, OUT_OF_TURN);
  }

  #open(request: Uint8Array): number[] {
    const name = asciiText(request.subarray(-DftStream.file.length));
    this.#progress.mode = 'DFT';
    this.#stream = name === DftStream.message ? name : DftStream.file;
    this.#number = 0;
    const limit = request.length === LONG_OPEN.length && halfwordAt(request, LONG_OPEN.limitAt);
    if (limit) this.#blockSize = Math.min(this.#blockSize, limit);
    return reply(DftReply.opened);
  }

  #sendBlock(request: Uint8Array, file: Uint8Array): number[] | undefined {
    const { count } = this.#progress;
    const data = file.subarray(count, count + this.#blockSize);
    if (data.length === 0) return refusal(request, END_OF_FILE);
    this.#progress.count += data.length;
    return reply(DftReply.data, blockNumber(++this.#number).concat(dataBlock(data)));
  }

  #receiveBlock(request: Uint8Array): number[] | undefined {
    const data = dataIn(request.subarray(2));
    if (!data) return this.#refuse(request, 'The host sent a block that is damaged or compressed.');
    if (!this.#progress.receive(data)) return this.#refuse(request, TOO_LARGE);
    return reply(DftReply.inserted, blockNumber(++this.#number));
  }

  #receiveMessage(request: Uint8Array): number[] {
    const message = messageIn(asciiText(dataIn(request.subarray(2)) ?? []));
    this.#progress.ending ??= { isComplete: COMPLETE.test(message), message };
    return reply(DftReply.inserted, blockNumber(++this.#number));
  }

  #refuse(request: Uint8Array, fault: string): number[] | undefined {
    this.#progress.refuse(fault);
    return refusal(request);
  }
}
