import { startHercules } from '../support/hercules.ts';
import type { Hercules } from '../support/hercules.ts';
import { lacksProgram } from '../support/programs.ts';
import { serve } from '../support/serve.ts';
import type { Served } from '../support/serve.ts';
import { expect, test } from './support/fixtures.ts';

test.skip(lacksProgram('hercules', 'the Hercules tests'), 'Hercules is not installed.');

let hercules: Hercules;
let gateway: Served;

// Each test has a machine of its own, so that both devices are free.
test.beforeEach(async () => {
  hercules = await startHercules();
  const address = `127.0.0.1:${hercules.port}`;
  gateway = await serve({
    args: ['--host', `hercules=${address}`],
    config: { hosts: [{ name: 'second', address, lu: '0701' }] },
  });
});

test.afterEach(() => Promise.all([gateway?.stop(), hercules?.stop()]));

test('Hercules shows its logo on its first free device', async ({ terminal }) => {
  await terminal.open(gateway.url, 'hercules');
  await terminal.screen.expectText("My PC thinks it's a MAINFRAME");
  const lines = await terminal.screen.lines();
  expect(lines[0]).toMatch(/^ Hercules Version +: \d/);
  expect(lines[6]).toBe(' Device number     : 0700');
});

test('asking for LU 0701 gets device 0701', async ({ terminal }) => {
  await terminal.open(gateway.url, 'hercules?lu=0701');
  await terminal.screen.expectText(/Device number +: 0701/);
  await expect(terminal.operatorArea).toContainText('0701');
});

test('the LU of the config file is asked for', async ({ terminal }) => {
  await terminal.open(gateway.url, 'second');
  await terminal.screen.expectText(/Device number +: 0701/);
});
