import { startPracticeHost } from '@greenroom/practice-host';
import { serve } from '../support/serve.ts';
import { expect, test as base } from './support/fixtures.ts';

const access = { proxy: { addresses: ['127.0.0.1'], userHeader: 'X-User' } };

const test = base.extend({
  /** Starts a gateway with this config, for the practice host as "prod". */
  async gatewayWith({ page }, use) {
    const host = await startPracticeHost();
    const hosts = [{ name: 'prod', address: `127.0.0.1:${host.port}` }];
    await page.context().setExtraHTTPHeaders({ 'X-User': '0042' });
    let gateway;
    await use(async (config) => {
      gateway = await serve({ config: { hosts, access, ...config } });
      return { url: gateway.url, reload: (changed) => gateway.reload({ hosts, access, ...changed }) };
    });
    await Promise.all([gateway?.stop(), host.close()]);
  },
});

test("the page asks for the rule's LU by itself, also after the rule has changed", async ({
  gatewayWith,
  terminal,
}) => {
  const rulesFor = (lu) => ({ rules: [{ users: ['*'], hosts: ['*'], lu: [lu] }] });
  const gateway = await gatewayWith(rulesFor('TERM{user}'));
  await terminal.open(gateway.url, 'prod?lu=TERM0007');
  await terminal.ready(/Terminal . . : +TERM0042/);

  await gateway.reload(rulesFor('TERM0100'));
  await expect(terminal.alert).toContainText('no longer let you have this LU');
  await terminal.reconnect.click();
  await terminal.ready(/Terminal . . : +TERM0100/);
});

test('an idle terminal warns first, typing keeps it, and its end is explained', async ({
  gatewayWith,
  page,
  terminal,
}) => {
  await terminal.open((await gatewayWith({ limits: { idleSeconds: 6 } })).url, 'prod');
  await terminal.ready('SIGN ON');
  const warning = page.getByText('This session is idle');
  await expect(warning).toBeVisible();
  await page.keyboard.type('D');
  await expect(warning).toHaveCount(0);
  await expect(warning).toBeVisible();
  await expect(terminal.operatorArea).toContainText('Connected');
  await expect(terminal.alert).toContainText('It was not used for 6 seconds');
});
