import { once } from 'node:events';
import { createServer } from 'node:net';
import type { AddressInfo, Socket } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import manifest from '../../../../package.json' with { type: 'json' };
import { listenOn } from '../listening.ts';
import { Emulator } from './emulator.ts';
import { linesIn, localeEncoding, UTF_8 } from './encoding.ts';
import { answerLine } from './interpreter.ts';
import { parseOptions } from './options.ts';
import { readFlag } from './resources.ts';
import { isOn, terminalOptionsOf } from './settings.ts';

/** Answers lines until the input ends or the script quits. */
async function answerLines(emulator: Emulator, input: Readable, output: Writable): Promise<void> {
  for await (const line of linesIn(input.iterator({ destroyOnReturn: false }), emulator.encoding)) {
    // A web page can post to a loopback port. Its request line ends the connection before any of its text is run.
    if (/^[A-Z]+ \S+ HTTP\//.test(line)) return;
    const answer = await answerLine(emulator, line);
    await new Promise((written) => output.write(emulator.encoding.encode(answer), written));
    if (emulator.quitting) return;
  }
}

/** Takes scripts on a loopback port, one after another. py3270 works this way on Windows. */
async function serveScripts(emulator: Emulator, port: string, onlyOnce: boolean): Promise<void> {
  const number = Number(/^(?:(?:127\.0\.0\.1|localhost):)?(\d{1,5})$/.exec(port)?.[1] ?? NaN);
  if (!(number <= 0xffff)) throw new Error(`-scriptport takes a port on 127.0.0.1, not ${port}.`);
  const server = createServer({ noDelay: true, allowHalfOpen: true });
  let turn = Promise.resolve();
  const answerClient = async (client: Socket): Promise<void> => {
    // An error here means that the client has disconnected, so it cannot be reported.
    if (!client.destroyed && !emulator.quitting) await answerLines(emulator, client, client).catch(() => undefined);
    client.destroySoon();
    if (emulator.quitting || onlyOnce) server.close();
  };
  server.on('connection', (client) => {
    client.on('error', () => client.destroy());
    turn = turn.then(() => answerClient(client));
  });
  await listenOn({ port: number, flag: '-scriptport' }, () => once(server.listen(number, '127.0.0.1'), 'listening'));
  if (number === 0) console.log(`Scripts are taken on 127.0.0.1:${(server.address() as AddressInfo).port}.`);
  await once(server, 'close');
}

export async function runS3270(args: readonly string[]): Promise<void> {
  if (args.includes('-v')) return console.log(`greenroom s3270 ${manifest.version}`);
  const resources = parseOptions(args);
  if (isOn(resources, 'trace')) console.error('greenroom: no trace is written, since it would hold passwords.');
  const encoding = readFlag(resources, 'utf8', false) ? UTF_8 : await localeEncoding(process.env);
  const emulator = new Emulator(resources, await terminalOptionsOf(resources), encoding);
  const [host, port] = [resources.get('hostname'), resources.get('scriptport')];
  if (host) await emulator.connect(host);
  if (port) await serveScripts(emulator, port, readFlag(resources, 'scriptPortOnce', false));
  else await answerLines(emulator, process.stdin, process.stdout);
  emulator.disconnect();
  process.stdin.destroy();
}
