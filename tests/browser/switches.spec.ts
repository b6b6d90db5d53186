import { DEMANDING_HOSTS } from '../support/demanding-hosts.ts';
import { serve } from '../support/serve.ts';
import { listen } from '../support/servers.ts';
import { button, expectAccessible, press } from './support/demos.ts';
import { expect } from './support/fixtures.ts';
import { test } from './support/portal.ts';
import { PaintedScreen } from './support/screen.ts';

test('a host that refuses the terminal type gets another with one click, which is kept', async ({
  page,
  openHost,
  terminal,
}) => {
  await openHost(DEMANDING_HOSTS.terminalType);
  await expect(terminal.alert).toContainText(/did not accept the terminal type.*IBM-3279-2-E/);
  await expect(page.getByRole('textbox', { name: 'Terminal type' })).toHaveValue('IBM-3278-2-E');
  await expectAccessible(page);
  await press(page, 'Connect with this');
  await terminal.ready('WELCOME');

  await page.keyboard.type('AB');
  await page.reload();
  await terminal.ready('AB');
  await press(page, 'Settings');
  await expect(page.getByLabel('Terminal type')).toHaveValue('IBM-3278-2-E');
  await page.getByLabel('Terminal type').fill('MY TYPE');
  await expect(page.getByRole('dialog')).toContainText('Not saved');
  await press(page, 'Use defaults');
  await expect(page.getByRole('dialog')).toContainText('Reconnect to use the new terminal type');
});

test('a host that asks for a device name is given the one that is typed into the notice', async ({
  page,
  openHost,
  terminal,
}) => {
  await openHost(DEMANDING_HOSTS.deviceName);
  await expect(terminal.alert).toContainText('wants a device name');
  await page.getByRole('textbox', { name: 'Device name' }).fill('MY PC');
  await expect(button(page, 'Connect with this')).toBeDisabled();
  await page.getByRole('textbox', { name: 'Device name' }).fill('DSP==');
  await page.keyboard.press('Enter');
  await terminal.ready('WELCOME DSP01');
});

test('X SYSTEM that never ends names contention resolution', async ({ page, openHost, terminal }) => {
  await page.clock.install();
  await openHost(DEMANDING_HOSTS.contentionResolution);
  await terminal.screen.expectText('WELCOME');
  await page.clock.fastForward(5000);
  await expect(page.getByRole('status')).toContainText('contention resolution');
  await press(page, 'Turn it off and reconnect');
  await terminal.ready('WELCOME');
  await expect(button(page, 'Turn it off and reconnect')).toBeHidden();
});

test('a BIND with no screen names Reset, and its switch holds at once and from then on', async ({
  page,
  openHost,
  terminal,
}) => {
  await page.clock.install();
  await openHost(DEMANDING_HOSTS.unlockOnBind);
  await expect(terminal.operatorArea).toContainText('LU1');
  await page.clock.fastForward(5000);
  await expect(page.getByRole('status')).toContainText('Press Reset');
  await expect(button(page, 'Send SysReq')).toBeHidden();
  await press(page, 'Unlock on BIND');
  await expect(page.getByText(/Press Reset|after reconnect/)).toBeHidden();
  await terminal.submit('CESN');
  await terminal.ready('WELCOME');

  await press(page, 'Disconnect');
  await press(page, 'Connect');
  await terminal.ready(/^\s*$/);
  await terminal.submit('CESN');
  await terminal.ready('WELCOME');
});

test("the gateway's keys hold until a link says otherwise", async ({ page, terminal }) => {
  const host = await listen(DEMANDING_HOSTS.deviceName);
  const gateway = await serve({
    config: { hosts: [{ name: 'i', address: `127.0.0.1:${host.port}`, deviceName: 'SITE' }] },
  });
  try {
    await terminal.open(gateway.url, 'i');
    await terminal.ready('WELCOME SITE');
    await page.goto(`${gateway.url}#/host/i?devicename=MINE`);
    await terminal.ready('WELCOME MINE');
    await page.goto(`${gateway.url}#/host/i?unlockonbind=maybe`);
    await expect(terminal.alert).toContainText('unlockonbind cannot be “maybe”');
  } finally {
    await gateway.stop();
    await host.close();
  }
});

test('an element and a frame take the switches, and an offer sets the attribute', async ({
  page,
  intranet,
  openPortal,
}) => {
  Object.assign(intranet.hosts, { one: DEMANDING_HOSTS.deviceName, two: DEMANDING_HOSTS.terminalType });
  await openPortal(`<style>main > * { float: left; width: 600px; height: 340px }</style>
    <greenroom-terminal id="a" host="one" deviceName="ELEMENT"></greenroom-terminal>
    <greenroom-terminal id="b" host="two"></greenroom-terminal>
    <iframe src="${intranet.gateway}embed.html#terminal?host=one&devicename=FRAME"></iframe>`);
  await new PaintedScreen(page.locator('#a')).expectText('WELCOME ELEMENT');
  await new PaintedScreen(page.frameLocator('iframe').locator('body')).expectText('WELCOME FRAME');
  await press(page, 'Connect with this');
  await new PaintedScreen(page.locator('#b')).expectText('WELCOME');
  await expect(page.locator('#b')).toHaveAttribute('terminaltype', 'IBM-3278-2-E');
});
