import type { Socket } from 'node:net';
import {
  DO,
  frameRecord,
  frameSubnegotiation,
  IAC,
  TelnetOption,
  TerminalTypeVerb,
  WILL,
} from '@greenroom/tn3270/wire';
import type { RecordBuilder } from '@greenroom/tn3270/wire';

const { binary, endOfRecord, terminalType } = TelnetOption;
const LAST_ANSWER = Buffer.from([IAC, DO, binary]);
const END_OF_RECORD = Buffer.from(frameRecord([]));

/** A plain TN3270 host that shows one screen, and frees the keyboard after each record that it gets. */
export class MockHost {
  /** In hexadecimal. */
  readonly records: string[] = [];
  /** All that the terminal sent while negotiating, as text. */
  negotiation = '';
  socket?: Socket;
  readonly #screen: RecordBuilder;
  /** False leaves the keyboard locked. */
  answers = true;

  constructor(screen: RecordBuilder) {
    this.#screen = screen;
  }

  readonly accept = (socket: Socket): void => {
    this.socket = socket;
    socket.write(Buffer.from([IAC, DO, terminalType, ...frameSubnegotiation(terminalType, [TerminalTypeVerb.send])]));
    socket.write(Buffer.from([endOfRecord, binary].flatMap((option) => [IAC, DO, option, IAC, WILL, option])));

    let pending = Buffer.alloc(0);
    let negotiating = true;
    socket.on('data', (chunk) => {
      pending = Buffer.concat([pending, chunk]);
      if (negotiating) {
        if (!pending.includes(LAST_ANSWER)) return;
        negotiating = false;
        this.negotiation = pending.toString('latin1');
        pending = Buffer.alloc(0);
        this.send(this.#screen.build());
      }
      for (let end; (end = pending.indexOf(END_OF_RECORD)) >= 0; pending = pending.subarray(end + 2)) {
        this.records.push(pending.toString('hex', 0, end));
        if (this.answers) this.unlock();
      }
    });
  };

  send(record: Iterable<number>): void {
    this.socket!.write(frameRecord(record));
  }

  unlock(): void {
    this.send([0xf1, 0xc2]);
  }
}
