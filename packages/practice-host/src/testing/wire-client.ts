import { once } from 'node:events';
import net from 'node:net';
import {
  asciiBytes,
  asciiText,
  DO,
  frameRecord,
  frameSubnegotiation,
  IAC,
  TelnetOption,
  TelnetParser,
  TerminalTypeVerb,
  Tn3270eWord,
  WILL,
  WONT,
} from '@greenroom/tn3270/wire';
import { onTestFinished } from 'vitest';
import { startPracticeHost } from '../index.ts';
import type { PracticeHostOptions } from '../index.ts';

const { binary, endOfRecord, terminalType, tn3270e } = TelnetOption;

export async function hostForTest(options: PracticeHostOptions = {}) {
  const host = await startPracticeHost(options);
  onTestFinished(() => host.close());
  return host;
}

/** A client that sends only what a test tells it to, and returns what the host sends, one message at a time. */
export function wireClient({ port }: { port: number }) {
  const socket = net.connect({ port, host: '127.0.0.1', noDelay: true });
  onTestFinished(() => void socket.destroy());
  const pieces: number[][] = [];
  let wake = () => {};
  let inRecords = false;
  let text = '';
  const take = (piece: Iterable<number>) => {
    pieces.push([...piece]);
    wake();
  };
  const parser = new TelnetParser({
    expectsRecords: () => inRecords,
    record: (bytes, start, end) => take(bytes.subarray(start, end)),
    text: (bytes, start, end) => (text += asciiText(bytes.subarray(start, end))),
    negotiate: (verb, option) => take([verb, option]),
    subnegotiate: (_, data) => take(data),
  });
  socket.on('data', (chunk) => parser.push(chunk));
  const closed = once(socket, 'close');
  closed.catch(() => {});

  const client = {
    socket,
    /** The text that the host sent before it hung up. */
    textBeforeClose: () => closed.then(() => text),
    /** The next negotiation, subnegotiation or record. */
    async next() {
      while (pieces.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      return pieces.shift()!;
    },
    send: (...bytes: number[]) => socket.write(Uint8Array.from(bytes)),
    sendRecord: (...bytes: number[]) => socket.write(frameRecord(bytes)),
    ask(option: number, ...words: number[]) {
      socket.write(frameSubnegotiation(option, words));
      return client.next();
    },
    async acceptTn3270e() {
      await client.next();
      client.send(IAC, WILL, tn3270e);
      await client.next();
    },
    askForDevice(type: string, lu?: string, verb: number = Tn3270eWord.connect) {
      const name = lu === undefined ? [] : [verb, ...asciiBytes(lu)];
      return client.ask(tn3270e, Tn3270eWord.deviceType, Tn3270eWord.request, ...asciiBytes(type), ...name);
    },
    askForFunctions(functions: number[], verb: number = Tn3270eWord.request) {
      inRecords = true;
      return client.ask(tn3270e, Tn3270eWord.functions, verb, ...functions);
    },
    async negotiateTn3270e(functions: number[], type = 'IBM-3278-2-E') {
      await client.acceptTn3270e();
      await client.askForDevice(type);
      await client.askForFunctions(functions);
    },
    async declineTn3270e() {
      await client.next();
      client.send(IAC, WONT, tn3270e);
      await client.next();
      client.send(IAC, WILL, terminalType);
      await client.next();
    },
    sendType: (type: string) =>
      socket.write(frameSubnegotiation(terminalType, [TerminalTypeVerb.is, ...asciiBytes(type)])),
    async negotiateTn3270(type: string) {
      await client.declineTn3270e();
      client.sendType(type);
      for (let asked = 0; asked < 4; asked++) await client.next();
      inRecords = true;
      for (const option of [endOfRecord, binary]) client.send(IAC, WILL, option, IAC, DO, option);
    },
  };
  return client;
}
