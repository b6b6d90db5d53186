import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { checkTaskIds, checkTaskRules } from './tasks.ts';
import { connectTo, folderWith, gatewayWith, get, hostThat, until } from '../testing/setup.ts';

const access = { proxy: { addresses: ['127.0.0.1'], userHeader: 'x-user' } };
const taskNamed = (id: string) => ({ id, host: 'mvs', password: 'held', logOn: vi.fn(async () => ({ state: id })) });
const tasks = [taskNamed('WALL')];
const forLobby = { users: ['LOBBY'], tasks: ['wall'] };

test.each([
  [undefined],
  [[{ users: ['*'], hosts: ['*'] }]],
  [[forLobby]],
  [[{ ...forLobby, hosts: ['other'] }]],
  [[forLobby, { users: ['CLERK'], hosts: ['mvs'] }]],
])('a task that nobody could use stops the start: %j', (rules) => {
  expect(() => checkTaskRules({ tasks, access, rules })).toThrow('"hosts": ["mvs"] and "tasks": ["WALL"]');
});

test.each([{ users: ['LOBBY'] }, { users: ['*'] }, { groups: ['displays'] }])(
  'the host of a task may come from another rule: %j',
  (who) => expect(() => checkTaskRules({ tasks, access, rules: [forLobby, { ...who, hosts: ['mvs'] }] })).not.toThrow(),
);

test('two tasks cannot have one ID', () => {
  expect(() => checkTaskIds([...tasks, ...tasks])).toThrow('Two START commands');
});

test('a task needs its rule, its host and its own session, and the audit log says who was refused it', async () => {
  const { host, sockets } = await hostThat((socket) => socket.resume());
  const audit = join(folderWith({}), 'audit');
  const wall = taskNamed('WALL');
  const gateway = await gatewayWith({
    hosts: [
      { ...host, logon: { screens: [], ready: 'READY' } },
      { ...host, name: 'other' },
    ],
    tasks: [wall],
    rules: [
      { users: ['LOBBY', 'CLERK'], hosts: ['*'] },
      { users: ['LOBBY', 'GUEST'], tasks: ['wall'] },
    ],
    access,
    audit,
  });
  const as = (user: string) => ({ headers: { 'x-user': user } });
  async function answerTo(user: string, path: string, offer = 'resumable') {
    const { frames } = await connectTo(gateway, `ws/${path}`, as(user), ['greenroom', offer]);
    return until(() => frames[0]);
  }

  expect((await get(gateway, '/api/logon/mvs?task=WALL', as('CLERK'))).status).toBe(403);
  expect(await answerTo('CLERK', 'mvs?task=wall')).toMatchObject({ cause: 'forbidden' });
  expect(await answerTo('CLERK', 'mvs?task=NONE')).toMatchObject({ cause: 'forbidden' });
  await expect(answerTo('GUEST', 'mvs?task=WALL')).rejects.toThrow('403');
  expect(await answerTo('LOBBY', 'other?task=WALL')).toMatchObject({ cause: 'unknown-task' });
  expect(sockets).toEqual([]);
  const lines = readFileSync(audit, 'utf8').trim().split('\n');
  expect(lines.map((line) => JSON.parse(line)).map(({ user, task }) => `${user} ${task}`)).toEqual([
    'CLERK WALL',
    'CLERK WALL',
    'CLERK undefined',
    'GUEST WALL',
    'LOBBY WALL',
  ]);

  const { handover, resume } = await answerTo('LOBBY', 'mvs?task=WALL');
  expect(handover).toEqual({ state: 'WALL' });
  const key = `resume.${resume.key}.0`;
  expect(await answerTo('CLERK', 'mvs', key)).toMatchObject({ cause: 'resume-expired' });
  expect(await answerTo('LOBBY', 'mvs', key)).toMatchObject({ cause: 'resume-expired' });
  expect(await answerTo('LOBBY', 'mvs?task=WALL', key)).toMatchObject({ type: 'resumed' });
  expect(wall.logOn).toHaveBeenCalledOnce();
});
