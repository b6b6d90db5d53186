// Terminals, and what they hold, outlive navigation and reloads.
import AxeBuilder from '@axe-core/playwright';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import { flakyNetwork } from '../support/flaky-network.ts';
import { expect, test } from './support/fixtures.ts';
import { MockHost } from './support/mock-host.ts';
import { enterOrder, signOn } from './support/practice.ts';

const form = (title: string) => new RecordBuilder().label(1, 2, title).input(2, 2, { length: 8 }).cursor(2, 2);
const button = (page, name) => page.getByRole('button', { name, exact: true });
const wayBack = (page) => page.getByRole('link', { name: /^Back to (the terminal|\d terminals)/ });

test('half-typed input outlives Back, the logo, a demo, the editor and a reload there', async ({
  page,
  practice,
  terminal,
}) => {
  await page.goto(practice.url);
  await expect(wayBack(page)).toHaveCount(0);
  await page.getByRole('link', { name: /^practice/ }).click();
  await signOn(terminal);
  await button(page, 'Record').dblclick();
  await expect(page.getByRole('timer')).toBeVisible();
  await terminal.submit('1');
  await terminal.ready('ORDER ENTRY');
  await page.keyboard.type('10');

  await page.goBack();
  await expect(wayBack(page)).toHaveAccessibleName('Back to the terminal practice, recording');
  expect((await new AxeBuilder({ page }).include('header').analyze()).violations).toEqual([]);
  await wayBack(page).click();
  await expect(terminal.input).toBeFocused();
  await page.keyboard.type('01');

  await button(page, 'Stop').click();
  await expect(page).toHaveURL(/#\/edit\//);
  await page.reload();
  await expect(wayBack(page)).toHaveAccessibleName(/, connected$/);
  await page.getByRole('link', { name: 'Greenroom home' }).click();
  await page.getByRole('link', { name: /Enter an order/ }).click();
  await expect(page.getByRole('region', { name: 'Demo player' })).toBeVisible();
  await wayBack(page).click();
  await terminal.ready(/ORDER ENTRY[^]*1001/);

  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).accept();
});

async function openTwo(page, terminal, mockGateway, url) {
  const hosts = [new MockHost(form('FIRST')), new MockHost(form('SECOND'))];
  for (const [index, host] of hosts.entries()) {
    mockGateway.accept = host.accept;
    if (index === 0) await terminal.open(url, 'mock');
    else {
      await button(page, 'New terminal').click();
      await page.getByRole('dialog').getByRole('button', { name: 'mock' }).click();
    }
    await terminal.ready(['FIRST', 'SECOND'][index]);
    await page.keyboard.type(['ONE', 'TWO'][index]);
  }
  mockGateway.accept = new MockHost(form('AFRESH')).accept;
  return hosts;
}

test('two terminals outlive a reload with the network down', async ({ page, mockGateway, terminal }) => {
  const network = await flakyNetwork(mockGateway.url);
  await openTwo(page, terminal, mockGateway, network.url);
  network.isDown = true;
  network.drop();
  await expect(page.reload()).rejects.toThrow('net::');
  network.isDown = false;
  await expect(() => page.reload()).toPass();
  await terminal.ready(/SECOND[^]*TWO/);
  await page.getByRole('tab').first().click();
  await terminal.ready(/FIRST[^]*ONE/);
  await network.close();
});

test('a session that ends out of view is named, and takes no new LU', async ({ page, mockGateway, terminal }) => {
  const [first, second] = await openTwo(page, terminal, mockGateway, mockGateway.url);
  // As after a crash, which leaves the list of terminals but nothing to resume them with.
  await page.addInitScript(() => {
    for (const name of Object.keys(sessionStorage)) if (name.includes('.terminal.')) sessionStorage.removeItem(name);
  });
  await page.reload();
  await terminal.ready('AFRESH');
  await expect(page.getByRole('status')).toHaveText([/The session of mock 1 has ended/, /This is a new session/]);
  await page.getByRole('tab', { name: 'mock 1, disconnected' }).click();
  await expect(terminal.alert).toContainText('could not be resumed');
  mockGateway.accept = first.accept;
  await terminal.reconnect.click();
  await terminal.ready('FIRST');

  await page.getByRole('link', { name: 'Greenroom home' }).click();
  await expect(wayBack(page)).toBeVisible();
  first.socket!.end();
  await expect(page.getByRole('status')).toContainText('The session of mock 1 has ended');
  expect([first.records, second.records]).toEqual([[], []]);
});

test('a terminal that was disconnected on purpose stays so at a reload', async ({ page, openScreen, terminal }) => {
  const host = await openScreen(form('FIRST'));
  const { socket } = host;
  await button(page, 'Disconnect').dblclick();
  await expect.poll(() => socket!.destroyed).toBe(true);
  for (let reloads = 0; reloads < 2; reloads++) {
    await page.reload();
    await expect(page.getByRole('status')).toContainText('This terminal is disconnected');
  }
  expect(host.socket).toBe(socket);
  await button(page, 'Connect').click();
  await terminal.ready('FIRST');
});

