import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../../tests/support/serve.ts';
import { as, ask, MANAGED, opened } from '../testing/admin.ts';
import { auditLinesIn, folderWith, gatewayWith, hostThat, until } from '../testing/setup.ts';

const replicasOf = async (gateway) => (await ask(gateway, 'GET overview')).body.replicas;
const portOf = ({ url }) => new URL(url).port;

test('either replica lists, notifies, ends and reloads for both, and each action is audited once', async () => {
  const { host } = await hostThat();
  const data = folderWith({});
  const audit = join(data, 'audit.jsonl');
  const settings = { ...MANAGED, hosts: [host], data, audit };
  const [first, second] = await Promise.all([
    gatewayWith({ ...settings, readAgain: async () => settings }),
    gatewayWith({ ...settings, readAgain: () => Promise.reject(new Error('port cannot be 0.5.')) }),
  ]);
  const clients = [await opened(first, as('ANN')), await opened(second, as('ANN')), await opened(second, as('BOB'))];

  const { body: all } = await ask(first, 'GET connections');
  expect(all.map(({ user, replica }) => [user, replica.split(':').at(-1)])).toEqual([
    ['ANN', portOf(first)],
    ['ANN', portOf(second)],
    ['BOB', portOf(second)],
  ]);
  expect((await ask(second, 'GET connections')).body).toHaveLength(3);
  expect((await ask(second, 'POST notice', { body: { message: 'Soon' } })).body.count).toBe(3);
  expect((await ask(first, `DELETE connections/${all[2].id}`)).body.count).toBe(1);
  expect((await ask(second, 'DELETE connections?user=ANN', { body: { message: 'Now' } })).body.count).toBe(2);
  await Promise.all(clients.map(({ closed }) => closed));
  expect(clients[0].frames.slice(1)).toMatchObject([{ message: 'Soon' }, { message: 'Now' }]);
  expect((await ask(first, 'POST reload', { body: {} })).body).toMatchObject([
    { needsRestart: [], ended: 0 },
    { fault: 'port cannot be 0.5.' },
  ]);

  const byRoot = () => auditLinesIn(audit).filter(({ user }) => user === 'ROOT');
  await until(() => byRoot().length >= 6);
  expect(
    byRoot()
      .map(({ event, owner = '' }) => event + owner)
      .sort(),
  ).toEqual(['endedANN', 'endedANN', 'endedBOB', 'notice', 'reloaded', 'reloaded']);
});

test(
  'a replica that is frozen or killed is reported, and one that stops or starts again is not',
  { timeout: 90_000 },
  async () => {
    const { host } = await hostThat();
    const data = folderWith({});
    const gateway = await gatewayWith({ ...MANAGED, hosts: [host], data });
    async function start(port = '0') {
      const served = await serve({
        config: MANAGED,
        args: ['--data', data, '--port', port, '--host', `mvs=127.0.0.1:${host.port}`],
      });
      onTestFinished(() => served.stop('SIGKILL'));
      return served;
    }
    const other = await start();
    const ann = await opened(other, as('ANN'));
    const [{ id, replica: name }] = (await ask(gateway, 'GET connections')).body;

    process.kill(other.pid, 'SIGSTOP');
    const [replicas, listed, ending] = await Promise.all([
      replicasOf(gateway),
      ask(gateway, 'GET connections'),
      ask(gateway, `DELETE connections/${id}`),
    ]);
    expect(replicas[1]).toMatchObject({ name, silence: expect.stringContaining('frozen') });
    expect(listed).toMatchObject({ body: [], headers: { 'greenroom-silent-replicas': name } });
    expect(ending).toMatchObject({ status: 503, body: expect.stringContaining(name) });
    // What was reported as not done is not done later.
    process.kill(other.pid, 'SIGCONT');
    await until(async () => (await ask(gateway, 'GET connections')).body.length === 1);
    expect(ann.frames).toHaveLength(1);

    await other.stop('SIGKILL');
    expect((await replicasOf(gateway))[1].silence).toContain('crash');
    const again = await start(portOf(other));
    expect((await replicasOf(gateway)).slice(1)).toEqual([{ id: expect.any(String), name }]);
    await again.stop('SIGTERM');
    expect(await replicasOf(gateway)).toHaveLength(1);

    await (await start()).stop('SIGKILL');
    const [, dead] = await replicasOf(gateway);
    expect((await ask(gateway, `DELETE replicas/${dead.id}`)).status).toBe(200);
    expect(await replicasOf(gateway)).toHaveLength(1);
  },
);

test('the default set-up writes nothing, until a reload gives it a rule with admin', async () => {
  const data = join(folderWith({}), 'data');
  const gateway = await gatewayWith({ data, readAgain: async () => ({ ...MANAGED, data, hosts: [] }) });
  expect(await replicasOf(gateway)).toHaveLength(1);
  expect(existsSync(data)).toBe(false);

  const other = await gatewayWith({ ...MANAGED, data });
  await gateway.reload();
  await until(async () => (await replicasOf(other)).length === 2);
  await Promise.all([gateway.close(), other.close()]);
  expect(readdirSync(join(data, 'replicas-v1'))).toEqual([]);
});

test.each([
  ['a data folder that cannot be written', { data: () => folderWith({ 'replicas-v1': '' }) }, 'replicas-v1'],
  [
    'a network that this machine is not in',
    { data: () => folderWith({}), replicas: { network: '192.0.2.255/32' } },
    'no address in',
  ],
])('with %s, the gateway works and says that replicas may be missing', async (_, { data, replicas }, fault) => {
  const gateway = await gatewayWith({ ...MANAGED, data: data(), replicas });
  expect((await ask(gateway, 'GET overview')).body.linkFault).toContain(fault);
});
