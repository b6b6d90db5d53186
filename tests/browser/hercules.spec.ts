import { startHercules } from '../support/hercules.ts';
import type { Hercules } from '../support/hercules.ts';
import { lacksProgram } from '../support/programs.ts';
import { serve } from '../support/serve.ts';
import type { Served } from '../support/serve.ts';
import { expect, test } from './support/fixtures.ts';

test.skip(lacksProgram('hercules', 'the Hercules tests'), 'Hercules is not installed.');

let hercules: Hercules;
let gateway: Served;

test.beforeAll(async () => {
  hercules = await startHercules();
  const address = `127.0.0.1:${hercules.port}`;
  gateway = await serve({
    args: ['--host', `hercules=${address}`],
    config: { hosts: [{ name: 'second', address, lu: '0701' }] },
  });
});

test.afterAll(() => Promise.all([gateway?.stop(), hercules?.stop()]));

test("in plain TN3270 the page asks for a rule's LU by itself", async ({ terminal }) => {
  const own = await startHercules();
  const hosts = [{ name: 'ruled', address: `127.0.0.1:${own.port}` }];
  const ruled = await serve({ config: { hosts, rules: [{ users: ['*'], hosts: ['ruled'], lu: ['0701'] }] } });
  try {
    await terminal.open(ruled.url, 'ruled');
    await terminal.screen.expectText(/Device number +: 0701/);
  } finally {
    await Promise.all([ruled.stop(), own.stop()]);
  }
});

test('Hercules gives the device that is asked for, or else its first free one', async ({ terminal }) => {
  await terminal.open(gateway.url, 'second');
  await terminal.screen.expectText(/Device number +: 0701/);
  await expect(terminal.operatorArea).toContainText('0701');

  await terminal.open(gateway.url, 'hercules');
  await terminal.screen.expectText(/^ Hercules Version +: \d[^]*^ Device number {5}: 0700$/m);
  await terminal.screen.expectText("My PC thinks it's a MAINFRAME");
});