test('closing a terminal asks while its input is unsent, and Back does not open it again', async ({
  page,
  mockGateway,
  terminal,
}) => {
  const host = new MockHost(form('FIRST'));
  mockGateway.accept = host.accept;
  await page.goto(mockGateway.url);
  await page.getByRole('link', { name: /^mock/ }).click();
  await terminal.ready('FIRST');
  await page.keyboard.type('ONE');
  await terminal.choose('Close this terminal');
  await expect(page.getByRole('dialog', { name: 'Close mock?' })).toContainText('has not been sent');
  await page.keyboard.press('Enter');
  await expect(terminal.input).toBeFocused();
  expect([host.socket!.destroyed, host.records]).toEqual([false, []]);

  await terminal.choose('Close this terminal');
  await button(page, 'Close it').click();
  await expect.poll(() => host.socket!.destroyed).toBe(true);
  await page.goBack();
  await expect(page).not.toHaveURL(/host/);
  await expect(wayBack(page)).toHaveCount(0);
});

test('print jobs are kept until they are deleted, and the printer starts again', async ({
  page,
  practice,
  terminal,
}) => {
  const dialog = page.getByRole('dialog', { name: 'Printer' });
  await terminal.open(practice.url, 'practice');
  await signOn(terminal);
  await terminal.choose('Printer');
  await button(dialog, 'Start printer').click();
  await expect(dialog.getByRole('status')).toHaveText(/Ready as/);
  await page.keyboard.press('Escape');
  await enterOrder(terminal);
  await page.keyboard.press('F6');
  await expect(button(page, 'Printer: 1 new job')).toBeVisible();

  await page.reload();
  await button(page, 'Printer: 1 new job').click();
  await expect(dialog.getByRole('status')).toHaveText(/Ready as/);
  await page.keyboard.press('Escape');
  await page.keyboard.press('F9');
  await expect(button(page, 'Printer: 1 new job')).toBeVisible();

  await terminal.choose('Close this terminal');
  await expect(page.getByRole('status')).toContainText('1 unread print job is kept');
  await page.reload();
  await page.getByRole('link', { name: /^practice/ }).click();
  await button(page, 'Printer: 1 new job').click();
  await expect(dialog.getByRole('status')).toHaveText('Stopped');
  await expect(dialog.getByRole('region', { name: 'Job 2' })).toContainText('ROPE-12');
  await button(dialog, 'Delete').dblclick();
  await expect(dialog.getByRole('listitem')).toHaveText([/Job 1/]);
  await expect.poll(() => page.evaluate(() => localStorage['greenroom.printJobs./practice'])).toBe('1');
});

test('a click beside the screen leaves the keyboard with the terminal', async ({ page, openScreen, terminal }) => {
  await openScreen(form('FIRST'));
  await terminal.operatorArea.getByText('Connected').dblclick();
  await page.keyboard.type('A');
  await page.getByRole('heading', { name: 'mock' }).click();
  await page.keyboard.type('B');
  await terminal.input.blur();
  await terminal.operatorArea.click();
  await page.keyboard.type('C');
  await terminal.ready('ABC');
});

test.describe('on a portrait phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a notice leaves the screen in view, keys show no shortcuts, and Disconnect asks', async ({
    page,
    openScreen,
    terminal,
  }) => {
    const host = await openScreen(form('FIRST'));
    await expect(terminal.keypadKey('Reset')).toHaveText('Reset', { useInnerText: true });
    await button(page, 'Disconnect').tap();
    await expect(page.getByRole('dialog', { name: 'Disconnect mock?' })).toBeVisible();
    expect(host.socket!.destroyed).toBe(false);
    await button(page.getByRole('dialog'), 'Disconnect').tap();
    await expect.poll(() => host.socket!.destroyed).toBe(true);

    await page.reload();
    const notice = (await page.getByRole('status').boundingBox())!;
    const screen = (await terminal.screen.grid.boundingBox())!;
    expect(notice.y).toBeGreaterThan(screen.y + screen.height);
  });
});

test('reconnecting for a new setting asks while input is unsent', async ({ page, practice, terminal }) => {
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');
  await page.keyboard.type('HALF');
  await page.getByRole('button', { name: 'Settings', exact: true }).click();
  await page.getByRole('dialog').getByLabel('Model').selectOption('3');
  await page.getByRole('button', { name: 'Reconnect now' }).click();
  const question = page.getByRole('dialog', { name: /^Reconnect practice/ });
  await expect(question).toContainText('The input on its screen has not been sent.');
  await question.getByRole('button', { name: 'Reconnect' }).click();
  await expect.poll(() => terminal.screen.text()).not.toContain('HALF');
  await terminal.ready('SIGN ON');
});
