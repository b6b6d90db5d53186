import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPracticeHost } from '@greenroom/practice-host';
import { loadCodePage } from '@greenroom/tn3270';

import { serve } from '../support/serve.ts';
import { command, downloaded, expect, press, test } from './support/demos.ts';
import { enterOrder, PASSWORD, signOn } from './support/practice.ts';
import { PaintedScreen } from './support/screen.ts';
import { storedText } from './support/storage.ts';
import { TerminalPage } from './support/terminal-page.ts';

const POPUP = 'Sign on with your own password';
const CLIPBOARD = ['clipboard-read', 'clipboard-write'];

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'));

test('a task is recorded, annotated and shared, then played, practised, cut and pasted with no host', async ({
  page,
  terminal,
  browser,
}, info) => {
  test.slow();
  const library = info.outputPath('library');
  const host = await startPracticeHost();
  const gateway = await serve({ args: ['--host', `harbour=127.0.0.1:${host.port}`, '--data', library] });
  const newProfile = await browser.newContext({ permissions: CLIPBOARD });
  /** All that was kept, shown or handed on, by where it was found. */
  const traces: Record<string, string> = {};
  try {
    const sentToHost: Buffer[] = [];
    page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => sentToHost.push(Buffer.from(payload))));

    await test.step('record', async () => {
      await terminal.open(gateway.url, 'harbour');
      await terminal.ready('SIGN ON');
      await press(page, 'Record');
      await expect(page.getByRole('timer')).toBeVisible();
      await signOn(terminal);
      await enterOrder(terminal);
      await press(page, 'Stop');
      const { decode } = await loadCodePage('037');
      expect(Array.from(Buffer.concat(sentToHost), decode).join('')).toContain(PASSWORD);
    });

    await test.step('add a pop-up', async () => {
      const screen = new PaintedScreen(page.getByRole('region', { name: 'Screen' }));
      await screen.expectText('SIGN ON');
      await expect(page.getByRole('textbox', { name: 'Title' })).toBeFocused();
      await page.keyboard.insertText('First order');
      await screen.click(12, 34);
      await page.getByRole('textbox', { name: 'Pop-up text' }).fill(POPUP);
      await page.keyboard.press('Control+Enter');

      traces['the script'] = await downloaded(page);
    });

    const link = await test.step('share', async () => {
      await press(page, 'Share');
      await press(page, 'Publish and copy link');
      const shortLink = await page.getByRole('textbox', { name: 'Short link' }).inputValue();
      expect(shortLink).toBe(`${gateway.url}#/demo/first-order`);
      traces['the HTML file'] = await downloaded(page);
      traces['the library'] = filesIn(library).join('');
      traces['the author’s browser'] = await storedText(page);
      return shortLink;
    });

    await host.close();
    const trainee = await newProfile.newPage();
    const trouble: string[] = [];
    trainee.on('pageerror', (error) => trouble.push(error.message));
    trainee.on('websocket', (socket) => trouble.push(socket.url()));

    await test.step('play', async () => {
      await trainee.goto(link);
      const player = trainee.getByRole('region', { name: 'Demo player' });
      await expect(player.getByText(POPUP).first()).toBeVisible();
      const shown = [
        'SIGN ON',
        /User ID[ .]*DEMO/,
        'MAIN MENU',
        '===> 1',
        'ORDER ENTRY',
        /Quantity[ .]*12/,
        'is confirmed',
      ];
      traces['the player'] = '';
      for (const [index, text] of shown.entries()) {
        if (index > 0) await trainee.keyboard.press('ArrowRight');
        await expect(player).toContainText(`Screen# 000${index + 1}/0007`);
        await new PaintedScreen(player).expectText(text);
        traces['the player'] += await player.textContent();
      }
    });

    await test.step('practise', async () => {
      await trainee.keyboard.press('Home');
      await press(trainee, 'Practise');
      const practice = new TerminalPage(trainee);
      await expect(trainee.getByRole('region', { name: 'Practice' })).toContainText(POPUP);
      await expect(practice.input).toBeFocused();
      await practice.submit('demo', 'something else');
      await practice.submit('2');
      await expect(trainee.getByRole('status')).toHaveText('Not quite. Look again at “Option”.');
      await trainee.keyboard.press('Backspace');
      await practice.submit('1');
      await practice.submit('1001', 'rope-12', '12');
      await expect(trainee.getByRole('group', { name: 'Your score' })).toContainText('83%');
      await press(trainee, 'Watch the demo');
    });

    await test.step('SCUT and SPASTE', async () => {
      await command(trainee, 'L 3;SCUT 2 BOX');
      await expect(trainee.getByText('The clipboard holds 2 screens.')).toBeVisible();
      const systemClipboard = () => trainee.evaluate(() => navigator.clipboard.readText());
      await expect.poll(systemClipboard).toContain('MAIN MENU');
      traces['the system clipboard'] = await systemClipboard();
      traces['the trainee’s browser'] = await storedText(trainee);
      await trainee.goto(`${gateway.url}#/edit`);
      await expect(trainee.getByRole('textbox', { name: 'Text', exact: true })).toBeVisible();
      await command(trainee, 'SPASTE');
      await expect(trainee.getByText('Pasted.')).toBeVisible();
      traces['the pasted note'] = await downloaded(trainee);
      expect(traces['the pasted note']).toMatch(/│ +User ID[ .]*DEMO +│\n│ +Password[ .]*│[^]*MAIN MENU/);
    });
    expect(trouble).toEqual([]);
  } finally {
    await Promise.all([newProfile.close(), gateway.stop(), host.close()]);
  }

  for (const [place, text] of Object.entries(traces)) {
    // Each holds what was typed beside the password, so the search is in the right place.
    expect(text.includes('DEMO'), `the user ID in ${place}`).toBe(true);
    expect(text.toLowerCase().includes(PASSWORD.slice(0, 5)), `the password in ${place}`).toBe(false);
  }
  expect(traces['the script']).toContain('<HIDDEN>15,22\n<CURSOR>15,22\n');
});
