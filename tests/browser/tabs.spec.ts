import AxeBuilder from '@axe-core/playwright';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import { expect, test } from './support/fixtures.ts';
import { MockHost } from './support/mock-host.ts';
import { signOn } from './support/practice.ts';

const form = (title: string) => new RecordBuilder().label(1, 2, title).input(2, 2, { length: 8 }).cursor(2, 2);

test('terminals in tabs stay connected behind one another and through a reload, until closed', async ({
  page,
  mockGateway,
  openScreen,
  terminal,
}) => {
  const tabs = page.getByRole('tab');
  const first = await openScreen(form('FIRST'), '?model=3');
  await page.keyboard.type('ONE');
  const second = new MockHost(form('SECOND'));
  mockGateway.accept = second.accept;
  await page.getByRole('button', { name: 'New terminal' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'mock' }).click();
  await terminal.ready('SECOND');
  await page.keyboard.type('TWO');
  await expect(page).toHaveURL(/#\/host\/mock$/);
  const sockets = [first.socket, second.socket];

  first.send(new RecordBuilder({ command: 'write' }).label(5, 2, 'MEANWHILE').build());
  await expect(tabs.first()).toHaveAccessibleName('mock 1, new output');
  expect((await new AxeBuilder({ page }).include('.terminals').exclude('.keys').analyze()).violations).toEqual([]);
  await page.keyboard.press('Alt+PageDown');
  await terminal.ready(/ONE[^]*MEANWHILE/);
  await expect(page).toHaveURL(/#\/host\/mock\?model=3$/);

  await page.reload();
  await terminal.ready(/ONE[^]*MEANWHILE/);
  await tabs.last().click();
  await terminal.ready('TWO');
  await page.keyboard.press('Alt+1');
  await expect.poll(() => [first.records, second.records]).toEqual([[], ['6c']]);
  expect([first.socket === sockets[0], second.socket === sockets[1]]).toEqual([true, true]);

  // A link to a terminal that is open shows it, and any other link adds one.
  await terminal.open(mockGateway.url, 'mock?model=3');
  await terminal.ready('ONE');
  await terminal.open(mockGateway.url, 'nowhere');
  await expect(terminal.alert).toContainText('no host named');
  await expect(tabs).toHaveCount(3);
  await tabs.last().press('Delete');
  await expect(tabs.last()).toBeFocused();

  await page.getByTitle('Close this terminal').last().click();
  await expect.poll(() => second.socket!.destroyed).toBe(true);
  await expect(tabs).toHaveCount(0);
  await expect(terminal.input).toBeFocused();
  await page.keyboard.press('Alt+2');
  await expect.poll(() => first.records).toEqual(['6e']);
});

test('two terminals on one host get an LU each, and a recording in one outlasts a visit to the other', async ({
  page,
  practice,
  terminal,
}) => {
  const tabs = page.getByRole('tab');
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');
  await page.getByRole('button', { name: 'Record' }).click();
  await expect(page.getByRole('button', { name: 'Stop' })).toBeVisible();
  await signOn(terminal);
  await terminal.open(practice.url, 'practice?model=4');
  await terminal.ready('SIGN ON');
  await expect(tabs).toHaveText([/TERM\d+/, /TERM\d+/]);
  expect(new Set(await tabs.allTextContents()).size).toBe(2);
  await expect(page.getByRole('button', { name: 'Stop' })).toHaveCount(0);

  await tabs.first().click();
  await page.getByRole('button', { name: 'Stop' }).click();
  await expect(page).toHaveURL(/#\/edit\//);
  await page.getByRole('link', { name: 'Back to 2 terminals' }).click();
  await expect(tabs.last()).toHaveAccessibleName(/, connected/);
  await terminal.ready('MAIN MENU');
});
