import { readFileSync } from 'node:fs';
import { test as plainTest } from '@playwright/test';
import { createAuthority } from '../support/certificates.ts';
import { lacksProgram } from '../support/programs.ts';
import { serve } from '../support/serve.ts';
import type { Served } from '../support/serve.ts';
import { inSeconds, JWT, tokenFor } from '../support/tokens.ts';
import { expect, test } from './support/fixtures.ts';

test.skip(lacksProgram('openssl', 'the HTTPS tests'), 'OpenSSL is not installed.');
test.use({ ignoreHTTPSErrors: true });

const DEMO = readFileSync(new URL('../../public/demos/order-entry.script', import.meta.url));
let gateway: Served;

test.beforeAll(async () => {
  const { secret, ...checks } = JWT;
  gateway = await serve({
    files: { ...createAuthority().issue(), secret },
    config: {
      https: { cert: 'cert', key: 'key' },
      basePath: '/tools/3270',
      access: { jwt: { ...checks, secretFile: 'secret' } },
      rules: [
        { groups: 'clerks', hosts: 'practice', demos: 'read' },
        { users: 'AUTHOR', demos: 'publish' },
      ],
    },
  });
});

test.afterAll(() => gateway?.stop());

const clerk = (claims = {}) => tokenFor({ sub: 'TSO001', groups: ['clerks'], ...claims });

test('over HTTPS and under a sub-path, a token opens the terminal and each refusal says why', async ({
  page,
  terminal,
}) => {
  const addresses: string[] = [];
  page.on('request', (request) => addresses.push(request.url()));
  page.on('websocket', (socket) => addresses.push(socket.url()));
  await terminal.open(gateway.url, 'practice');
  await expect(terminal.alert).toContainText('You are not signed in');
  await terminal.open(gateway.url, `practice?token=${tokenFor({ sub: 'GUEST' })}`);
  await expect(terminal.alert).toContainText('signed in as GUEST, and may reach no host named “practice”');

  await terminal.open(gateway.url, `practice?token=${clerk()}`);
  await terminal.ready('SIGN ON');
  expect(page.url()).toBe(`${gateway.url}#/host/practice`);
  await page.reload();
  await terminal.ready('SIGN ON');

  // Another token leaves the session alone, and is used for the next one.
  await page.keyboard.type('STILL');
  await terminal.open(gateway.url, `practice?token=${clerk({ exp: inSeconds(-60) })}`);
  await expect(page).toHaveURL(`${gateway.url}#/host/practice`);
  await terminal.screen.expectText('STILL');
  await page.getByRole('button', { name: 'Disconnect' }).click();
  await page.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(terminal.alert).toContainText('Your sign-in has expired');

  expect(addresses).toContainEqual(expect.stringMatching(/^wss:.*\/tools\/3270\/ws\/practice/));
  expect(addresses.filter((address) => address.split('#')[0].includes('eyJ'))).toEqual([]);
});

test('a reader is told that publishing is not for them, and an author publishes', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const share = page.getByRole('button', { name: 'Share', exact: true }).last();
  await page.goto(`${gateway.url}#/?token=${clerk()}`);
  await page.locator('input[type=file]').setInputFiles({ name: 'a.script', mimeType: '', buffer: DEMO });
  await share.click();
  await expect(page.getByRole('dialog')).toContainText('TSO001, and may not change the library');

  await page.goto(`${page.url()}?token=${tokenFor({ sub: 'AUTHOR' })}`);
  await page.getByRole('button', { name: 'Try again' }).click();
  await page.getByRole('button', { name: 'Publish and copy link' }).click();
  await expect(page.getByRole('dialog')).toContainText('It plays the newest revision, now 1');
});

// The other specs show that the policy blocks nothing of ours: their fixture fails on any violation.
plainTest('the page runs no inline script, and no handler in an attribute', async ({ page }) => {
  await page.goto(gateway.url);
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const directives: string[] = [];
        addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
          if (directives.push(effectiveDirective) === 2) resolve(directives.sort());
        });
        document.body.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' }));
        document.body.setAttribute('onclick', 'document.title = "ran"');
        document.body.click();
      }),
  );
  expect(blocked).toEqual(['script-src-attr', 'script-src-elem']);
  expect(await page.title()).not.toBe('ran');
});
