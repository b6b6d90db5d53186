/** The host's side of the CUT exchange, with the screens of IND$FILE for VM/370. */
import { positionOf } from '@greenroom/tn3270';
import { CutAddress, cutDataFrame, cutDataIn, CutDecoder, cutDigit, CutEncoder } from '@greenroom/tn3270/wire';
import { CutFrame, CutKey, CutRoom, CutStatus, DEFAULT_SIZE, RecordBuilder } from '@greenroom/tn3270/wire';
import { encodeText } from '../server/ebcdic.ts';
import type { Channel, Step } from './channel.ts';

const MAX_TRIES = 3;
/** x3270 reads this much of a message. */
const MESSAGE_LENGTH = 80;
/** In an answer, the input field follows the key, the cursor and the field's address. */
const INPUT_AT = 6;

const cell = (address: number): [row: number, column: number] => {
  const { row, column } = positionOf(DEFAULT_SIZE, address);
  return [row, column];
};

function frame(start: readonly number[], inputAddress: number = CutAddress.response, input: number[] = []): Uint8Array {
  return new RecordBuilder()
    .bytes(...start)
    .field(...cell(inputAddress - 1), { modified: true })
    .bytes(...input)
    .cursor(...cell(inputAddress))
    .field(...cell(CutAddress.mark), { protected: true, numeric: true, display: 'hidden' })
    .build();
}

/** Sends a frame until the terminal no longer asks for it again. */
function* accepted(record: Uint8Array): Step<boolean> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const [key] = yield record;
    if (key !== CutKey.retransmit) return key === CutKey.accept;
  }
  return false;
}

export function cutChannel(): Channel {
  const decoder = new CutDecoder();
  let frames = 0;
  const control = (status: number, message = ''): Step<boolean> => {
    const text = encodeText(message.slice(0, MESSAGE_LENGTH));
    return accepted(frame([CutFrame.control, cutDigit(frames++), status >> 8, status & 0xff, ...text]));
  };

  return {
    open: () => control(CutStatus.started),
    *send(file) {
      const encoder = new CutEncoder(file);
      for (;;) {
        const characters = encoder.take(CutRoom.download);
        if (!(yield* accepted(frame(cutDataFrame(cutDigit(frames++), characters))))) return false;
        if (characters.length === 0) return true;
      }
    },
    *get() {
      const sequence = cutDigit(frames++);
      for (let tries = 0; tries < MAX_TRIES; tries++) {
        const type = tries === 0 ? CutFrame.dataRequest : CutFrame.retransmit;
        const answer = yield frame([type], CutAddress.upload, [CutFrame.data, sequence]);
        if (answer[0] !== CutKey.accept) break;
        const input = [...answer.subarray(INPUT_AT)];
        const characters = input[CutAddress.sequence] === sequence ? cutDataIn(input) : undefined;
        if (!characters) continue;
        const data = decoder.decode(characters);
        return characters.length === 0 ? 'end' : data ? Buffer.from(data) : 'refused';
      }
      return 'refused';
    },
    *finish(message, isComplete) {
      yield* control(isComplete ? CutStatus.complete : CutStatus.fileError, message);
    },
  };
}
