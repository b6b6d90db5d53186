import { fileURLToPath } from 'node:url';
import { startPracticeHost } from '@greenroom/practice-host';
import { expect, onTestFinished, test } from 'vitest';
import { runNode } from '../../packages/cli/src/testing/run-node.ts';
import { CUSTOMERS } from '../../packages/practice-host/src/harbour/customers.ts';

async function example(name, { args = [], env = {}, ...hostOptions } = {}) {
  const host = await startPracticeHost(hostOptions);
  onTestFinished(() => host.close());
  const file = fileURLToPath(new URL(`../../docs/examples/${name}.mjs`, import.meta.url));
  return runNode([file, ...args], { env: { SESSION_PORT: String(host.port), ...env } });
}

test('the CSV example writes each customer once, and a name like a formula stays text', async () => {
  const customer = CUSTOMERS[20];
  const { name } = customer;
  onTestFinished(() => void Object.assign(customer, { name }));
  Object.assign(customer, { name: '=SUM(1,"2")' });

  const { stdout, status } = await example('customers-to-csv');
  const rows = stdout.split('\r\n');
  expect([status, rows.shift(), rows.pop()]).toEqual([0, '\ufeff"Number","Name","Port","Balance","Status"', '']);
  expect(rows.map((row) => JSON.parse(`[${row.replace(`"'=SUM(1,""2"")"`, '"guarded"')}]`))).toEqual(
    CUSTOMERS.map((each) => [
      each.number,
      each === customer ? 'guarded' : each.name,
      `${each.port}, ${each.country}`,
      (each.balance / 100).toLocaleString('en', { minimumFractionDigits: 2 }),
      each.onHold ? 'Hold' : 'Open',
    ]),
  );
});

test('an example that is refused says why, and writes nothing', async () => {
  const result = await example('customers-to-csv', { env: { GREENROOM_HIDDEN_PASSWORD: 'WRONG' } });
  expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('HS104E') });
});

test('the console example answers each urgent message once, and exits', async () => {
  const { stdout, status } = await example('watch-console', { args: ['2'], consoleIntervalMs: 20 });
  // On a busy machine a message may scroll away before it is read, but its number stays.
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^01 (HSW901A .*)?\n02 (HSD902A .*)?\n$/)]);
  expect(stdout).toContain('REPLY ACK');
});
