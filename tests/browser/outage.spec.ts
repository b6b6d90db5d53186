import { RecordBuilder } from '@greenroom/tn3270/wire';
import { flakyNetwork } from '../support/flaky-network.ts';
import { expect, test as base } from './support/fixtures.ts';
import { MockHost } from './support/mock-host.ts';
import { test as portalTest } from './support/portal.ts';

const form = () =>
  new RecordBuilder().label(1, 2, 'ORDER').input(2, 2, { length: 5 }).label(24, 2, 'F3=Exit').cursor(2, 2);
/** Enter, with the cursor after these digits. */
const order = (digits) => `7dc1d${1 + digits.length}11c1d1${digits.replace(/./g, 'f$&')}`;

const test = base.extend({
  async link({ page, mockGateway, terminal }, use) {
    const host = new MockHost(form());
    const network = await flakyNetwork(mockGateway.url);
    mockGateway.accept = host.accept;
    await terminal.open(network.url, 'mock');
    await terminal.ready('ORDER');
    await page.keyboard.type('100');
    await use({
      host,
      network,
      async cut() {
        network.isDown = true;
        network.drop();
        await expect(terminal.operatorArea).toContainText('Reconnecting');
      },
      async restore() {
        network.isDown = false;
        await page.evaluate(() => dispatchEvent(new Event('online')));
        await expect(terminal.operatorArea).toContainText('Connected');
        await terminal.ready(/\S/);
      },
      /** PA2 goes last, so that nothing can still be on its way. */
      async expectRecords(...records) {
        await terminal.keypadKey('PA2').click();
        await expect.poll(() => host.records.at(-1)).toBe('6e');
        expect(host.records.slice(0, -1)).toEqual(records);
      },
    });
    await network.close();
  },
});

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test('Reset takes back a key that waits for the network', async ({ page, terminal, link }) => {
  await link.cut();
  await press(page, 'Enter', 'Escape', 'Backspace', 'Enter');
  const status = await terminal.operatorArea.innerText();
  await link.restore();
  await link.expectRecords(order('10'));
  expect(status).toContain('Enter waits for the network. Reset (Esc) takes it back.');
});

test('keys for the host are not stacked up during an outage', async ({ page, terminal, link }) => {
  await link.cut();
  await press(page, 'Enter', 'Enter', 'Enter', 'Alt+a');
  await terminal.keypadKey('PF3').click();
  await terminal.screen.click(24, 3);
  await link.restore();
  await link.expectRecords(order('100'));
});

test('after a silent cut, a key that may have left stays on its way', async ({ page, terminal, link }) => {
  link.network.pause();
  await press(page, 'Enter', 'Escape', 'Backspace', 'Enter');
  await expect(terminal.operatorArea).toContainText(/No answer.*Enter is on its way/);
  await expect(page.getByText('Some keys were ignored')).toBeVisible();
  link.network.unpause();
  await link.restore();
  await link.expectRecords(order('100'));
});

test('a waiting key is not sent to a screen that came during the outage', async ({ page, link }) => {
  await link.cut();
  link.host.send(new RecordBuilder().label(1, 2, 'TIMED OUT').build());
  await press(page, 'Enter');
  await link.restore();
  await expect(page.getByText('Enter was not sent')).toBeVisible();
  await link.expectRecords();
});

test('a reload drops a waiting key, and says so', async ({ page, terminal, link }) => {
  await link.cut();
  await press(page, 'Enter');
  // A reload would fail with the network down. Leaving and coming back is the same to the page.
  await page.goto('about:blank');
  link.network.isDown = false;
  await page.goBack();
  await terminal.ready('100');
  await expect(page.getByText('Enter was not sent')).toBeVisible();
  await link.expectRecords();
});

test('on an earlier screen, the first key for the host only returns to the live one', async ({
  page,
  terminal,
  link,
}) => {
  link.host.answers = false;
  await press(page, 'Enter');
  await expect.poll(() => link.host.records).toHaveLength(1);
  link.host.answers = true;
  link.host.send(
    new RecordBuilder().label(1, 2, 'PAGE 2').input(2, 2, { length: 5, text: 'KEEP' }).cursor(2, 2).build(),
  );
  await terminal.ready('PAGE 2');
  const keptDown = async () => {
    for (let repeat = 0; repeat < 3; repeat++) await page.keyboard.down('Enter');
    await page.keyboard.up('Enter');
  };
  for (const act of [keptDown, () => press(page, 'Delete'), () => terminal.keypadKey('PF3').click()]) {
    await press(page, 'Shift+PageUp');
    await terminal.screen.expectText('ORDER');
    await act();
    await terminal.ready(/PAGE 2\n KEEP/);
  }
  const status = await terminal.operatorArea.innerText();
  await link.expectRecords(order('100'));
  expect(status).toContain('Back on the live screen. PF3 was not sent.');
});

portalTest("an embedded terminal's methods follow the same rules", async ({ page, context, intranet, openPortal }) => {
  const host = new MockHost(form());
  host.answers = false;
  intranet.hosts.one = host.accept;
  await openPortal('<greenroom-terminal id="a" host="one"></greenroom-terminal>');
  const isLocked = () => page.evaluate('a.read().then(({ locked }) => locked)');
  const pressAll = async (...keys) => {
    const results = [];
    for (const key of keys) results.push(await page.evaluate(`a.press('${key}')`));
    return results;
  };
  await expect.poll(isLocked).toBe(false);
  expect([await pressAll('PA1', 'Reset'), await isLocked()]).toEqual([['ok', 'ok'], false]);

  await context.setOffline(true);
  await expect(page.getByText('No answer')).toBeVisible();
  expect(await pressAll('Enter', 'Enter', 'Reset', 'PA2', 'PF3')).toEqual(['ok', 'locked', 'ok', 'ok', 'locked']);
  await context.setOffline(false);
  await expect.poll(() => host.records).toEqual(['6c', '6e']);
});
