import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import type { Page } from '@playwright/test';
import { serve } from '../../support/serve.ts';
import { listen } from '../../support/servers.ts';
import { test as base } from './fixtures.ts';

/** A protected “A”, and nowhere to type. */
export const BARE_SCREEN = new RecordBuilder().bytes(0x1d, 0x60, 0xc1);
export const PASSWORD_SCREEN = new RecordBuilder()
  .label(1, 2, 'PASSWORD')
  .input(1, 11, { length: 8, display: 'hidden' })
  .cursor(1, 11);

/** The details of the events of this name that the portal has had, from elements and frames alike. */
export const heard = (page: Page, name: string) =>
  page.evaluate<Record<string, unknown>[]>(
    `heard.filter(({ type, event }) => (type ?? event) === '${name}').map(({ detail }) => detail)`,
  );

export interface Site {
  readonly origin: string;
  /** What it serves, by path. */
  readonly files: Record<string, string | Buffer>;
  close(): void;
}

export async function site(address: string): Promise<Site> {
  const files: Site['files'] = {};
  const server = createServer(({ url }, response) => {
    const type = url === '/' ? 'text/html; charset=utf-8' : 'text/plain';
    response.writeHead(url! in files ? 200 : 404, { 'Content-Type': type }).end(files[url!]);
  });
  await once(server.listen(0, address), 'listening');
  const origin = `http://${address}:${(server.address() as AddressInfo).port}`;
  return { origin, files, close: () => server.close().closeAllConnections() };
}

interface Intranet {
  readonly portal: Site;
  /** Allows the portal. Its hosts `one` and `two` are played by the functions in `hosts`. */
  readonly gateway: string;
  readonly hosts: Record<string, (socket: Socket) => void>;
  readonly ports: Record<string, number>;
}

interface Fixtures {
  /** Opens a page with this body. The page keeps the events of the elements, and messages, in `heard`. */
  openPortal(body: string, options?: { on?: Site; gateway?: string }): Promise<void>;
}

const LISTENER = `<script>
  heard = [];
  for (const name of ['connect', 'disconnect', 'screen', 'step', 'end', 'error']) {
    addEventListener('greenroom-' + name, ({ type, detail }) => heard.push({ type, detail }));
  }
  addEventListener('message', ({ data }) => heard.push(data));
</script>`;

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from its first parameter. */
export const test = base.extend<Fixtures, { intranet: Intranet }>({
  intranet: [
    async ({}, use) => {
      const portal = await site('127.0.0.2');
      const hosts: Intranet['hosts'] = {};
      const [one, two] = await Promise.all(['one', 'two'].map((name) => listen((socket) => hosts[name](socket))));
      const args = ['--host', `one=127.0.0.1:${one.port}`, '--host', `two=127.0.0.1:${two.port}`];
      const served = await serve({ args, config: { origins: [portal.origin] } });
      await use({ portal, gateway: served.url, hosts, ports: { one: one.port, two: two.port } });
      portal.close();
      await Promise.all([served.stop(), one.close(), two.close()]);
    },
    { scope: 'worker' },
  ],

  openPortal: ({ page, intranet }, use) =>
    use(async (body, { on = intranet.portal, gateway = intranet.gateway } = {}) => {
      const script = `<script type="module" src="${gateway}embed.js"></script>`;
      on.files['/'] = `<!doctype html><html lang="en"><title>Portal</title>${LISTENER}${script}<main>${body}</main>`;
      await page.goto(on.origin);
    }),
});
