import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../../tests/support/servers.ts';
import { request } from './request.ts';

async function answeredWith(status, headers, body) {
  const answer = `HTTP/1.1 ${status} X\r\n${headers}\r\n\r\n${body}`;
  const server = await listen((socket) => socket.once('data', () => socket.end(answer)));
  onTestFinished(server.close);
  return request(new URL(`http://127.0.0.1:${server.port}/a`));
}

test('an answer counts only once its body is whole', async () => {
  expect(await (await answeredWith(200, 'Content-Length: 7', '{"a":1}')).json()).toEqual({ a: 1 });
  await expect(answeredWith(200, 'Content-Length: 7', '{"a"')).rejects.toMatchObject({ status: undefined });
});

test.each([
  [403, 'text/plain', 403, /^No\.$/],
  [502, 'text/html', 502, /^The server answered with status 502/],
  [200, 'text/html', 404, /^There is nothing at http/],
])('an answer of %i as %s is an error with status %i', async (sent, type, status, message) => {
  await expect(answeredWith(sent, `Content-Type: ${type}`, 'No.\n')).rejects.toMatchObject({
    status,
    message: expect.stringMatching(message),
  });
});
