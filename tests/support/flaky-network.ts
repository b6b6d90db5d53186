import { connect } from 'node:net';
import type { Socket } from 'node:net';
import { listen } from './servers.ts';

/** Ends a link once this many bytes have gone one way. With `unnoticed`, the server's side stays open. */
export interface Cut {
  toward: 'server' | 'client';
  after: number;
  unnoticed: boolean;
}

/** A TCP proxy on loopback, in front of this address, whose links can be broken. */
export async function flakyNetwork(target: string) {
  const links = new Set<{ client: Socket; server: Socket; frozen: boolean; losesAnswers: boolean }>();
  const network = {
    url: '',
    /** Each new link takes the next. */
    cuts: [] as Cut[],
    /** While it is down, a new link is closed at once. */
    isDown: false,
    /** Where new links go. */
    target,
    /** Closes every link, and tells both ends. */
    drop: () => links.forEach(({ client, server }) => [client, server].forEach((socket) => socket.destroy())),
    /** The present links lose all from now on, and neither end is told: a laptop that slept. */
    freeze: () => links.forEach((link) => (link.frozen = true)),
    /** The present links still reach the server, but lose all that it sends. */
    loseAnswers: () => links.forEach((link) => (link.losesAnswers = true)),
    /** The present links deliver nothing until `unpause`, and lose nothing: a short gap that TCP bridges. */
    pause: () => links.forEach(({ client, server }) => [client, server].forEach((socket) => socket.pause())),
    unpause: () => links.forEach(({ client, server }) => [client, server].forEach((socket) => socket.resume())),
    async close() {
      network.drop();
      await proxy.close();
    },
  };

  const proxy = await listen((client) => {
    if (network.isDown) return void client.destroy();
    const server = connect(Number(new URL(network.target).port), '127.0.0.1').on('error', () => {});
    const link = { client, server, frozen: false, losesAnswers: false };
    const cut = network.cuts.shift();
    links.add(link);
    for (const [from, to, toward] of [
      [client, server, 'server'],
      [server, client, 'client'],
    ] as const) {
      let left = cut?.toward === toward ? cut.after : Infinity;
      from.setNoDelay().on('close', () => link.frozen || to.end());
      from.on('data', (bytes) => {
        if (link.frozen || (link.losesAnswers && toward === 'client')) return;
        to.write(bytes.subarray(0, left));
        if ((left -= bytes.length) > 0) return;
        link.frozen = true;
        client.end();
        if (!cut!.unnoticed) server.end();
      });
    }
  });
  network.url = `http://127.0.0.1:${proxy.port}/`;
  return network;
}
