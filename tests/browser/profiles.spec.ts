import { readFileSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import { startPracticeHost } from '@greenroom/practice-host';
import type { Page } from '@playwright/test';
import { sampleJson } from '../formats/samples.ts';
import { serve } from '../support/serve.ts';
import { expect } from './support/fixtures.ts';
import { test as base } from './support/portal.ts';
import { TerminalPage } from './support/terminal-page.ts';

const access = { proxy: { addresses: ['127.0.0.1'], userHeader: 'X-User', groupsHeader: 'X-Groups' } };
const files = {
  'keys.txt': 'Greenroom keymap 1\nAlt+KeyJ = Tab\nEnter = Enter\nCtrl+KeyM = Leave\nAlt+Minus = FontSmaller\n',
  'order.script': readFileSync(new URL('../../public/demos/order-entry.script', import.meta.url), 'utf8'),
};
const ALL_OFF = [{ name: 'Audit', turnOff: ['recording', 'copying', 'transfer', 'printing'] }];

const signIn = (page: Page, user: string) =>
  page.context().setExtraHTTPHeaders({ 'X-User': user, 'X-Groups': 'tellers' });

const test = base.extend({
  /** Starts a gateway with these profiles, for the practice host as "practice", and signs ann in. */
  async gatewayWith({ page }, use) {
    const host = await startPracticeHost();
    const hosts = [{ name: 'practice', address: `127.0.0.1:${host.port}`, label: 'PRODUCTION' }];
    await signIn(page, 'ann');
    let gateway;
    await use(async (profiles?, rest?) => {
      gateway = await serve({ config: { hosts, access, profiles, ...rest }, files });
      return { url: gateway.url, reload: (changed) => gateway.reload({ hosts, access, profiles: changed, ...rest }) };
    });
    await Promise.all([gateway?.stop(), host.close()]);
  },
});

const settingsButton = (page: Page) => page.getByRole('button', { name: 'Settings', exact: true });

async function openSettings(terminal: TerminalPage, url: string, options = '') {
  await terminal.open(url, `practice${options}`);
  await terminal.ready('SIGN ON');
  await settingsButton(terminal.page).click();
  return (name: string) => terminal.page.getByRole('dialog').getByLabel(new RegExp(`^\\s*${name}`));
}

test('a default gives way to the user, and a lock holds only until it goes', async ({
  gatewayWith,
  page,
  terminal,
}) => {
  const defaults = { name: 'Bank', defaults: { keymap: 'PCOMM', settings: { cursor: 'bar', bell: false } } };
  const lock = {
    name: 'Tellers',
    groups: 'tellers',
    locked: { keymap: 'keys.txt', settings: { cursor: 'block', fontSize: 20 } },
  };
  const gateway = await gatewayWith([defaults]);
  // The terminal must go on following its settings after the page that opened it has gone.
  await terminal.open(gateway.url, 'practice');
  await terminal.ready('SIGN ON');
  await page.getByRole('link', { name: 'Greenroom home' }).click();
  await expect(page.getByRole('heading', { name: 'Hosts' })).toBeVisible();
  const setting = await openSettings(terminal, gateway.url);
  await expect(setting('Cursor')).toHaveValue('bar');
  await setting('Cursor').selectOption('underline');
  await setting('Sound').check();
  await page.keyboard.press('Escape');
  await page.keyboard.type('HALF');

  await gateway.reload([defaults, lock]);
  await expect(terminal.keypadKey('Tab')).toContainText('Alt+J');
  await page.keyboard.type('WAY');
  await terminal.screen.expectText('HALFWAY');
  await page.keyboard.press('Alt+Minus');
  await expect(terminal.operatorArea).toContainText('Your administrator has locked that setting');
  await terminal.choose('Keyboard');
  await expect(page.getByRole('dialog')).toContainText('in the profile “Tellers”');
  await expect(page.getByRole('button', { name: /Import|Add a key|Remove/ })).toHaveCount(0);
  await page.keyboard.press('Escape');
  await settingsButton(terminal.page).click();
  await expect(setting('Cursor')).toBeDisabled();
  await expect(setting('Cursor')).toHaveValue('block');
  await expect(setting('Cursor')).toHaveAccessibleName(/in the profile “Tellers”/);
  await page.getByRole('button', { name: 'Use defaults' }).click();
  await expect(setting('Sound')).not.toBeChecked();

  await gateway.reload([defaults]);
  await expect(setting('Cursor')).toHaveValue('underline');
  await page.getByRole('button', { name: 'Use defaults' }).click();
  await expect(setting('Cursor')).toHaveValue('bar');
  await page.keyboard.press('Escape');
  await terminal.choose('Keyboard');
  await expect(page.getByLabel('Layout')).toHaveValue('Default');
  await page.getByLabel('Layout').selectOption('Greenroom');
  await expect(page.getByRole('button', { name: 'Remove Esc from Reset' })).toBeVisible();
  await page.getByLabel('Layout').selectOption('Default');
  await expect(page.getByRole('button', { name: 'Remove Esc from Attn' })).toBeVisible();
});

test('a link cannot undo a lock, the label shows everywhere, and only locked macros run', async ({
  gatewayWith,
  page,
  terminal,
}) => {
  const locked = { settings: { lu: 'TERM0100' }, macros: ['order.script'] };
  const { url } = await gatewayWith([{ name: 'Tellers', locked }]);
  await page.goto(url);
  await expect(page.getByRole('link', { name: /practice.*PRODUCTION/ })).toBeVisible();
  await terminal.open(url, 'practice?lu=TERM0007');
  await terminal.ready(/Terminal . . : +TERM0100/);
  await expect(page.getByRole('group', { name: 'PRODUCTION' }).getByText('PRODUCTION')).toBeInViewport();

  await terminal.choose('Run a macro');
  const script = page.getByRole('dialog').getByLabel(/^\s*Script/);
  await expect(script.locator('optgroup')).toHaveAttribute('label', 'From your administrator');
  await expect(page.getByRole('button', { name: 'Open a file' })).toHaveCount(0);
  await script.selectOption({ index: 1 });
  await expect(page.getByText(/Sends \d+ inputs to the live host/)).toBeVisible();
  await page.keyboard.press('Escape');

  await terminal.open(url, 'practice');
  await expect(page.getByRole('tab', { name: /practice PRODUCTION/ })).toHaveCount(2);
  const { violations } = await new AxeBuilder({ page }).include('mark').analyze();
  expect(violations).toEqual([]);
});

test('what is turned off stops, is kept, and has no other way in', async ({ context, gatewayWith, page, terminal }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const gateway = await gatewayWith();
  await terminal.open(gateway.url, 'practice?trace');
  await terminal.ready('SIGN ON');
  await page.evaluate(() => navigator.clipboard.writeText('as before'));
  await page.getByRole('button', { name: 'Record', exact: true }).click();
  await expect(page.getByRole('button', { name: /^Stop/ })).toBeVisible();
  await page.keyboard.type('DEMO');
  await gateway.reload(ALL_OFF);
  await expect(page.getByText(/The trace has stopped.* among your drafts/)).toBeVisible();

  await page.getByRole('button', { name: 'More', exact: true }).click();
  await expect(page.getByRole('button', { name: 'Run a macro' })).toBeVisible();
  await expect(page.getByRole('button', { name: /^(Record|Stop|Cut|Print|Transfer|Start a trace)/ })).toHaveCount(0);
  await page.keyboard.press('Escape');
  await terminal.input.focus();
  for (const key of ['Control+c', 'Control+x', 'Control+Shift+c', 'Alt+t']) {
    await page.keyboard.press('Control+p');
    await expect(terminal.operatorArea).toContainText('Your administrator has turned off printing');
    await page.keyboard.press('Control+a');
    await page.keyboard.press(key);
    await expect(terminal.operatorArea).toContainText('Your administrator has turned off copying');
  }
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File(['text'], 'a.txt'));
    return data;
  });
  await terminal.operatorArea.dispatchEvent('drop', { dataTransfer });
  await expect(terminal.operatorArea).toContainText('Your administrator has turned off file transfer');

  // The browser's own Copy, in a field of screen reader mode and then with the whole page selected.
  await page.keyboard.press('Alt+v');
  const screen = page.getByRole('region', { name: 'Screen', exact: true });
  await expect(screen).toContainText('SIGN ON');
  await screen.getByRole('textbox').first().selectText();
  await page.evaluate(() => document.execCommand('copy'));
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('as before');
  await page.evaluate(() => (getSelection()!.selectAllChildren(document.body), document.execCommand('copy')));
  expect(await page.evaluate(() => navigator.clipboard.readText())).not.toContain('SIGN ON');

  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('.xterm-rows')).toBeHidden();
  await page.emulateMedia({ media: 'screen' });
  await terminal.screen.expectText('DEMO');
  await page.reload();
  await expect(page.getByRole('button', { name: 'Disconnect' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Tracing' })).toHaveCount(0);
  await page.goto(`${gateway.url}#/`);
  await expect(page.getByRole('link', { name: /^Recording of practice/ })).toBeVisible();
});

for (const kind of ['element', 'frame']) {
  test(`an embedded terminal obeys the profile, as ${kind}`, async ({ gatewayWith, intranet, openPortal, page }) => {
    const lockedTo = (lu) => ({ name: 'Portal', locked: { keymap: 'keys.txt', settings: { lu, model: 'fit' } } });
    const rest = { origins: [intranet.portal.origin], access: { open: true } };
    const gateway = await gatewayWith([lockedTo('TERM0100')], rest);
    await page.context().setExtraHTTPHeaders({});
    const element = '<greenroom-terminal host="practice" lu="TERM0007"></greenroom-terminal>';
    const frame = `<iframe title="Terminal" width="1200" height="600" src="${gateway.url}embed.html#terminal?host=practice&lu=TERM0007"></iframe>`;
    await openPortal(kind === 'frame' ? frame : element, { gateway: gateway.url });
    const view = kind === 'frame' ? page.frameLocator('iframe') : page;
    const status = view.getByRole('region', { name: 'Operator information' });
    await expect(status).toContainText('TERM0100');
    await expect(view.getByText('PRODUCTION')).toBeVisible();
    await expect(view.locator('[data-key="Tab"]')).toContainText('Alt+J');

    await gateway.reload(ALL_OFF);
    await expect(view.locator('[data-key="Tab"]')).not.toContainText('Alt+J');
    await view.getByRole('textbox').press('Control+c');
    await expect(status).toContainText('Your administrator has turned off copying');
  });
}

test("a user's own choices follow them, also from the first release and from a time offline, and go to nobody else", async ({
  browser,
  gatewayWith,
  page,
  terminal,
}) => {
  const { url } = await gatewayWith();
  const stored = { ...sampleJson('local-storage.json'), ...sampleJson('unsent-choices.json', 'v2') };
  const old = JSON.parse(stored['greenroom.settings:/practice']);
  const sent = () => page.waitForResponse((response) => response.url().endsWith('api/own') && response.ok());
  await page.goto(`${url}favicon.svg`);
  await page.evaluate((items) => Object.assign(localStorage, items), stored);
  await Promise.all([sent(), page.goto(url)]);

  const elsewhere = await browser.newPage();
  await signIn(elsewhere, 'ann');
  const second = new TerminalPage(elsewhere);
  // The stored LU has come along, and the first browser is to have that one.
  const there = await openSettings(second, url, '?lu=TERM0050');
  await expect(there('Cursor')).toHaveValue(old.cursor);
  await expect(there('Font size')).toHaveValue('22');

  const here = await openSettings(terminal, url);
  await expect(here('Font size')).toHaveValue('22');
  await page.route('**/api/own', (route) => route.abort());
  await here('Font size').selectOption('12');
  await Promise.all([elsewhere.waitForResponse('**/api/own'), there('Rule line').selectOption('vertical')]);
  await page.goto('about:blank');
  await page.unroute('**/api/own');
  await Promise.all([sent(), page.goto(url)]);
  await elsewhere.reload();
  await settingsButton(elsewhere).click();
  await expect(there('Font size')).toHaveValue('12');
  await expect(there('Rule line')).toHaveValue('vertical');
  await elsewhere.keyboard.press('Escape');
  await second.choose('Keyboard');
  await expect(elsewhere.getByRole('button', { name: 'Remove Alt+Q from PF3' })).toBeVisible();
  await elsewhere.close();

  await page.goto(`${url}favicon.svg`);
  // The next user has a new browser tab, without the terminals of this one.
  await page.evaluate(() => sessionStorage.clear());
  await signIn(page, 'bob');
  await openSettings(terminal, url);
  await expect(here('Cursor')).toHaveValue('block');
  await expect(here('Font size')).toHaveValue('0');
  await page.keyboard.press('Escape');
  await terminal.choose('Keyboard');
  await expect(page.getByLabel('Layout')).toHaveValue('Greenroom');
});
