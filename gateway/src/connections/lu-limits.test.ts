import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Rights } from '../access/rules.ts';
import { TelnetWatch } from '../bridge/telnet-watch.ts';
import {
  auditLinesIn,
  connectTo,
  firstFrame,
  folderWith,
  gatewayWith,
  get,
  hostThat,
  until,
} from '../testing/setup.ts';
import { limitLus } from './lu-limits.ts';

const bytes = (text) => Buffer.from(text, 'latin1');
const sub = (body) => `\xff\xfa${body}\xff\xf0`;
const plain = (name) => sub(`\x18\x00IBM-3278-2${name}`);
const enhanced = (name, type = 'IBM-3278-2-E') => sub(`\x28\x02\x07${type}${name}`);
const granted = (name) => sub(`\x28\x02\x04IBM-3278-2-E\x01${name}`);
const WILL = '\xff\xfb\x18\xff\xfb\x28';
const ENTER = '\x7d\x40\xff\xff\x40\xff\xef';

/** What the host gets of a stream that is cut at these places, and whether the client was refused. */
function passed(stream, cuts) {
  const telnet = new TelnetWatch(() => {});
  limitLus({ bridge: { telnet } }, ['TERM0100', 'TERM0101'], { live: () => [], emit() {} });
  const ends = [...cuts.map((cut) => cut % (stream.length + 1)).sort((a, b) => a - b), stream.length];
  let got = '';
  try {
    ends.forEach(
      (end, index) => (got += telnet.fromClient(bytes(stream.slice(ends[index - 1], end))).toString('latin1')),
    );
    return { got, lu: telnet.lu };
  } catch (error) {
    return { got, cause: error.cause };
  }
}

const everyCut = (check) =>
  fc.assert(fc.property(fc.array(fc.nat(2000), { maxLength: 60 }), check), {
    examples: [[[]], [Array.from({ length: 200 }, (_, index) => index)]],
  });

describe('however the bytes are split', () => {
  test.each([
    ['plain TN3270', plain('@TERM0100'), 'TERM0100'],
    ['TN3270E', enhanced('\x01term0101'), 'term0101'],
    ['a second try', enhanced('\x01TERM0100') + plain('@TERM0101'), 'TERM0101'],
    ['a printer for its terminal', enhanced('\x00TERM0100', 'IBM-3287-1'), undefined],
    [
      'with its device name',
      sub('\x27\x00\x03DEVNAME\x01TERM0100\x03CODEPAGE\x01037') + plain('@TERM0100'),
      'TERM0100',
    ],
  ])('an allowed LU goes through unchanged: %s', (_, request, lu) => {
    const stream = WILL + request + ENTER;
    everyCut((cuts) => void expect(passed(stream, cuts)).toEqual({ got: stream, lu }));
  });

  test.each([
    ['another, in plain TN3270', plain('@TERM0200')],
    ['another, in TN3270E', enhanced('\x01TERM0200')],
    ['any, in plain TN3270', plain('')],
    ['any, in TN3270E', enhanced('')],
    ['an empty name', plain('@')],
    ['a longer name', plain('@TERM01000')],
    ['two names', plain('@TERM0100@TERM0200')],
    ['two names in TN3270E', enhanced('\x01TERM0100\x01TERM0200')],
    ['a name in the type', enhanced('\x01TERM0100', 'IBM-3278-2@TERM0200')],
    ['a null before the name', plain('\x00@TERM0100')],
    ["another terminal's printer", enhanced('\x00TERM0200', 'IBM-3287-1')],
    ['a device name', sub('\x27\x00\x03DEV\x02NAME\x01TERM0200')],
    ['a request without its end', '\xff\xfa\x18\x00IBM-3278-2@TERM0100\xff\xf1'],
    ['an endless request', `\xff\xfa\x18\x00${'A'.repeat(1500)}`],
    ['TLS of its own', sub('\x2e\x01')],
  ])('the host gets no part of a request for %s', (_, request) => {
    for (const before of [WILL, WILL + plain('@TERM0100') + ENTER]) {
      everyCut((cuts) => {
        const { got, cause } = passed(before + request + ENTER, cuts);
        expect([cause, before.startsWith(got)]).toEqual(['lu-forbidden', true]);
      });
    }
  });

  test('data does not pass before an LU has been named', () => {
    expect(passed('\xff\xfc\x18LOGON\r\n', [3])).toEqual({ got: '\xff\xfc\x18', cause: 'lu-forbidden' });
  });
});

