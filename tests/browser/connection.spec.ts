import type { Socket } from 'node:net';
import {
  DO,
  frameSubnegotiation,
  IAC,
  RecordBuilder,
  TelnetOption,
  Tn3270eFunction,
  Tn3270eWord,
} from '@greenroom/tn3270/wire';
import { serve } from '../support/serve.ts';
import { listen } from '../support/servers.ts';
import { expect, test } from './support/fixtures.ts';
import { MockHost } from './support/mock-host.ts';

const welcome = () => new RecordBuilder().label(1, 2, 'WELCOME');

test('a host that is down gets a plain message, and so does a gateway that has gone', async ({ terminal }) => {
  // Held until the gateway has a port of its own, which could else be this very one.
  const down = await listen();
  const gateway = await serve({ args: ['--host', `down=127.0.0.1:${down.port}`] });
  await down.close();
  try {
    await terminal.open(gateway.url, 'down');
    await expect(terminal.alert).toContainText(/Could not connect.*"down" was refused/);
  } finally {
    await gateway.stop();
  }
  await terminal.reconnect.click();
  await expect(terminal.alert).toContainText('The gateway cannot be reached');
});

test('a host that gives no screen is told from one that does', async ({ page, mockGateway, openHost, terminal }) => {
  await page.clock.install();
  const notice = page.getByRole('status');
  async function connectTo(accept: (socket: Socket) => void) {
    mockGateway.accept = accept;
    await page.getByRole('button', { name: 'Connect', exact: true }).click();
  }
  const disconnect = () => page.getByRole('button', { name: 'Disconnect' }).click();

  await test.step('a web server that hangs up is named as no 3270 host', async () => {
    await openHost((socket) => socket.end('HTTP/1.1 400 Bad Request\r\n\r\n<b>\x1b[31mBad</b>'));
    await expect(terminal.alert).toContainText('does not look like a 3270 host');
    await terminal.screen.expectText('400 Bad Request');
    await expect(terminal.reconnect).toBeVisible();
  });

  await test.step('so is one that stays connected and says nothing, or sends only text', async () => {
    for (const greeting of ['', 'SSH-2.0-OpenSSH\r\n']) {
      await connectTo((socket) => socket.write(greeting));
      await expect(terminal.operatorArea).toContainText(greeting ? 'Line mode' : 'Connected');
      await page.clock.fastForward(5000);
      await expect(notice).toContainText('does not look like a 3270 host');
      await expect(terminal.operatorArea).toContainText('Connected');
      await disconnect();
    }
  });

  await test.step('one that never binds is called silent, and SysReq reaches it', async () => {
    const { tn3270e } = TelnetOption;
    const { send, deviceType, is, connect, functions } = Tn3270eWord;
    const steps = [
      [send, deviceType],
      [deviceType, is, ...Buffer.from('IBM-3278-2-E'), connect, ...Buffer.from('QUIET01')],
      [functions, is, Tn3270eFunction.bindImage, Tn3270eFunction.sysreq],
    ];
    let last = '';
    await connectTo((socket) => {
      socket.write(Buffer.from([IAC, DO, tn3270e]));
      socket.on('data', (chunk) => {
        last = chunk.toString('hex');
        if (steps.length > 0) socket.write(frameSubnegotiation(tn3270e, steps.shift()!));
      });
    });
    await expect(terminal.operatorArea).toContainText(/LU QUIET01\s*Unbound/);
    await page.clock.fastForward(5000);
    await expect(notice).toContainText('The host is silent');
    await page.getByRole('button', { name: 'Send SysReq' }).click();
    await expect.poll(() => last).toBe('fff5');
    await disconnect();
  });

  await test.step('one that has shown a screen gets no remark', async () => {
    await connectTo(new MockHost(welcome()).accept);
    await terminal.ready('WELCOME');
    await page.clock.fastForward(5000);
    await expect(notice).toHaveCount(0);
  });
});

test('one connection follows another in a page', async ({ page, openScreen, terminal }) => {
  const host = await openScreen(welcome(), '?model=5&lu=0701');

  await test.step('the model and LU of a link reach the host', async () => {
    expect(host.negotiation).toMatch(/IBM-327[89]-5-E@0701/);
  });

  await test.step('after a hang-up in mid-record the last screen stays, and Reconnect starts anew', async () => {
    host.socket!.end(new RecordBuilder().label(1, 2, 'HALF').build());
    await expect(terminal.alert).toContainText('hung up in the middle of a screen');
    await expect(terminal.operatorArea).toContainText('Disconnected');
    expect((await terminal.screen.text()).trim()).toBe('WELCOME');

    await terminal.reconnect.click();
    await terminal.ready('WELCOME');
    await expect(terminal.alert).toHaveCount(0);
    await page.keyboard.press('Alt+1');
    await expect.poll(() => host.records).toEqual(['6c']);
  });

  await test.step('a host that ends the session is not blamed for it', async () => {
    host.socket!.end();
    await expect(terminal.alert).toContainText('The host ended the session');
  });

  await test.step('closing the terminal frees the host at once', async () => {
    await terminal.reconnect.click();
    await expect(terminal.operatorArea).toContainText('Connected');
    await terminal.ready('WELCOME');
    expect(host.socket!.destroyed).toBe(false);
    await terminal.choose('Close this terminal');
    await expect.poll(() => host.socket!.destroyed).toBe(true);
  });
});

test('a link that cannot work says why', async ({ practice, terminal }) => {
  await test.step('a link with an unknown host or a bad option says which', async () => {
    for (const [link, message] of [
      ['<b>nowhere', 'no host named “<b>nowhere”'],
      ['practice?model=9', 'There is no model “9”'],
      ['practice?codepage=99', 'There is no code page "99"'],
      ['practice?lu=A B', '“A B” is not an LU name'],
    ]) {
      await terminal.open(practice.url, link);
      await expect(terminal.alert).toContainText(message);
    }
  });

  await test.step('an LU that the host refuses is named', async () => {
    await terminal.open(practice.url, 'practice?lu=NO.SUCH.LU');
    await expect(terminal.alert).toContainText(/The host refused the LU.*NO\.SUCH\.LU/);
    await expect(terminal.reconnect).toBeVisible();
  });
});
