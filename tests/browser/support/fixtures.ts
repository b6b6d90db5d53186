import type { Socket } from 'node:net';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import { test as base, expect } from '@playwright/test';
import { serve } from '../../support/serve.ts';
import type { Served } from '../../support/serve.ts';
import { listen } from '../../support/servers.ts';
import { MockHost } from './mock-host.ts';
import { TerminalPage } from './terminal-page.ts';

interface Fixtures {
  terminal: TerminalPage;
  /** Opens the terminal on a host that this function plays. */
  openHost(accept: (socket: Socket) => void, options?: string): Promise<void>;
  /** Opens the terminal on a host that shows this screen, and waits for it. */
  openScreen(screen: RecordBuilder, options?: string): Promise<MockHost>;
  /** Has that host show another screen, waits for it and for a free keyboard, and forgets the records so far. */
  showScreen(host: MockHost, screen: RecordBuilder): Promise<void>;
}

interface WorkerFixtures {
  /** `greenroom serve` as it starts by default, with the practice host. */
  practice: Served;
  /** One gateway for all of a worker's mock hosts, since starting one takes a while. */
  mockGateway: { url: string; accept?: (socket: Socket) => void };
}

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from its first parameter. */
export const test = base.extend<Fixtures, WorkerFixtures>({
  /** Any uncaught error in the page fails the test, and so does anything that its security policy blocks. */
  async page({ page }, use) {
    await page.addInitScript(() => {
      addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) =>
        reportError(new Error(`${effectiveDirective} blocked ${blockedURI}`)),
      );
    });
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(page);
    expect(errors).toEqual([]);
  },

  terminal: ({ page }, use) => use(new TerminalPage(page)),

  openHost: ({ mockGateway, terminal }, use) =>
    use(async (accept, options = '') => {
      mockGateway.accept = accept;
      await terminal.open(mockGateway.url, `mock${options}`);
    }),

  openScreen: ({ openHost, terminal }, use) =>
    use(async (screen, options) => {
      const host = new MockHost(screen);
      await openHost(host.accept, options);
      await terminal.ready(/\S/);
      return host;
    }),

  showScreen: ({ terminal }, use) => {
    let count = 0;
    return use(async (host, screen) => {
      // An empty screen with the cursor in a new place comes between, since the next may look like the last.
      const column = ++count;
      host.send(new RecordBuilder().cursor(22, column).build());
      await terminal.expectCursor(22, column);
      host.records.length = 0;
      host.send(screen.build());
      await expect(terminal.operatorArea.getByTitle(`Row 22, column ${column}`, { exact: true })).toHaveCount(0);
    });
  },

  practice: [
    async ({}, use) => {
      const served = await serve();
      await use(served);
      await served.stop();
    },
    { scope: 'worker' },
  ],

  mockGateway: [
    async ({}, use) => {
      const server = await listen((socket) => gateway.accept?.(socket));
      const served = await serve({ args: ['--host', `mock=127.0.0.1:${server.port}`] });
      const gateway: WorkerFixtures['mockGateway'] = { url: served.url };
      await use(gateway);
      await served.stop();
      await server.close();
    },
    { scope: 'worker' },
  ],
});

export { expect };
