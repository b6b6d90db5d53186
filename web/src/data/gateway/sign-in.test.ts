import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../../../tests/support/servers.ts';
import { fetchWhole } from './sign-in.ts';

test.each([
  ['{"a":1}', { a: 1 }],
  ['{"a"', undefined],
])('of an answer of seven bytes, %s gives %o', async (body, expected) => {
  const answer = `HTTP/1.1 200 OK\r\nContent-Length: 7\r\n\r\n${body}`;
  const server = await listen((socket) => socket.once('data', () => socket.end(answer)));
  onTestFinished(server.close);
  const response = await fetchWhole(`http://127.0.0.1:${server.port}/`);
  expect(await response?.json()).toEqual(expected);
});
