import { once } from 'node:events';
import { createServer } from 'node:net';
import type { AddressInfo, Socket } from 'node:net';
import { listenOn } from '../listening.ts';
import { printLine } from '../standard-output.ts';
import type { Emulator } from './emulator.ts';
import { answerLines } from './interpreter.ts';

const MAX_CLIENTS = 256;
/** How long a client that has stopped in a line, or does not read its answer, may keep another waiting. */
const STALL_MS = 5000;
const LINE_FEED = 0x0a;

async function answerClient(emulator: Emulator, client: Socket, isAnotherWaiting: () => boolean): Promise<void> {
  async function unlessStalled<Result>(step: Promise<Result>): Promise<Result> {
    const check = setInterval(() => isAnotherWaiting() && client.destroy(), STALL_MS);
    return step.finally(() => clearInterval(check));
  }
  async function* input(): AsyncGenerator<Buffer> {
    const chunks = client.iterator({ destroyOnReturn: false });
    for (let next = await chunks.next(); !next.done;) {
      yield next.value;
      next = await (next.value.at(-1) === LINE_FEED ? chunks.next() : unlessStalled(chunks.next()));
    }
  }
  await answerLines(emulator, input(), (answer) =>
    unlessStalled(
      new Promise((resolve, reject) => client.write(answer, (error) => (error ? reject(error) : resolve()))),
    ),
  );
}

/** Takes scripts on a loopback port, one after another, as j3270 needs. It returns once the port is open. */
export async function serveScripts(
  emulator: Emulator,
  port: string,
  onlyOnce: boolean,
): Promise<{ closed: Promise<unknown> }> {
  const number = Number(/^(?:(?:127\.0\.0\.1|localhost):)?(\d{1,5})$/.exec(port)?.[1] ?? NaN);
  if (!(number <= 0xffff)) throw new Error(`-scriptport takes a port on 127.0.0.1, not ${port}.`);
  const server = createServer({ noDelay: true, allowHalfOpen: true });
  server.maxConnections = MAX_CLIENTS;
  let turn = Promise.resolve();
  let waiting = 0;
  const takeTurn = async (client: Socket): Promise<void> => {
    waiting--;
    // An error here means that the client has disconnected or is being dropped, so it cannot be reported.
    if (!client.destroyed && !emulator.quitting)
      await answerClient(emulator, client, () => waiting > 0).catch(() => {});
    client.destroySoon();
    if (emulator.quitting || onlyOnce) server.close();
  };
  server.on('connection', (client) => {
    client.on('error', () => client.destroy());
    waiting++;
    turn = turn.then(() => takeTurn(client));
  });
  await listenOn({ port: number, flag: '-scriptport' }, () => once(server.listen(number, '127.0.0.1'), 'listening'));
  if (number === 0) void printLine(`Scripts are taken on 127.0.0.1:${(server.address() as AddressInfo).port}.`);
  return { closed: once(server, 'close') };
}
