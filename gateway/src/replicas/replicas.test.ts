import { once } from 'node:events';
import { cpSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createAuthority } from '../../../tests/support/certificates.ts';
import { listen } from '../../../tests/support/servers.ts';
import { folderWith } from '../testing/setup.ts';
import { ask } from './channel.ts';
import { ReplicaRecords } from './records.ts';
import { Replicas } from './replicas.ts';

const signal = () => AbortSignal.timeout(10_000);

/** A replica that keeps the questions that it is asked. */
async function replicaIn(data, settings = {}) {
  const replicas = new Replicas(data);
  const asked = [];
  const askAll = replicas.topic('count', (question) => asked.push(question));
  replicas.name = replicas.id;
  await replicas.join(settings);
  onTestFinished(() => replicas.leave());
  const record = (await new ReplicaRecords(data).list()).find(({ id }) => id === replicas.id);
  return { asked, askAll, record };
}

test('replicas ask each other, on an address of the network that is set', async () => {
  const data = folderWith({});
  const [one, other] = [await replicaIn(data), await replicaIn(data, { network: '127.0.0.0/8' })];
  expect(await one.askAll({ text: 'ü' })).toMatchObject([{ answer: 1 }, { id: other.record.id, answer: 1 }]);
  expect(other.asked).toEqual([{ text: 'ü' }]);
  expect(statSync(join(data, 'replicas-v1', `${one.record.id}.json`)).mode & 0o077).toBe(0);
});

test('a request without the key, and a recording of a good one, are refused', async () => {
  const { asked, record } = await replicaIn(folderWith({}));
  await expect(ask({ ...record, key: '00'.repeat(32) }, 'count', {}, signal())).rejects.toThrow();
  await expect(fetch(`http://127.0.0.1:${record.port}/count`, { method: 'POST', body: '{}' })).rejects.toThrow();
  expect(asked).toEqual([]);

  const recorded = [];
  const tap = await listen((socket) => {
    socket.on('data', (bytes) => recorded.push(bytes));
    socket.pipe(connect(record.port, '127.0.0.1').on('error', () => {})).pipe(socket);
  });
  onTestFinished(tap.close);
  expect(await ask({ ...record, port: tap.port }, 'count', { user: 'SECRETNAME' }, signal())).toBe(1);
  expect(String(Buffer.concat(recorded))).not.toContain('SECRETNAME');
  const replay = connect(record.port, '127.0.0.1').on('error', () => {});
  await new Promise((resolve) => replay.on('close', resolve).resume().write(Buffer.concat(recorded)));
  expect(asked).toHaveLength(1);
});

test("a server on a replica's port that has a certificate and not the key is told nothing", async () => {
  const { record } = await replicaIn(folderWith({}));
  const server = createServer(createAuthority().issue(), (_, response) => response.end('{"answer":1}'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  await expect(ask({ ...record, port: server.address().port }, 'count', {}, signal())).rejects.toThrow(
    'handshake failure',
  );
});

test('the stored sample opens, and damaged, later and abandoned records are left out', async () => {
  const data = folderWith({});
  const folder = join(data, 'replicas-v1');
  cpSync(new URL('../../../tests/formats/v2/replicas-v1', import.meta.url), folder, { recursive: true });
  const sample = readFileSync(join(folder, 'sample.json'), 'utf8');
  const others = { empty: '', cut: sample.slice(0, 40), later: sample.replace('1,', '2,'), old: sample };
  for (const [name, text] of Object.entries(others)) writeFileSync(join(folder, `${name}.json`), text);
  utimesSync(join(folder, 'old.json'), 0, 0);
  expect(await new ReplicaRecords(data).list()).toMatchObject([{ id: 'sample', name: 'gateway1:8271', port: 40123 }]);
});
