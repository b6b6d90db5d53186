import { once } from 'node:events';
import { connect } from 'node:net';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { createAuthority } from '../../../tests/support/certificates.ts';
import { describeWith } from '../../../tests/support/describe-with.ts';
import { fromHex, PLAIN_TN3270 } from '../../../tests/support/scripted-host.ts';
import { BUILT_CLI } from '../../../tests/support/serve.ts';
import { listen } from '../../../tests/support/servers.ts';
import { DEMO, resultOf, workFolder } from './testing/run-shell.ts';

const SCREEN = fromHex('f5c3 1d40 13 ffef');
const readBuffers = (count) => fromHex('f2ffef'.repeat(count));
/** 15 KB that ask for 10 MB. */
const GREETING = Buffer.concat([PLAIN_TN3270, SCREEN, readBuffers(5000)]);
const ATI = JSON.stringify(new URL('ati.js', pathToFileURL(BUILT_CLI)));
const ENV = { GREENROOM_HIDDEN_1: 'x' };

async function hostThat(behaves, tls) {
  const host = await listen(behaves, tls);
  onTestFinished(host.close);
  return `127.0.0.1:${host.port}`;
}
const deafHost = (bytes = GREETING, tls = undefined) => hostThat((socket) => socket.pause().write(bytes), tls);

async function deafGateway(...messages) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  onTestFinished(() => (server.clients.forEach((client) => client.terminate()), server.close()));
  server.on('connection', (socket) => {
    socket.on('error', () => {}).pause();
    for (const message of messages) socket.send(message);
  });
  return `ws://127.0.0.1:${server.address().port}/ws/a`;
}

const run = (args, input) => resultOf(workFolder({ demo: DEMO }).start(args, ENV), input);
const sesscmd = (address, seconds = 1, ...more) =>
  run(['sesscmd', '--connect', address, ...more, `'a' CMDWAIT(${seconds})`]);

describe('a host that asks for its screen again and again, and reads nothing', () => {
  test('does not keep sesscmd from ending', async () => {
    expect((await sesscmd(await deafHost())).status).toBe(36);
  });

  test('does not keep replay from ending', async () => {
    expect((await run(['replay', 'demo', '--connect', await deafHost(), '--patience', '0.5'])).status).toBe(1);
  });

  test('does not keep start from ending', async () => {
    const { status } = await run(['start', 'S BBVTAS.LRP1,SUF=LP', '--connect', await deafHost(), '--timeout', '1']);
    expect(status).toBe(12);
  });

  test('does not keep s3270 from ending', async () => {
    expect((await run(['s3270', await deafHost()], 'Wait(0.5,Seconds)\nQuit\n')).status).toBe(0);
  });

  test('does not keep an ATI program from ending, though that drops no session', async () => {
    const program = `import * as ati from ${ATI};
      await ati.set('SESSION_HOST', '${await deafHost()}');
      await ati.set('SESSION', 'A');
      console.log(await ati.wait(1, () => false));`;
    const result = await resultOf(workFolder().node(['--input-type=module', '-e', program]));
    expect(result).toMatchObject({ stdout: '0\n', status: 0 });
  });

  test('is given up behind a gateway too, with the cause, in bounded memory', async () => {
    // They ask for 2 GB.
    const url = await deafGateway(GREETING, ...Array(50).fill(readBuffers(20_000)));
    const line = `ulimit -d 600000; greenroom sesscmd --connect ${url} "'a' CMDWAIT(50)"`;
    const result = await workFolder().shell(line);
    expect(result).toMatchObject({ status: 12, stderr: expect.stringContaining('has read nothing for 5 seconds') });
  });
});

describeWith('openssl', 'over TLS', () => {
  test('such a host does not keep sesscmd from ending', async () => {
    const address = await deafHost(GREETING, createAuthority().issue());
    expect((await sesscmd(address, 1, '--insecure')).status).toBe(36);
  });
});

test('a host that floods does not hold up a time-out', async () => {
  const writes = fromHex('f100 3c4040c1 ffef'.repeat(8000));
  const address = await hostThat((socket) => {
    const flood = () => socket.write(writes, (error) => error || setImmediate(flood));
    socket.resume().write(Buffer.concat([PLAIN_TN3270, SCREEN]), flood);
  });
  expect((await run(['replay', 'demo', '--connect', address, '--patience', '0.5'])).status).toBe(1);
});

describe('s3270', () => {
  test('refuses a line that is too long, runs none of it, and goes on', async () => {
    const { stdout } = await run(['s3270'], `Quit() ${' '.repeat(2 ** 21)} Quit()\nignore\n`);
    expect(stdout).toMatch(/^data: The line is longer than 1 MB.*\n.*\nerror\n.*\nok\n$/);
  });

  test('stops a line whose answer is too long', async () => {
    const { stdout } = await run(['s3270'], `${'Ascii()'.repeat(20_000)}\n`);
    expect(stdout.slice(-200)).toMatch(/The answer is over 16 MB.*\n.*\nerror\n$/);
  });

  async function scriptPort() {
    const child = workFolder().start(['s3270', '-scriptport', '0']);
    const port = Number(/:(\d+)/.exec((await once(child.stdout, 'data'))[0])[1]);
    async function send(text) {
      const client = connect(port, '127.0.0.1').on('error', () => {});
      onTestFinished(() => void client.destroy());
      await once(client, 'connect');
      client.write(text);
      return client;
    }
    return { child, send };
  }

  test('drops clients of its port that never end a line or never read, once another waits', async () => {
    const { child, send } = await scriptPort();
    await send('Quer');
    await send(`${'Ascii()'.repeat(1000)}\n`.repeat(100));
    const [answer] = await once(await send('Quit\n'), 'data');
    expect([String(answer), await child.ended]).toEqual([expect.stringMatching(/\nok\n$/), 0]);
  });

  test("runs nothing of a web page's request, however long its address is", async () => {
    const { send } = await scriptPort();
    await once((await send(`POST /${'a'.repeat(2 ** 21)} HTTP/1.1\r\n\r\nQuit\n`)).resume(), 'close').catch(() => {});
    expect(String((await once(await send('ignore\n'), 'data'))[0])).toMatch(/\nok\n$/);
  });
});
