import { deviceIn } from '@greenroom/profile/settings';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import { flakyNetwork } from '../support/flaky-network.ts';
import { serve } from '../support/serve.ts';
import { expect, test } from './support/fixtures.ts';
import { MockHost } from './support/mock-host.ts';
import { storedText } from './support/storage.ts';

const ebcdic = (text: string) => Buffer.from(new RecordBuilder().text(text).build().slice(2));
const signOn = () =>
  new RecordBuilder()
    .label(1, 2, 'SIGN ON')
    .input(2, 2, { length: 8 })
    .input(3, 2, { length: 8, display: 'hidden' })
    .label(4, 2, 'STATE42', { display: 'hidden', modified: true })
    .field(5, 1, { protected: true })
    .cursor(2, 2);

test('a terminal and its recording go on through a drop and a sleep', async ({ page, mockGateway, terminal }) => {
  const host = new MockHost(signOn());
  const network = await flakyNetwork(mockGateway.url);
  mockGateway.accept = host.accept;
  await page.clock.install();
  await terminal.open(network.url, 'mock');
  await terminal.ready('SIGN ON');
  const { socket } = host;
  await page.getByRole('button', { name: 'Record' }).click();
  await expect(page.getByRole('button', { name: /Stop/ })).toBeVisible();

  network.isDown = true;
  network.drop();
  await expect(terminal.operatorArea).toContainText('Reconnecting');
  await terminal.submit('OPER1');
  await expect(terminal.alert).toHaveCount(0);
  network.isDown = false;
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await terminal.ready('OPER1');

  network.freeze();
  host.send(new RecordBuilder().label(1, 2, 'WHILE ASLEEP').build());
  await page.clock.runFor(21_000);
  await terminal.ready('WHILE ASLEEP');
  await expect(terminal.operatorArea).toContainText('Connected');
  expect([host.socket === socket, host.records.length]).toEqual([true, 1]);
  await expect.poll(() => storedText(page)).toMatch(/OPER1.*WHILE ASLEEP/);

  await page.getByRole('button', { name: 'Disconnect' }).click();
  await expect.poll(() => socket!.destroyed).toBe(true);
  await network.close();
});

test('a reload keeps the session and stores no hidden text, and a second tab gets its own', async ({
  page,
  context,
  openScreen,
  mockGateway,
  terminal,
}) => {
  const host = await openScreen(signOn());
  const { socket } = host;
  await page.keyboard.type('OPER1');
  await page.keyboard.press('Tab');
  await page.keyboard.type('SECRET');
  await page.addInitScript(() => Object.assign(window, { kept: { ...sessionStorage } }));
  await page.reload();
  await terminal.ready('OPER1');
  await expect(page.getByRole('status')).toContainText('Type the hidden field again');
  const list = 'greenroom.terminals./';
  const { [list]: tabs, ...others } = await page.evaluate(() => window.kept);
  expect(JSON.parse(tabs).tabs).toEqual([{ id: 1, name: 'mock', query: '', made: deviceIn({}), link: 'open' }]);
  const cells = JSON.parse(JSON.parse(Object.values(others).join()).state).cells.filter((cell) => cell & 0xff);
  const shown = cells.filter((cell) => !(cell & 0x100));
  expect(Buffer.from(shown)).toEqual(ebcdic('SIGN ONOPER1'));
  expect(await page.evaluate(() => Object.keys(sessionStorage))).toEqual([list]);

  await page.keyboard.press('Enter');
  await expect(terminal.operatorArea).toContainText('Type the hidden field again');
  await terminal.submit('AGAIN');
  const fields = ['OPER1', 'AGAIN', 'STATE42'].map((text) => ebcdic(text).toString('hex'));
  await expect.poll(() => host.records).toEqual([expect.stringMatching(fields.join('11....'))]);

  // A window that a page opens starts with a copy of its storage, as a duplicated tab does.
  mockGateway.accept = new MockHost(new RecordBuilder().label(1, 2, 'SECOND')).accept;
  const [copy] = await Promise.all([context.waitForEvent('page'), page.evaluate(() => void open(location.href))]);
  await expect(copy.getByText('SECOND').first()).toBeVisible();
  await copy.close();
  await page.keyboard.press('Alt+1');
  await expect.poll(() => host.records.at(-1)).toBe('6c');
  expect(host.socket).toBe(socket);
});

test('users are told of a drain, and of a resume that reaches another gateway', async ({
  page,
  practice,
  terminal,
}) => {
  const gateway = await serve({ config: { drainSeconds: 600 } });
  const network = await flakyNetwork(gateway.url);
  try {
    await terminal.open(network.url, 'practice');
    await terminal.ready('SIGN ON');
    void gateway.stop('SIGTERM');
    await expect(page.getByRole('status')).toContainText(/The gateway stops at \d/);

    network.target = practice.url;
    network.drop();
    await expect(terminal.alert).toContainText(/could not be resumed.*The gateway was restarted/);
  } finally {
    await network.close();
    expect(await gateway.stop('SIGINT')).toBe(0);
  }
});

test('a timing mark gets one answer while the page is halted, and a connected page holds a lock', async ({
  page,
  openScreen,
  terminal,
}) => {
  const host = await openScreen(signOn());
  const locks = () => page.evaluate(async () => (await navigator.locks.query()).held!.map(({ name }) => name));
  await expect.poll(locks).toEqual(['greenroom.connected']);
  let got = '';
  host.socket!.on('data', (bytes) => (got += bytes.toString('hex')));
  const tools = await page.context().newCDPSession(page);
  await tools.send('Debugger.enable');
  const paused = new Promise((resolve) => tools.once('Debugger.paused', resolve));
  void tools.send('Runtime.evaluate', { expression: 'debugger' });
  await paused;

  host.socket!.write(Buffer.from('fffd06', 'hex'));
  await expect.poll(() => got).toBe('fffb06');
  await tools.send('Debugger.resume');
  host.send(new RecordBuilder().label(1, 2, 'AWAKE').build());
  await terminal.ready('AWAKE');
  await page.keyboard.press('Alt+1');
  await expect.poll(() => got).toBe('fffb066cffef');

  await page.getByRole('button', { name: 'Disconnect' }).click();
  await expect.poll(locks).toEqual([]);
});
