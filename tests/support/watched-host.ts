import { connect } from 'node:net';
import { loadCodePage } from '@greenroom/codepages';
import { startPracticeHost } from '@greenroom/practice-host';
import { listen } from './servers.ts';

const codePage = await loadCodePage('037');

export const textOf = (bytes: Uint8Array) => Array.from(bytes, (byte) => codePage.decode(byte) || ' ').join('');

/** The practice host behind a relay that counts what is typed, and that can hang up. */
export async function watchedHost() {
  const practice = await startPracticeHost({ port: 0 });
  let typed = '';
  const relay = await listen((socket) => {
    const host = connect(practice.port, '127.0.0.1').on('error', () => {});
    socket.on('data', (bytes: Buffer) => {
      typed += textOf(bytes);
      watched.onTyped?.(textOf(bytes));
    });
    socket.pipe(host).pipe(socket);
    socket.on('close', () => host.destroy());
  });
  const watched = {
    port: relay.port,
    sockets: relay.sockets,
    /** Called before the host has the text. */
    onTyped: undefined as ((text: string) => void) | undefined,
    timesTyped: (text: string) => typed.split(text).length - 1,
    drop: () => relay.sockets.forEach((socket) => socket.destroy()),
    async close() {
      await relay.close();
      await practice.close();
    },
  };
  return watched;
}
