import { build } from 'esbuild';
import { expect } from './support/fixtures.ts';
import { MockHost } from './support/mock-host.ts';
import { PASSWORD_SCREEN, test } from './support/portal.ts';
import { PASSWORD } from './support/practice.ts';
import { PaintedScreen } from './support/screen.ts';
import { signOnRecord, signOnScreen } from './support/sign-on.ts';

/** Drives the element, tries a host that the gateway lacks, and opens a session of its own. */
const served = (gateway: string) => `
  import { Ati, FIRST } from '${gateway}ati.js';
  const element = document.querySelector('greenroom-terminal');
  await element.connect();
  const ati = (window.ati = new Ati());
  ati.trace = 'ALL';
  ati.audit = true;
  ati.attach('SHOWN', element.terminal);
  await ati.wait(20, () => ati.scrhas('WELCOME'));
  await ati.send('AB[tab]qz7[enter]');
  await ati.drop('SESSION');

  await ati.set('SESSION_HOST', 'absent');
  const refused = await ati.set('SESSION', 'NOWHERE');
  await ati.set('SESSION_HOST', 'two');
  await ati.set('SESSION_CODE_PAGE', '273');
  const opened = await ati.set('SESSION', 'UNSEEN');
  await ati.wait(20, () => ati.scrhas('PASS'));
  const text = ati.extract(4, FIRST, 'PASS');
  await ati.send('Ä[pf3]');
  window.outcome = { refused, opened, text, file: await ati.set('LOGDEST', 'run.log') };`;

const bundled = (gateway: string) => `
  import { Ati } from 'greenroom/ati';
  const ati = new Ati();
  await ati.set('SESSION_HOST', '${gateway.replace('http', 'ws')}ws/two');
  await ati.set('SESSION', 'BUNDLED');
  window.bundledOutcome = await ati.wait(20, () => ati.scrhas('PASS'));`;

test('a portal gets ATI from the gateway or a bundler, drives an element and opens sessions', async ({
  page,
  intranet,
  openPortal,
}) => {
  const [one, two] = [new MockHost(signOnScreen()), new MockHost(PASSWORD_SCREEN)];
  const sockets = [];
  Object.assign(intranet.hosts, { one: one.accept, two: (socket) => (sockets.push(socket), two.accept(socket)) });
  const logged: string[] = [];
  page.on('console', (message) => logged.push(message.text()));
  await openPortal('<greenroom-terminal host="one"></greenroom-terminal>');
  await page.addScriptTag({ type: 'module', content: served(intranet.gateway) });

  await expect.poll(() => page.evaluate('window.outcome')).toEqual({ refused: 8, opened: 0, text: 'WORD', file: 8 });
  await expect.poll(() => one.records).toEqual([expect.stringMatching(signOnRecord('c1c2', '98a9f7'))]);
  await expect.poll(() => two.records).toEqual([expect.stringMatching(/^f3.*4a$/)]);
  await new PaintedScreen(page.locator('greenroom-terminal')).expectText(/User ID \. \. +AB/);
  expect(await page.evaluate(`document.querySelector('greenroom-terminal').terminal.status.mode`)).toBe('3270');
  await expect.poll(() => logged.join('\n')).toMatch(/Sent with Enter[^]*User ID \. \. +AB[^]*Sent with PF3/);
  expect(logged.join('\n')).not.toMatch(/qz7|Ä/);

  sockets[0].destroy();
  expect(await page.evaluate('ati.wait(20, () => false)')).toBe(12);

  const stdin = { contents: bundled(intranet.gateway), resolveDir: '.' };
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', write: false });
  await page.addScriptTag({ type: 'module', content: outputFiles[0].text });
  await expect.poll(() => page.evaluate('window.bundledOutcome')).toBe(1);
});

test('greenroom.ati() loads on demand, and drives the terminal in front', async ({ page, practice, terminal }) => {
  const requests: string[] = [];
  page.on('request', (request) => request.url().endsWith('/ati.js') && requests.push(request.url()));
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');
  expect(requests).toEqual([]);

  const signOn = `greenroom.ati().then(async ({ ati, send, wait, scrhas }) => {
    await wait(20, () => scrhas('SIGN ON'));
    await send('DEMO[tab]${PASSWORD}[enter]');
    return [await wait(20, () => scrhas('MAIN MENU')), ati.session, ati.sessions];
  })`;
  expect(await page.evaluate(signOn)).toEqual([1, 'PRACTICE', 'PRACTICE']);
  await terminal.ready('MAIN MENU');

  // The second terminal is still connecting when the script asks for it.
  const opening = `new Promise((resolve) => {
    addEventListener('hashchange', () => setTimeout(resolve));
    location.hash += '?model=3';
  })`;
  expect(await page.evaluate(`${opening}.then(() => ${signOn})`)).toEqual([1, 'PRACTICE2', 'PRACTICE PRACTICE2']);

  await page.evaluate(`greenroom.ati().then(({ drop }) => drop('SESSION'))`);
  await page.keyboard.type('1');
  await page.keyboard.press('Enter');
  await expect(page.getByText('ORDER ENTRY').first()).toBeVisible();

  await page.evaluate('greenroom.ati().then(() => {})');
  await page.getByRole('button', { name: 'More' }).click();
  await page.getByText('Close this terminal').click();
  expect(await page.evaluate('greenroom.ati().then(({ ati }) => ati.sessions)')).toBe('PRACTICE');
});
