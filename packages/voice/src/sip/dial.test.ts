import { createHash } from 'node:crypto';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { TlsOptions } from 'node:tls';
import { afterEach, describe, expect, test, vi } from 'vitest';
import type { TestContext } from 'vitest';
import { createAuthority } from '../../../../tests/support/certificates.ts';
import { lacksProgram } from '../../../../tests/support/programs.ts';
import { listen } from '../../../../tests/support/servers.ts';
import type { Pbx } from '../line.ts';
import { writeKeyEvent } from '../rtp/key-events.ts';
import { writePacket } from '../rtp/packet.ts';
import { dial } from './dial.ts';
import { createSplitter } from './messages.ts';
import { openTelephone, openUdp } from './testing/telephone.ts';

const header = (text: string, name: string) => new RegExp(`^${name}: (.*)`, 'm').exec(text)![1];

function respond(request: string, status: string, { sdp = '', tag = 'pbx', more = [] as string[] } = {}) {
  const copied = ['Via', 'From', 'Call-ID', 'CSeq'].map((name) => `${name}: ${header(request, name)}`);
  const to = `To: ${header(request, 'To').replace(/;tag=.*/, '')};tag=${tag}`;
  const type = sdp ? ['Content-Type: application/sdp'] : [];
  const contact = `Contact: <sip:${tag}-${status.slice(0, 3)}@127.0.0.1>`;
  const lines = [`SIP/2.0 ${status}`, ...copied, to, contact, ...more, ...type, `Content-Length: ${sdp.length}`];
  return [...lines, '', sdp].join('\r\n');
}

/** A PBX that a test works by hand, for what sipp cannot be made to do at an exact moment. */
async function callPbx(context: TestContext, pbx: Partial<Pbx> = {}, tls?: TlsOptions) {
  const received: string[] = [];
  let peer: Socket;
  const server = await listen((socket) => {
    const split = createSplitter();
    peer = socket.on('data', (chunk: Buffer) => {
      received.push(...split(chunk));
      arrived();
    });
  }, tls);
  context.onTestFinished(server.close);
  let arrived = () => {};
  const stop = new AbortController();
  const uri = `sip:127.0.0.1:${server.port};transport=${tls ? 'tls' : 'tcp'}`;
  return {
    server,
    stop,
    dialled: dial({ pbx: { uri, ...pbx }, number: '2000', ringMs: 24_000, signal: stop.signal }),
    send: (text: string) => peer.write(text),
    async next(start: string) {
      while (received.length === 0) await new Promise<void>((resolve) => (arrived = resolve));
      expect(received[0].slice(0, start.length)).toBe(start);
      return received.shift()!;
    },
  };
}

async function connect(context: TestContext, pbx?: Partial<Pbx>, tls?: TlsOptions) {
  const telephone = await openTelephone(context);
  const line = await callPbx(context, pbx, tls);
  const invite = await line.next('INVITE');
  line.send(respond(invite, '180 Ringing') + respond(invite, '200 OK', { sdp: telephone.sdp() }));
  await line.next('ACK sip:pbx-200@');
  const dialled = await line.dialled;
  if (dialled.state !== 'connected') throw new Error(dialled.cause);
  const hangUp = async () => {
    const done = dialled.call.hangUp();
    line.send(respond(await line.next('BYE'), '200 OK'));
    await done;
  };
  return { ...line, telephone, invite, call: dialled.call, hangUp };
}

const fakeTimers = () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
afterEach(() => void vi.useRealTimers());

test.for([
  ['486 Busy Here', 'busy'],
  ['603 Decline', 'busy'],
  ['480 Temporarily Unavailable', 'noanswer'],
  ['404 Not Found', 'error'],
  ['302 Moved Temporarily', 'error'],
  ['403 Forbidden', 'error'],
  ['401 Unauthorized', 'error', true],
  ['484 Address Incomplete', 'error', true],
])('%s is %s, and leaves no timer', async ([status, state, isFinal], context) => {
  fakeTimers();
  const line = await callPbx(context);
  line.send(respond(await line.next('INVITE'), status));
  expect(await line.dialled).toEqual({ state, cause: expect.stringContaining(status), isFinal });
  await line.next('ACK');
  expect(vi.getTimerCount()).toBe(0);
});

test('a PBX that says nothing is an error, and not a telephone that nobody answers', async (context) => {
  fakeTimers();
  const line = await callPbx(context);
  await line.next('INVITE');
  vi.advanceTimersByTime(28_000);
  expect(await line.dialled).toEqual({ state: 'error', cause: expect.stringContaining('no reply') });
  expect(vi.getTimerCount()).toBe(0);
});

test('a call stopped before any response is cancelled as soon as it may be', async (context) => {
  const line = await callPbx(context);
  const invite = await line.next('INVITE');
  line.stop.abort();
  line.send(respond(invite, '100 Trying'));
  expect(header(await line.next('CANCEL'), 'Via')).toBe(header(invite, 'Via'));
  line.send(respond(invite, '487 Request Terminated'));
  expect(await line.dialled).toEqual({ state: 'error', cause: expect.stringContaining('stopped') });
});

test.for([
  ['MD5', 'SHA-256'],
  ['SHA-512-256', 'MD5'],
  ['SHA-256', 'MD5', 'MD5-sess'],
])('of one challenge for each of %s and %s, the one for MD5 is answered', async (algorithms, context) => {
  const line = await callPbx(context, { user: 'ops', password: 's3cret' });
  const more = algorithms.map((name) => `WWW-Authenticate: Digest realm="site", nonce="${name}", algorithm=${name}`);
  line.send(respond(await line.next('INVITE'), '401 Unauthorized', { more }));
  await line.next('ACK');
  const second = await line.next('INVITE');
  expect(header(second, 'Authorization')).toContain('nonce="MD5"');
  line.send(respond(second, '486 Busy Here'));
  await line.dialled;
});

