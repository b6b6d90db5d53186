import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { TelnetWatch } from '../bridge/telnet-watch.ts';
import { CurrentSettings } from '../current-settings.ts';
import { enforceTimeLimits } from './time-limits.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const bytes = (text) => Buffer.from(text, 'latin1');
const HOSTS = [{ name: 'mvs', host: '127.0.0.1', port: 23 }];

/** `events` has the second, and the title of each warning or the cause of the end. */
function session(settings) {
  const start = performance.now();
  const events = [];
  const note = (what) => events.push([Math.round((performance.now() - start) / 1000), what]);
  const telnet = new TelnetWatch(() => {});
  const bridge = { telnet, hasHost: true, notify: ({ title }) => note(title) };
  const connection = { host: 'mvs', identity: { groups: [] }, start, bridge };
  const end = (_, cause) => ((bridge.hasHost = false), note(cause));
  const current = new CurrentSettings({ hosts: HOSTS, ...settings }, {});
  enforceTimeLimits(current, { all: new Map([['id', connection]]), end });
  return { events, telnet, current, wait: (seconds) => vi.advanceTimersByTime(seconds * 1000) };
}

test('an idle session is warned a minute before its end, and work starts the time again', () => {
  const { events, telnet, wait } = session({ limits: { idleSeconds: 600 } });
  wait(550);
  telnet.fromClient(bytes('\x7d\x40\x40\xff\xef'));
  wait(1000);
  expect(events).toEqual([
    [540, 'This session is idle'],
    [1090, 'This session is idle'],
    [1150, 'idle'],
  ]);
});

test("a terminal's own answers, and the host's writes, are no work", () => {
  const { events, telnet, wait } = session({ limits: { idleSeconds: 600 } });
  telnet.fromHost(bytes('\xff\xfa\x28\x02\x04IBM-3278-2\x01TERM0001\xff\xf0'));
  for (let minute = 0; minute < 12; minute++) {
    wait(60);
    telnet.fromHost(bytes('\x00\x00\x02\x00\x01\xf1\xc2\xff\xef'));
    for (const answer of ['\xff\xfb\x06', '\x02\x00\x00\x00\x01\x00\xff\xef']) telnet.fromClient(bytes(answer));
  }
  expect(events.at(-1)).toEqual([600, 'idle']);
});

test('a printer is never idle, but its session has the same end', () => {
  const { events, telnet, wait } = session({ limits: { idleSeconds: 600, sessionSeconds: 3600 } });
  telnet.fromClient(bytes('\xff\xfa\x28\x02\x07IBM-3287-1\x01PRT1\xff\xf0'));
  wait(4000);
  expect(events).toEqual([
    [3300, 'This session ends in 5 minutes'],
    [3600, 'session-too-long'],
  ]);
});

test('a limit that a reload brings in gives the whole time of its warning', () => {
  const { events, current, wait } = session({});
  expect(vi.getTimerCount()).toBe(0);
  wait(9000.5);
  current.replace({ hosts: HOSTS, limits: { sessionSeconds: 3600 } });
  wait(1000);
  expect(events.map(([second]) => second)).toEqual([9001, 9301]);
});

test.each([
  [[{ idleSeconds: 60 }], 60],
  [[{ idleSeconds: 60 }, { idleSeconds: 900 }, {}], 900],
  [[{ idleSeconds: 60 }, { idleSeconds: 0 }], undefined],
])('the limits of the rules %j take the place of the general one', (limits, end) => {
  const rules = limits.map((limit) => ({ users: ['*'], hosts: ['mvs'], ...limit }));
  const { events, wait } = session({ limits: { idleSeconds: 600 }, rules });
  wait(2000);
  expect(events.at(-1)?.[0]).toBe(end);
});