test.each([
  ['tso001', [{ lu: ['T{user}', 'POOL1'] }], ['TTSO001', 'POOL1']],
  ['longname1', [{ lu: ['{USER}'] }], []],
  ['a@b', [{ lu: ['{user}'] }], []],
  ['$&', [{ lu: ['X{user}'] }], []],
  ['tso001', [{ lu: ['a'] }, {}, { lu: ['B', 'A'] }, { lu: ['C'], hosts: ['other'] }], ['A', 'B']],
  ['tso001', [{ lu: ['A'] }, { lu: ['*'] }], undefined],
  ['tso001', [{}], undefined],
])('the LUs of %s under %j', (user, rules, lus) => {
  const all = rules.map((rule) => ({ users: ['*'], hosts: ['mvs'], ...rule }));
  expect(new Rights({ user, groups: [] }, all).lusOn('mvs')).toEqual(lus);
});

describe('in a gateway', () => {
  const access = { proxy: { addresses: ['127.0.0.1'], userHeader: 'X-User' } };
  const as = (user) => ({ headers: { 'x-user': user } });
  const ruleFor = (...lu) => [{ users: ['*'], hosts: ['mvs'], lu }];

  async function started(rules) {
    const { host, sockets } = await hostThat((socket) => socket.resume());
    const audit = join(folderWith({}), 'audit.jsonl');
    const settings = { hosts: [host], access, audit, rules };
    const gateway = await gatewayWith({ ...settings, readAgain: async () => ({ ...settings }) });
    async function asking(user, request) {
      const client = await connectTo(gateway, 'ws/mvs', as(user));
      await firstFrame(client);
      const peer = await until(() => [...sockets].find(({ bytesRead, destroyed }) => !bytesRead && !destroyed));
      client.socket.send(bytes(request));
      await until(() => peer.bytesRead === request.length || client.frames.length > 1);
      return { ...client, peer };
    }
    const lines = (event) => auditLinesIn(audit).filter((line) => line.event === event);
    return { gateway, settings, asking, lines };
  }

  test('the host list gives the LU, another is refused, and the audit log has both', async () => {
    const { gateway, asking, lines } = await started(ruleFor('T{user}'));
    expect(JSON.parse((await get(gateway, '/api/hosts', as('u1'))).body).hosts).toMatchObject([{ lu: ['TU1'] }]);
    (await asking('u1', plain('@TU1'))).socket.close(1000);
    await until(() => lines('closed').length === 1);

    const other = await asking('u2', plain('@TU1'));
    await other.closed;
    expect(other.frames.at(-1)).toMatchObject({ cause: 'lu-forbidden', message: expect.stringContaining('only TU2') });
    expect(other.peer.bytesRead).toBe(0);
    await until(() => lines('closed').length === 2);
    expect([...lines('lu'), lines('closed')[0], ...lines('refused')]).toMatchObject([
      { user: 'u1', lu: 'TU1' },
      { user: 'u1', lu: 'TU1' },
      { user: 'u2', lu: 'TU1', cause: 'lu-forbidden' },
    ]);
  });

  test("a pool's terminal is audited by its own name, and only its user may have its printer", async () => {
    const { asking, lines } = await started(ruleFor('POOL1'));
    (await asking('u1', enhanced('\x01POOL1'))).peer.write(bytes(granted('TERM0007')));
    await until(() => lines('lu').at(-1)?.lu === 'TERM0007');
    const printer = enhanced('\x00TERM0007', 'IBM-3287-1');
    expect((await asking('u1', printer)).peer.bytesRead).toBe(printer.length);
    expect((await asking('u2', printer)).frames.at(-1)).toMatchObject({ cause: 'lu-forbidden' });
  });

  test('a reload ends the connections whose LU the new rules refuse, and holds the others to them', async () => {
    const { gateway, settings, asking } = await started(undefined);
    const [right, wrong] = [await asking('u1', plain('@TU1')), await asking('u2', plain(''))];
    settings.rules = ruleFor('T{user}');
    expect(await gateway.reload()).toMatchObject({ ended: 1 });
    await wrong.closed;
    expect(right.frames).toHaveLength(1);
    right.socket.send(bytes(plain('@TU2')));
    await right.closed;
    expect(right.frames.at(-1)).toMatchObject({ cause: 'lu-forbidden' });
  });
});
