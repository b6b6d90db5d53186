import { once } from 'node:events';
import { Terminal } from '@greenroom/tn3270';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { connect } from './connect.ts';

async function connectWhereFirstMessageIs(message: string | Uint8Array, token?: string) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  server.on('connection', (socket) => socket.send(message));
  await once(server, 'listening');
  const terminal = new Terminal();
  const link = await connect(terminal, { url: `ws://127.0.0.1:${server.address().port}/ws/any`, token });
  onTestFinished(() => link.close());
  return terminal;
}

test('a host that the gateway cannot reach is a failure to connect, in the words of the gateway', async () => {
  await expect(connectWhereFirstMessageIs('{"type":"closed","message":"No such host."}')).rejects.toThrow(
    'No such host.',
  );
});

test('the word of a gateway opens the connection, and so do the first bytes through a plain relay', async () => {
  expect((await connectWhereFirstMessageIs('{"type":"connected"}')).status.mode).toBe('negotiating');
  const terminal = await connectWhereFirstMessageIs(new TextEncoder().encode('login'));
  expect(terminal.image().cells.join('')).toMatch(/^login/);
});

test('a token may keep the line end of its file, and a wrong one is refused without being repeated', async () => {
  expect((await connectWhereFirstMessageIs('{}', 'a.b.c\r\n')).status.mode).toBe('negotiating');
  await expect(connectWhereFirstMessageIs('{}', 'Bearer a.b.c')).rejects.toThrow(/^The token has a character/);
});
