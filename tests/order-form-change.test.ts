import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startPracticeHost } from '@greenroom/practice-host';
import { addPopup, checkScript, readScript, Recorder } from '@greenroom/script';
import { linesOf, Terminal } from '@greenroom/tn3270';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { BUILT_CLI } from './support/serve.ts';

const CONTROL = fileURLToPath(new URL('../docs/examples/order-form.control', import.meta.url));
const PASSWORD = 'kelp-4-tea';
const POPUP = { row: 16, column: 8, lines: ['Type the Quantity, then press Enter.'] };

const folder = mkdtempSync(join(tmpdir(), 'greenroom-order-form-'));
afterAll(() => rmSync(folder, { recursive: true }));

function greenroom(...args: string[]) {
  const options = { cwd: folder, env: { ...process.env, GREENROOM_HIDDEN_1: PASSWORD } };
  return new Promise<{ status: unknown; output: string }>((resolve) =>
    execFile(process.execPath, [BUILT_CLI, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, output: stdout + stderr }),
    ),
  );
}

/** A fresh one each time, so that the order gets the number that it was recorded with. */
async function startHost(orderForm: 1 | 2, now?: () => Date) {
  const host = await startPracticeHost({ orderForm, now });
  onTestFinished(() => host.close());
  return host.port;
}

async function replay(script: string, orderForm: 1 | 2) {
  const host = `127.0.0.1:${await startHost(orderForm)}`;
  return greenroom('replay', script, '--connect', host, '--patience', '0');
}

async function recordOrder() {
  const socket = connect(await startHost(1, () => new Date('2020-03-14T09:26:53Z')), '127.0.0.1');
  const terminal = new Terminal();
  const recorder = new Recorder(terminal);
  terminal.attach({ send: (bytes) => socket.write(bytes) });
  socket.on('data', (bytes) => terminal.receive(bytes));

  const waitFor = (title: string) =>
    vi.waitUntil(() => linesOf(terminal.image())[0].includes(title) && !terminal.status.lock, { timeout: 30_000 });
  async function answer(title: string, ...texts: string[]) {
    await waitFor(title);
    for (const text of texts) {
      terminal.type(text);
      terminal.press('Tab');
    }
    terminal.press('Enter');
  }
  await answer('SIGN ON', 'DEMO', PASSWORD);
  await answer('MAIN MENU', '1');
  await answer('ORDER ENTRY', '1001', 'ROPE-12', '20', '', 'PO-77');
  await answer('ORDER CONFIRMED');
  await waitFor('ORDER ENTRY');
  const text = recorder.stop();
  socket.destroy();
  return addPopup(readScript(text), 5, POPUP).text;
}

test('A recording that a new order form has broken replays again after a control file', async () => {
  const recorded = await recordOrder();
  expect(recorded).toContain('<I(9,18)>"PO-77"');
  writeFileSync(join(folder, 'old.script'), recorded);
  expect(await replay('old.script', 1)).toMatchObject({ status: 0 });

  const broken = await replay('old.script', 2);
  expect(broken.status).toBe(1);
  expect(broken.output.match(/\w+ +Screen \d+/g)).toEqual(['ok      Screen 1', 'ok      Screen 3', 'FAILED  Screen 5']);
  expect(broken.output).toContain('7,18: An input field is new.');
  expect(broken.output).toContain('9,18: An input field is gone.');
  expect(broken.output).toContain('6,2: Was "Quantity", is now "Units".');

  const change = await greenroom('multichange', CONTROL, 'old.script', '--out', 'new.script', '--strict');
  expect(change).toMatchObject({ status: 0 });
  // The confirmation shows the reference, so it matches only if the moved input reached the host.
  expect(await replay('new.script', 2)).toMatchObject({ status: 0 });

  const changed = readFileSync(join(folder, 'new.script'), 'utf8');
  expect(checkScript(changed)).toEqual([]);
  expect(readScript(changed).groups[4].read()).toMatchObject({ popups: [POPUP] });
  expect(changed).not.toContain(PASSWORD);
});
