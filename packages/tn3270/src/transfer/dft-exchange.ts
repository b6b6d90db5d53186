import { Aid } from '../codes.ts';
import { refusal, wantsAnswer } from '../datastream/transfer-port.ts';
import { halfwordAt } from '../datastream/words.ts';
import { asciiText } from '../telnet/framing.ts';
import { BLOCK_OVERHEAD, blockNumber, dataBlock, dataIn, dftField, DftReply, DftRequest } from './dft.ts';
import { DftStream, END_OF_FILE } from './dft.ts';

/** A file is held in memory. */
export const MAX_FILE_BYTES = 128 * 2 ** 20;
export const TOO_LARGE = `The file is over ${MAX_FILE_BYTES / 2 ** 20} MB, the most that can be transferred.`;

/** An Open of this length also states the longest block that the host takes. */
const LONG_OPEN = { length: 38, limitAt: 27 };

const reply = (type: number, operands?: number[]): number[] => [Aid.structuredField, ...dftField(type, operands)];

/** The terminal's side of the DFT exchange: it answers each request, and knows nothing of time or the screen. */
export class DftExchange {
  /** How many bytes of the file have moved. */
  count = 0;
  /** Once this is set, every further request for file data is refused. */
  fault: string | undefined;
  /** Whether a request has been refused. The file is then not whole, whatever the host goes on to say. */
  refused = false;
  /** The message with which the host ended the transfer. */
  message: string | undefined;
  #stream: string | undefined;
  #number = 0;
  #blockSize: number;
  readonly #outgoing: Uint8Array | undefined;
  #incoming = new Uint8Array(0);

  /** Without `outgoing`, the file comes from the host. */
  constructor(bufferSize: number, outgoing?: Uint8Array) {
    this.#blockSize = bufferSize - BLOCK_OVERHEAD;
    this.#outgoing = outgoing;
  }

  get started(): boolean {
    return this.#stream !== undefined;
  }

  get received(): Uint8Array<ArrayBuffer> {
    return this.#incoming.subarray(0, this.count);
  }

  answer(request: Uint8Array): number[] | undefined {
    if (!wantsAnswer(request)) return undefined;
    const type = halfwordAt(request, 0);
    if (type === DftRequest.open) return this.#open(request);
    if (type === DftRequest.close) return reply(DftReply.closed);
    if (type === DftRequest.data && this.#stream === DftStream.message) return this.#receiveMessage(request);
    if (!this.fault && this.#stream === DftStream.file) {
      if (type === DftRequest.get && this.#outgoing) return this.#sendBlock(request, this.#outgoing);
      if (type === DftRequest.data && !this.#outgoing) return this.#receiveBlock(request);
    }
    return this.#refuse(request, 'The host sent a request that is not valid at this point of the transfer.');
  }

  #open(request: Uint8Array): number[] {
    const name = asciiText(request.subarray(-DftStream.file.length));
    this.#stream = name === DftStream.message ? name : DftStream.file;
    this.#number = 0;
    const limit = request.length === LONG_OPEN.length && halfwordAt(request, LONG_OPEN.limitAt);
    if (limit) this.#blockSize = Math.min(this.#blockSize, limit);
    return reply(DftReply.opened);
  }

  #sendBlock(request: Uint8Array, file: Uint8Array): number[] | undefined {
    const data = file.subarray(this.count, this.count + this.#blockSize);
    if (data.length === 0) return refusal(request, END_OF_FILE);
    this.count += data.length;
    return reply(DftReply.data, blockNumber(++this.#number).concat(dataBlock(data)));
  }

  #receiveBlock(request: Uint8Array): number[] | undefined {
    const data = dataIn(request.subarray(2));
    if (!data) return this.#refuse(request, 'The host sent a block that is damaged or compressed.');
    const count = this.count + data.length;
    if (count > MAX_FILE_BYTES) return this.#refuse(request, TOO_LARGE);
    if (count > this.#incoming.length) {
      const larger = new Uint8Array(Math.min(count * 2, MAX_FILE_BYTES));
      larger.set(this.received);
      this.#incoming = larger;
    }
    this.#incoming.set(data, this.count);
    this.count = count;
    return reply(DftReply.inserted, blockNumber(++this.#number));
  }

  /** A dollar sign ends the text, as it did for DOS. */
  #receiveMessage(request: Uint8Array): number[] {
    const [text] = asciiText(dataIn(request.subarray(2)) ?? []).split(/\$(?!FILE)/);
    this.message ??= text.replace(/ +/g, ' ').trim();
    return reply(DftReply.inserted, blockNumber(++this.#number));
  }

  #refuse(request: Uint8Array, fault: string): number[] | undefined {
    this.fault ??= fault;
    this.refused = true;
    return refusal(request);
  }
}