test('a proxy and a PBX may both challenge, but a refused password is not tried again', async (context) => {
  const line = await callPbx(context, { user: 'ops', password: 's3cret' });
  const challenge = async (status: string, name: string) => {
    const invite = await line.next('INVITE');
    line.send(respond(invite, status, { more: [`${name}: Digest realm="site", nonce="1", algorithm=md5`] }));
    await line.next('ACK');
    return invite;
  };
  await challenge('407 Proxy Authentication Required', 'Proxy-Authenticate');
  await challenge('401 Unauthorized', 'WWW-Authenticate');
  const last = await challenge('401 Unauthorized', 'WWW-Authenticate');
  expect(last).toMatch(/CSeq: 3 INVITE.*\nProxy-Authorization: Digest.*\nAuthorization: Digest/s);
  const md5 = (text: string) => createHash('md5').update(text).digest('hex');
  const digest = md5(`${md5('ops:site:s3cret')}:1:${md5(`INVITE:${last.split(' ')[1]}`)}`);
  expect(header(last, 'Proxy-Authorization')).toContain(`response="${digest}"`);
  expect(await line.dialled).toEqual({
    state: 'error',
    cause: expect.stringContaining('did not accept the user'),
    isFinal: true,
  });
  expect(last + JSON.stringify(await line.dialled)).not.toContain('s3cret');
});

test('a cut connection ends the call, with a BYE on a new one', async (context) => {
  const line = await connect(context);
  line.server.sockets[0].destroy();
  await line.call.ended;
  await line.hangUp();
  expect(line.server.sockets).toHaveLength(2);
});

test('a connection that is cut while it rings is an error, with a CANCEL on a new one', async (context) => {
  const line = await callPbx(context);
  const invite = await line.next('INVITE');
  line.server.sockets[0].end(respond(invite, '180 Ringing'));
  await line.next('CANCEL');
  line.send(respond(invite, '487 Request Terminated'));
  expect(await line.dialled).toEqual({ state: 'error', cause: expect.stringContaining('was closed') });
});

test('a second telephone that answers is hung up', async (context) => {
  const line = await connect(context);
  line.send(respond(line.invite, '200 OK', { sdp: line.telephone.sdp(), tag: 'second' }));
  await line.next('ACK sip:second');
  await line.next('BYE sip:second');
  await line.hangUp();
});

test('a BYE that nobody confirms does not hold up the caller, and leaves no timer', async (context) => {
  fakeTimers();
  const line = await connect(context);
  const done = line.call.hangUp();
  line.send('Not SIP at all\r\n\r\n');
  await line.next('BYE');
  vi.advanceTimersByTime(4000);
  await done;
  expect(vi.getTimerCount()).toBe(0);
});

test('two minutes on hold end the call', async (context) => {
  fakeTimers();
  const line = await callPbx(context);
  const sdp = (await openTelephone(context)).sdp('0', ['a=inactive']);
  line.send(respond(await line.next('INVITE'), '200 OK', { sdp }));
  await line.next('ACK');
  expect((await line.dialled).state).toBe('connected');
  vi.advanceTimersByTime(120_000);
  await line.next('BYE');
  vi.advanceTimersByTime(4000);
});

test.runIf(process.platform === 'linux')('a key counts only from the far end', async (context) => {
  const line = await connect(context);
  const keys: string[] = [];
  line.call.onKey((key) => keys.push(key));
  const port = Number(/m=audio (\d+)/.exec(line.invite)![1]);
  const fields = { marker: true, payloadType: 101, sequence: 1, timestamp: 1, source: 1 };
  const press = (key: string) => writePacket({ ...fields, payload: writeKeyEvent(key, 160, true) });
  const other = await openUdp(context, '127.0.0.2');
  await new Promise((resolve) => other.send(press('9'), port, '127.0.0.1', resolve));
  line.telephone.socket.send(press('1'), port, '127.0.0.1');
  await vi.waitUntil(() => keys.includes('1'), 30_000);
  expect(keys).toEqual(['1']);
  await line.hangUp();
});

test('a lost INVITE is sent again over UDP', async (context) => {
  const pbx = await openUdp(context);
  const uri = `sip:127.0.0.1:${pbx.address().port}`;
  const dialled = dial({ pbx: { uri }, number: '1', ringMs: 30_000, signal: new AbortController().signal });
  const [lost] = await once(pbx, 'message');
  const [again, from] = await once(pbx, 'message');
  expect(again).toEqual(lost);
  pbx.send(respond(String(again), '486 Busy Here'), from.port, '127.0.0.1');
  expect((await dialled).state).toBe('busy');
});

describe.skipIf(lacksProgram('openssl', 'the SIP over TLS tests'))('TLS', () => {
  test('the PBX must have a trusted certificate', async (context) => {
    const authority = createAuthority();
    const identity = authority.issue();
    const refused = await callPbx(context, {}, identity);
    expect(await refused.dialled).toEqual({ state: 'error', cause: expect.stringContaining('trusted authority') });
    const line = await connect(context, { ca: authority.cert }, identity);
    expect(header(line.invite, 'Via')).toContain('SIP/2.0/TLS');
    await line.hangUp();
  });
});
