import { expect, test } from 'vitest';
import { listenOn } from './listening.ts';

const startUnless = (isTaken: (port: number) => boolean) => async (port: number) => {
  if (isTaken(port)) throw Object.assign(new Error('taken'), { code: 'EADDRINUSE' });
  return port;
};

test('a default port that is taken gives way to the next free one', async () => {
  const start = startUnless((port) => port < 8272);
  expect(await listenOn({ defaultPort: 8270 }, start)).toBe(8272);
});

test('the search for a free port ends', async () => {
  const start = startUnless(() => true);
  await expect(listenOn({ defaultPort: 8270 }, start)).rejects.toThrow('Port 8289 is in use');
});
