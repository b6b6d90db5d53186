import { once } from 'node:events';
import { createServer } from 'node:net';
import { DO, frameRecord, IAC, TelnetOption, TelnetParser } from '@greenroom/tn3270/wire';

export const fromHex = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
export const toHex = (bytes) => Buffer.from(bytes).toString('hex');

/** A host's side of each negotiation. It needs no answers, so it can be sent in one piece. */
export const PLAIN_TN3270 = fromHex('fffd18 fffa1801fff0 fffd19 fffb19 fffd00 fffb00');
export const tn3270e = (functions = '0204') =>
  fromHex(
    `fffd28 fffa280802fff0 fffa280204 ${toHex(Buffer.from('IBM-3278-2-E\x01LU1'))} fff0 fffa280304 ${functions} fff0`,
  );

/** A host on loopback that sends what a test tells it to, one connection at a time. */
export async function startScriptedHost() {
  const server = createServer({ noDelay: true }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  let socket;
  let heard = [];
  let marked = () => {};

  return {
    port: server.address().port,

    /** Call it before the terminal connects. */
    async accept(negotiation = PLAIN_TN3270) {
      const [accepted] = await once(server, 'connection');
      socket?.destroy();
      socket = accepted;
      heard = [];
      const parser = new TelnetParser({
        expectsRecords: () => true,
        record: (bytes, start, end) => heard.push(toHex(bytes.subarray(start, end))),
        command: (code) => heard.push(`IAC ${code.toString(16)}`),
        negotiate: (_, option) => option === TelnetOption.timingMark && marked(),
        subnegotiate() {},
      });
      socket.on('data', (chunk) => parser.push(chunk)).on('error', () => {});
      socket.write(negotiation);
    },

    write: (bytes) => socket.write(bytes),
    send: (record) => socket.write(frameRecord(record)),
    hangUp: () => socket.end(),

    /** Waits until the terminal has applied all that was sent. Gives its records since the last call, in hex. */
    async settle() {
      const answered = new Promise((resolve) => (marked = resolve));
      socket.write(Uint8Array.of(IAC, DO, TelnetOption.timingMark));
      await answered;
      return heard.splice(0);
    },

    close() {
      socket?.destroy();
      server.close();
    },
  };
}
