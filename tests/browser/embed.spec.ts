import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { findProgram, lacksProgram } from '../support/programs.ts';
import { freePort, refusingPort } from '../support/servers.ts';
import { expect } from './support/fixtures.ts';
import { MockHost } from './support/mock-host.ts';
import { BARE_SCREEN, PASSWORD_SCREEN, heard, test } from './support/portal.ts';
import { PaintedScreen } from './support/screen.ts';

const SCRIPT = readFileSync('public/demos/order-entry.script', 'utf8');
const screenOf = (page: Page, selector: string) => new PaintedScreen(page.locator(selector));

test('only the focused terminal takes keys, and a password stays in it', async ({ page, intranet, openPortal }) => {
  const [one, two] = [new MockHost(BARE_SCREEN), new MockHost(PASSWORD_SCREEN)];
  Object.assign(intranet.hosts, { one: one.accept, two: two.accept });
  await openPortal(`<input id="box" autofocus>
    <greenroom-terminal id="a" host="one" style="height: 200px"></greenroom-terminal>
    <greenroom-terminal id="b" host="two" style="height: 200px"></greenroom-terminal>
    <greenroom-demo name="order-entry"></greenroom-demo>
    <greenroom-demo name="order-entry" options="practice"></greenroom-demo>
    <script>
      keys = [];
      for (const type of ['keydown', 'keypress', 'keyup', 'beforeinput', 'input', 'textInput']) {
        addEventListener(type, (event) => keys.push(event.key ?? event.data));
      }
    </script>`);
  await screenOf(page, '#a').expectText('A');
  await screenOf(page, '#b').expectText('PASSWORD');
  await expect(page.getByText('Screen# 0001')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Practice' })).toBeVisible();
  await expect(page.locator('#box')).toBeFocused();
  expect(await page.evaluate('scrollY')).toBe(0);

  await page.keyboard.type('mine');
  await page.keyboard.press('F8');
  expect(await page.evaluate('keys.splice(0)')).toContain('F8');
  await screenOf(page, '#a').click(5, 5);
  await page.keyboard.press('F3');
  await expect.poll(() => one.records).toEqual([expect.stringMatching(/^f3/)]);
  expect(two.records).toEqual([]);

  await page.evaluate('b.focus()');
  await page.keyboard.type('zq7');
  const typed = await page.evaluate(
    'Promise.all([b.read(), b.terminal.image().cells.join(""), b.shadowRoot.innerHTML])',
  );
  await page.keyboard.press('Enter');
  await expect.poll(() => two.records).toEqual([expect.stringMatching(/^7d.*a998f7$/)]);
  await expect.poll(() => heard(page, 'greenroom-screen')).toHaveLength(4);
  expect(JSON.stringify([typed, await page.evaluate('heard')])).not.toContain('zq7');
  expect(await page.evaluate('keys')).toEqual([]);
  expect(one.records).toHaveLength(1);
  await expect(page.locator('#box')).toHaveValue('mine');
  await expect(page.getByText('Screen# 0001')).toBeVisible();
});

test('in a box of half a page, the keypad and the controls leave the screen its room', async ({
  page,
  intranet,
  openPortal,
}) => {
  intranet.hosts.one = new MockHost(PASSWORD_SCREEN).accept;
  await openPortal(`<style>main > * { float: left; width: 630px; height: 480px }</style>
    <greenroom-terminal host="one"></greenroom-terminal><greenroom-demo name="order-entry"></greenroom-demo>`);
  const widthOf = async (selector: string) => (await page.locator(`${selector} [data-rows]`).boundingBox())!.width;
  await expect.poll(() => widthOf('greenroom-terminal')).toBeGreaterThan(540);
  await expect.poll(() => widthOf('greenroom-demo')).toBeGreaterThan(480);
  const viewport = page.getByRole('group', { name: 'Recorded screen' });
  expect(await viewport.evaluate(({ scrollHeight, clientHeight }) => scrollHeight - clientHeight)).toBe(0);
});

test('styles leak neither in nor out, and a theme comes from outside', async ({ page, intranet, openPortal }) => {
  intranet.hosts.one = new MockHost(PASSWORD_SCREEN).accept;
  // A screen is painted only while it is in view.
  await page.setViewportSize({ width: 1280, height: 1250 });
  await openPortal(`<div style="width: 1000px"><greenroom-terminal host="one"></greenroom-terminal>
    <greenroom-demo name="order-entry"></greenroom-demo></div>`);
  await screenOf(page, 'greenroom-terminal').expectText('PASSWORD');
  await page.getByRole('button', { name: 'Practise' }).click();
  await expect(page.getByRole('region', { name: 'Practice' })).toHaveCSS('container-type', 'size');
  await page.evaluate(`document.querySelector('greenroom-demo').run('HELP')`);
  await expect(page.getByRole('dialog')).toHaveCSS('border-radius', '12px');
  await page.keyboard.press('Escape');
  await page.mouse.move(1200, 0);
  await screenOf(page, 'greenroom-demo').expectText(/\S/);

  expect(await page.evaluate('[...document.styleSheets, ...document.adoptedStyleSheets].length')).toBe(0);
  const families = await page.evaluate(async () => [...(await document.fonts.ready)].map(({ family }) => family));
  expect(families.filter((family) => !/^"?Greenroom /.test(family))).toEqual([]);
  expect((await new AxeBuilder({ page }).include('greenroom-terminal').analyze()).violations).toEqual([]);

  const looks = () =>
    page.locator('.root').evaluateAll((roots) =>
      roots.flatMap((root) =>
        ['section', 'button', 'input', '.grid', '.xterm-rows span'].map((part) => {
          const style = getComputedStyle(root.querySelector(part)!);
          return [...style].map((name) => `${name}: ${style.getPropertyValue(name)}`).join('; ');
        }),
      ),
    );
  const before = await looks();
  await page.addStyleTag({
    content: `* { font: italic 900 40px/3 serif !important; color: red !important; letter-spacing: 9px; word-spacing: 2em;
      text-transform: lowercase; text-align: right; text-indent: 30px; text-shadow: 1px 1px red; direction: rtl;
      white-space: pre; cursor: wait; box-sizing: content-box; color-scheme: dark; --greenroom-mono: serif }`,
  });
  await expect.poll(looks).toEqual(before);

  const terminal = screenOf(page, 'greenroom-terminal');
  await page.addStyleTag({
    content: ':root { --greenroom-screen: rgb(1, 2, 3) } greenroom-demo { --greenroom-screen: rgb(4, 5, 6) }',
  });
  expect(await terminal.themeColor('neutral-black')).toBe('rgb(1, 2, 3)');
  expect(await screenOf(page, 'greenroom-demo').themeColor('screen')).toBe('rgb(4, 5, 6)');
  const light = await terminal.themeColor('green');
  await page.locator('greenroom-terminal').evaluate((element) => element.setAttribute('theme', 'dark'));
  expect(await terminal.themeColor('green')).not.toBe(light);
});

test('a terminal keeps its session through a reload and a move, and follows its attributes', async ({
  page,
  intranet,
  openPortal,
}) => {
  const [one, two] = [new MockHost(BARE_SCREEN), new MockHost(PASSWORD_SCREEN)];
  Object.assign(intranet.hosts, { one: one.accept, two: two.accept });
  await openPortal(`<greenroom-terminal id="a" host="one" resume></greenroom-terminal><div id="elsewhere"></div>
    <script type="module" src="${intranet.gateway}embed.js?again"></script>`);
  await page.evaluate('a.connect()');
  await screenOf(page, '#a').expectText('A');
  const { socket } = one;
  await page.reload();
  await expect.poll(() => heard(page, 'greenroom-screen')).toMatchObject([{ locked: false }]);

  await page.evaluate(`elsewhere.append(a); a.setAttribute('keypad', 'off'); a.setAttribute('host', 'one')`);
  await expect(page.getByRole('region', { name: 'Keypad' })).toHaveCount(0);
  expect(await page.evaluate(`a.press('PF3')`)).toBe('ok');
  await expect.poll(() => one.records).toHaveLength(1);
  expect(one.socket).toBe(socket);

  await page.evaluate(`a.focus(); a.setAttribute('host', 'two'); a.setAttribute('model', '4'); a.connect()`);
  await screenOf(page, '#a').expectText('PASSWORD');
  expect(two.negotiation).toContain('IBM-3278-4');
  await expect.poll(() => socket!.closed).toBe(true);
  await expect(page.getByRole('textbox', { name: '3270 terminal' })).toBeFocused();

  await page.evaluate('a.disconnect()');
  await expect.poll(() => two.socket!.closed).toBe(true);
  await page.evaluate('a.connect()');
  await page.evaluate(`a.setAttribute('host', 'three')`);
  await expect(page.evaluate('a.connect()')).rejects.toThrow('no host named “three”');
  await expect(page.getByRole('alert')).toContainText('There is no such host');
  const events = await page.evaluate<string[]>(
    `heard.map(({ type }) => type.slice(10)).filter((type) => type !== 'screen')`,
  );
  expect(events.slice(0, 7)).toEqual([
    'connect',
    'disconnect',
    'connect',
    'disconnect',
    'connect',
    'disconnect',
    'error',
  ]);

  await page.evaluate(`a.setAttribute('gateway', 'http://127.0.0.1:${await refusingPort()}')`);
  await expect(page.getByRole('alert')).toContainText(`does not list ${intranet.portal.origin} among its origins`);
});

test('a demo comes from text, an address or a name', async ({ page, intranet, openPortal }) => {
  intranet.portal.files['/tour.script'] = Buffer.from(`\ufeff${SCRIPT.replaceAll('\n', '\r\n')}`, 'utf16le');
  const text = JSON.stringify(SCRIPT).replaceAll('<', '\\x3c');
  await openPortal(`<greenroom-demo id="d" start="2"></greenroom-demo>
    <script>early = !customElements.get('greenroom-demo'); d.text = ${text}</script>`);
  expect(await page.evaluate('early')).toBe(true);
  await expect(page.getByText('Screen# 0002')).toBeVisible();
  expect(await page.evaluate(`d.run('NEXT')`)).toMatchObject({ ok: true });
  expect(await page.evaluate(`d.run('NONSENSE')`)).toMatchObject({ ok: false });
  await page.evaluate(`d.setAttribute('start', '5'); d.run('END')`);
  expect((await heard(page, 'greenroom-step')).map(({ screen }) => screen)).toEqual([2, 3, 5]);
  expect(await heard(page, 'greenroom-end')).toHaveLength(1);

  await page.evaluate(`d.text = undefined; d.setAttribute('src', 'missing.script')`);
  await expect(page.getByRole('alert')).toContainText(`There is nothing at ${intranet.portal.origin}/missing.script`);
  await page.evaluate(`d.setAttribute('src', 'tour.script'); d.setAttribute('options', 'popups=off')`);
  await expect(page.getByText(/Screen# 0005.*Pop-ups OFF/)).toBeVisible();
  await page.evaluate(`d.removeAttribute('src'); d.setAttribute('name', 'order-entry'); d.play()`);
  await expect.poll(() => heard(page, 'greenroom-step')).toContainEqual(expect.objectContaining({ screen: 6 }));
});

test('removing an element frees all that it held', async ({ page, intranet, openPortal }) => {
  const host = new MockHost(PASSWORD_SCREEN);
  intranet.hosts.one = host.accept;
  await openPortal('<button>Elsewhere</button>');
  const countElements = () => page.evaluate(`document.querySelectorAll('*').length`);
  const elementsBefore = await countElements();
  const devtools = await page.context().newCDPSession(page);
  async function collect() {
    await devtools.send('HeapProfiler.collectGarbage');
    const { jsEventListeners } = await devtools.send('Memory.getDOMCounters');
    return { jsEventListeners, alive: await page.evaluate('held.filter((part) => part.deref()).length') };
  }
  // No locator looks inside the elements, since Playwright would hold on to what it found.
  async function addUseAndRemove() {
    await page.evaluate(`(async () => {
      heard.length = 0;
      document.body.insertAdjacentHTML('beforeend', '<greenroom-terminal id="t" host="one"></greenroom-terminal>' +
        '<greenroom-demo id="d" name="order-entry"></greenroom-demo>');
      await Promise.all([t.connect(), d.play()]);
      const painted = () => [t, d].map(({ shadowRoot }) => shadowRoot.querySelector('.xterm-rows span'));
      while (!painted().every(Boolean)) await new Promise(requestAnimationFrame);
      const nodes = [t, d].flatMap(({ shadowRoot }) => [...shadowRoot.querySelectorAll('*')]);
      held = [t, d, t.terminal, ...nodes].map((part) => new WeakRef(part));
      t.focus();
    })()`);
    await page.keyboard.type('x');
    expect(await page.evaluate('held.length')).toBeGreaterThan(100);
    await page.evaluate('t.remove(); d.remove(); heard.length = 0');
    await page.mouse.click(20, 15);
    await expect.poll(() => host.socket!.closed).toBe(true);
    let left;
    await expect.poll(async () => (left = await collect()).alive).toBe(0);
    return left;
  }
  // The first round also leaves what all elements share.
  const first = await addUseAndRemove();
  await addUseAndRemove();
  await expect.poll(async () => (await collect()).jsEventListeners).toBeLessThanOrEqual(first.jsEventListeners);
  expect(await countElements()).toBe(elementsBefore);
});

test('a terminal works through websockify', async ({ page, intranet, openPortal }) => {
  test.skip(lacksProgram('websockify'));
  const host = new MockHost(PASSWORD_SCREEN);
  intranet.hosts.one = host.accept;
  // Nothing else listens on this address, so the port stays free.
  const address = `127.0.0.4:${await freePort()}`;
  const relay = spawn(findProgram('websockify')!, [address, `127.0.0.1:${intranet.ports.one}`]);
  try {
    await new Promise<void>((ready) => relay.stderr.on('data', (text) => /proxying from/.test(text) && ready()));
    await openPortal(`<greenroom-terminal id="a" relay="ws://${address}/" gateway="/none"></greenroom-terminal>`);
    await screenOf(page, '#a').expectText('PASSWORD');
    await page.evaluate(`a.type('A').then(() => a.press('Enter'))`);
    await expect.poll(() => host.records).toEqual([expect.stringMatching(/^7d.*c1$/)]);
    host.socket!.end();
    await expect.poll(() => heard(page, 'greenroom-disconnect')).toHaveLength(1);
    await page.getByRole('button', { name: 'Reconnect' }).click();
    await expect.poll(() => heard(page, 'greenroom-connect')).toHaveLength(2);
    await page.evaluate('a.remove()');
    await expect.poll(() => host.socket!.closed).toBe(true);
  } finally {
    relay.kill();
    await once(relay, 'exit');
  }
});

test('the example portal works as it is served', async ({ page }) => {
  const example = spawn(process.execPath, ['docs/examples/serve.mjs']);
  try {
    const [line] = await once(example.stdout, 'data');
    await page.goto(/http:\S+/.exec(line)![0]);
    const terminal = screenOf(page, 'greenroom-terminal');
    await terminal.expectText('SIGN ON');
    await page.getByRole('button', { name: 'Fill in my user ID' }).click();
    await expect(page.getByRole('textbox', { name: '3270 terminal' })).toBeFocused();
    await page.keyboard.type('tide4table\n');
    await terminal.expectText('MAIN MENU');
    await expect(page.locator('#progress')).toContainText('Screen 1 of');
    await expect(page.locator('#framed')).toContainText('Screen 1 of');
    await page.getByRole('button', { name: 'Next screen' }).last().click();
    await expect(page.locator('#framed')).toContainText('Screen 2 of');
  } finally {
    example.kill();
    await once(example, 'exit');
  }
});
