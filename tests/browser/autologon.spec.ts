import AxeBuilder from '@axe-core/playwright';
import { PRACTICE_RECIPE } from '@greenroom/practice-host';
import { serve } from '../support/serve.ts';
import { watchedHost } from '../support/watched-host.ts';
import { expect, test } from './support/fixtures.ts';
import { storedText } from './support/storage.ts';

const member = (lu: string, data: string) =>
  `LOGON APPLID(BBVTAS) TERMID(${lu})\nLOGON DATA(${data}) OPT(Z;1;;SCR OVERVIEW)\n`;

let host: Awaited<ReturnType<typeof watchedHost>>;
let gateway: Awaited<ReturnType<typeof serve>>;

test.beforeAll(async () => {
  host = await watchedHost();
  gateway = await serve({
    config: { hosts: [{ name: 'mvs', address: `127.0.0.1:${host.port}`, logon: PRACTICE_RECIPE }] },
    files: { BBVTASW1: member('F099J301', 'OPS1/TIDE7GAUGE'), BBVTASW2: member('F099J302', 'OPS2/WRONG') },
    args: ['--members', '.', '--start', 'S BBVTAS.WALL1,SUF=W1', '--start', 'S BBVTAS.WALL2,SUF=W2'],
  });
});

test.afterAll(async () => {
  await gateway.stop();
  await host.close();
});

test('a wall display reaches its screen with nobody typing, again after a drop, and not again at a reload', async ({
  page,
  terminal,
}) => {
  await terminal.open(gateway.url, 'mvs?start=1&task=WALL1');
  await terminal.ready('Screen OVERVIEW');
  await page.reload();
  await terminal.ready('Screen OVERVIEW');
  expect(host.timesTyped('TIDE7GAUGE')).toBe(1);

  host.drop();
  await expect.poll(() => host.timesTyped('TIDE7GAUGE')).toBe(2);
  await expect(terminal.input).toBeFocused();
  await terminal.submit('SCR USERS');
  await terminal.ready(/OPS1 +at F099J301/);
});

test('after the host has rejected the password of a task, the user is asked, and it is not sent again', async ({
  page,
  terminal,
}) => {
  await terminal.open(gateway.url, 'mvs?start=1&task=WALL2');
  await expect(terminal.alert).toContainText('HS104E');
  await page.reload();
  await expect(terminal.alert).toContainText('is not tried again');
  await page.getByLabel(/^Password/).fill('KEEL9HAUL');
  await page.keyboard.press('Enter');
  await terminal.ready('Screen OVERVIEW');
  expect([host.timesTyped('WRONG'), host.timesTyped('KEEL9HAUL')]).toEqual([1, 1]);
});

test('a link with a command types nothing unasked, and keeps only an accepted password, until a log-off', async ({
  page,
  terminal,
}) => {
  const password = page.getByLabel(/^Password/);
  const logOn = async (text: string) => {
    await expect(password).toBeFocused();
    await terminal.submit(text);
  };
  const command = "S BBVTAS.C,P='LOGON APPLID(HARBOUR) TERMID(TERM0042) DATA(CLERK7) OPT(;)'";
  await terminal.open(gateway.url, `mvs?start=1&command=${encodeURIComponent(command)}`);
  await terminal.screen.expectText('SIGN ON');
  // A reload at the panel must not pass for a session that is logged on.
  await page.reload();
  await expect(page.getByRole('region', { name: 'Log on as CLERK7' })).toContainText('HARBOUR');
  expect((await new AxeBuilder({ page }).include('.cover').analyze()).violations).toEqual([]);
  expect(host.timesTyped('CLERK7')).toBe(0);

  await logOn('Q7Z');
  await expect(terminal.alert).toContainText('HS103E');
  await logOn('ROPE4KNOT');
  await terminal.ready('MAIN MENU');
  await expect(terminal.input).toBeFocused();
  host.drop();
  await expect.poll(() => host.timesTyped('ROPE4KNOT')).toBe(2);
  await expect(terminal.input).toBeFocused();
  expect(host.timesTyped('Q7Z')).toBe(1);
  expect((await storedText(page)) + (await page.evaluate(() => JSON.stringify(history.state)))).not.toContain('ROPE4');

  await page.keyboard.press('F3');
  await terminal.ready('SIGN ON');
  host.drop();
  await terminal.reconnect.click();
  await expect(password).toBeFocused();
  expect(host.timesTyped('ROPE4KNOT')).toBe(2);
});
