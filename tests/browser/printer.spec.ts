import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import { Ebcdic, RecordBuilder } from '@greenroom/tn3270/wire';
import { END_OF_JOB, NEGOTIATION, scs } from '../../packages/tn3270/src/printer/testing/print-host.ts';
import { expect, test } from './support/fixtures.ts';
import { MockHost } from './support/mock-host.ts';
import { enterOrder, signOn } from './support/practice.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });

async function openPrinter(terminal) {
  await terminal.choose('Printer');
  return terminal.page.getByRole('dialog', { name: 'Printer' });
}

test('an order is printed while the dialog is closed, and the printer ends with its terminal', async ({
  page,
  practice,
  terminal,
}) => {
  await terminal.open(practice.url, 'practice');
  await signOn(terminal);
  const dialog = await openPrinter(terminal);
  await dialog.getByLabel('Printer LU').fill('NOSUCH');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('does not know that LU');
  await dialog.getByLabel('Printer LU').clear();
  await button(dialog, 'Start printer').click();
  await expect(dialog.getByRole('status')).toHaveText(/Ready as PRNT\d{4}/);
  await page.keyboard.press('Escape');

  await expect(terminal.input).toBeFocused();
  await enterOrder(terminal);
  await page.keyboard.press('F6');
  await terminal.ready('sent to printer');
  await page.keyboard.press('F9');
  await expect(button(page, 'Printer: 2 new jobs')).toBeVisible();
  await expect(terminal.input).toBeFocused();

  await button(page, 'Printer: 2 new jobs').click();
  await expect(dialog.getByRole('region', { name: 'Job 2' })).toContainText(/ORDER \d+[^]*ROPE-12/);
  expect((await new AxeBuilder({ page }).include('dialog').include('.operator').analyze()).violations).toEqual([]);
  await button(dialog, 'Delete').click();
  await expect(dialog.getByRole('listitem')).toHaveText([/Job 1 .* 1 page/]);
  await page.keyboard.press('Escape');
  await expect(terminal.input).toBeFocused();

  await button(page, 'Disconnect').click();
  await button(page, 'Printer: stopped').click();
  await expect(dialog.getByRole('listitem')).toHaveCount(1);
});

test("a job's text stays text on screen, in its file and on paper, with its page breaks", async ({
  page,
  openHost,
  terminal,
}) => {
  const markup = '<img src=x> & </pre>';
  const fullPage = Array(66).fill(['W'.repeat(132), Ebcdic.newLine]);
  const host = new MockHost(new RecordBuilder().label(1, 2, 'READY'));
  const sockets = [];
  await openHost((socket) => {
    if (sockets.push(socket) === 1) host.accept(socket);
    else socket.resume().write(Uint8Array.from(NEGOTIATION));
  });
  await terminal.ready('READY');
  const dialog = await openPrinter(terminal);
  await dialog.getByLabel('Printer LU').fill('P1');
  await button(dialog, 'Start printer').click();
  await expect(dialog.getByRole('status')).toHaveText('Ready as P1');
  const { formFeed } = Ebcdic;
  sockets[1].write(Uint8Array.from([...scs(markup, formFeed, fullPage, formFeed, 'END', formFeed), ...END_OF_JOB]));
  await expect(dialog.locator('pre')).toHaveText([markup, /^W+/, 'END']);

  const [file] = await Promise.all([page.waitForEvent('download'), button(dialog, 'Download text').click()]);
  expect(file.suggestedFilename()).toBe('print-job-1.txt');
  expect(await readFile(await file.path(), 'utf8')).toBe(`${markup}\n\f${`${'W'.repeat(132)}\n`.repeat(66)}\fEND\n\f`);

  await button(dialog, 'Print or PDF').click();
  const paper = dialog.locator('iframe').contentFrame();
  await expect(paper.locator('pre').first()).toHaveText(markup);
  const copy = await page.context().newPage();
  await copy.setContent(await paper.locator('html').innerHTML());
  const pdf = await copy.pdf({ preferCSSPageSize: true });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(3);
  await copy.close();

  // A host that marks no end of job.
  await page.clock.install();
  sockets[1].write(Uint8Array.from(scs('UNENDED')));
  await expect(async () => {
    await page.clock.fastForward(10_000);
    await expect(dialog.getByRole('listitem').first()).toContainText('UNENDED', { timeout: 200 });
  }).toPass();
});
