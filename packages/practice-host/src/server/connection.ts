import type { Socket } from 'node:net';
import { AID_CODES, BREAK, TelnetParser } from '@greenroom/tn3270/wire';
import type { Application } from './application.ts';
import type { LuPool } from './lu-pool.ts';
import { Negotiation, NOT_A_3270 } from './negotiation.ts';
import { SocketWriter } from './socket-writer.ts';
import { PrinterSession } from './printers.ts';
import { TerminalSession } from './terminal-session.ts';

const NEGOTIATION_TIMEOUT_MS = 30_000;
/** Input is taken in slices, because each three-byte key is answered with a whole screen, which the client may never read. */
const SLICE_BYTES = 512;
const PA1_WAIT_MS = 50;

/** Negotiates with a new client, and then logs it on to the first of the applications. */
export function serveConnection(socket: Socket, pool: LuPool, applications: readonly Application[]): void {
  const writer = new SocketWriter(socket);
  let session: TerminalSession | undefined;
  let isPrinter = false;
  let isPlain = false;

  const refuse = (reason: string): void => {
    writer.write(Buffer.from(`This is the Greenroom practice host.\r\n${reason}\r\n`));
    writer.close();
  };
  const timer = setTimeout(() => refuse(NOT_A_3270), NEGOTIATION_TIMEOUT_MS);

  const negotiation = new Negotiation(pool, {
    write: (bytes) => writer.write(bytes),
    failed: refuse,
    agreed(agreement) {
      clearTimeout(timer);
      isPlain = !agreement.functions;
      session = new TerminalSession(writer, agreement, applications, pool.printers);
      session.start();
    },
    printerAgreed(lu, functions) {
      clearTimeout(timer);
      isPrinter = true;
      pool.printers.attach(new PrinterSession(lu, writer, functions));
    },
  });

  /** A fault in one session must not take down the others, or a gateway in the same process. */
  const contained = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      process.emitWarning(error as Error);
      socket.destroy();
    }
  };

  /** In plain TN3270, Attn may come as a PA1 and then a Break. So a PA1 waits a moment, to be answered only if alone. */
  let heldPa1: NodeJS.Timeout | undefined;
  const settlePa1 = (isAlone: boolean): void => {
    if (!heldPa1) return;
    clearTimeout(heldPa1);
    heldPa1 = undefined;
    if (isAlone) session?.receive(Uint8Array.of(AID_CODES.PA1));
  };
  const receive = (record: Uint8Array): void => {
    settlePa1(true);
    if (!isPlain || record.length !== 1 || record[0] !== AID_CODES.PA1) return session?.receive(record);
    const answer = (): void => {
      settlePa1(true);
      writer.flush();
    };
    heldPa1 = setTimeout(contained, PA1_WAIT_MS, answer);
  };
  const command = (code: number): void => {
    settlePa1(code !== BREAK);
    session?.command(code);
  };

  /** Attn and SysReq inside a record wait for its end (RFC 2355, section 8). */
  const deferred = new Set<number>();
  const parser: TelnetParser = new TelnetParser({
    expectsRecords: () => session !== undefined || isPrinter,
    record(bytes, start, end) {
      receive(bytes.subarray(start, end));
      for (const code of deferred) command(code);
      deferred.clear();
    },
    text: () => refuse(NOT_A_3270),
    negotiate: (verb, option) => negotiation.negotiate(verb, option),
    subnegotiate: (option, data) => negotiation.subnegotiate(option, data),
    command: (code) => (parser.inRecord ? deferred.add(code) : command(code)),
  });

  const read = (chunk: Buffer): void => {
    for (let start = 0; start < chunk.length && !writer.closed; start += SLICE_BYTES) {
      if (writer.congested) return socket.pause().unshift(chunk.subarray(start));
      parser.push(chunk.subarray(start, start + SLICE_BYTES));
      writer.flush();
    }
  };

  const release = (): void => {
    clearTimeout(timer);
    settlePa1(false);
    session?.end();
    negotiation.releaseLu();
  };

  socket.setNoDelay(true);
  socket.on('data', (chunk: Buffer) => contained(() => read(chunk)));
  socket.on('drain', () => socket.resume());
  socket.on('error', () => socket.destroy());
  // The LU is free before the client sees our side close, so that it can ask for the same one at once.
  socket.on('end', release);
  socket.on('close', release);
  negotiation.start();
  writer.flush();
}
