import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createSplitter, parseMessage } from './messages.ts';
import { Retransmitter } from './retransmitter.ts';
import { NearEnd, readFarEnd } from './sdp.ts';
import { readTarget } from './target.ts';
import { describeAudio } from './testing/telephone.ts';

const message = (first: string, method: string, rest = 'Content-Length: 0\r\n\r\n') =>
  `${first}\r\nVia: SIP/2.0/UDP a;branch=z9hG4bK1\r\nFrom: <sip:a@a>;tag=1\r\nTo: <sip:b@b>\r\nCall-ID: c\r\n` +
  `CSeq: 1 ${method}\r\n${rest}`;
const request = (method: string) => message(`${method} sip:b@b SIP/2.0`, method);
const response = (status: number, method: string) => message(`SIP/2.0 ${status} Reason`, method);

describe('the URI of a PBX', () => {
  test.each([
    ['sip:pbx.example.com', 'UDP pbx.example.com 5060'],
    [' SIP:127.0.0.1:5070;Transport=TCP ', 'TCP 127.0.0.1 5070'],
    ['sips:pbx.example.com', 'TLS pbx.example.com 5061'],
    ['sips:pbx.example.com;transport=tcp', 'TLS pbx.example.com 5061'],
    ['sip:ops@[::1]:7;transport=tls', 'TLS ::1 7'],
  ])('%s means %s', (uri, meaning) => {
    const { protocol, host, port } = readTarget({ uri }, '1');
    expect(`${protocol} ${host} ${port}`).toBe(meaning);
  });

  test.each([
    [{ uri: 'pbx.example.com' }, '1', 'not a SIP URI'],
    [{ uri: 'sip:pbx:70000' }, '1', 'not a SIP URI'],
    [{ uri: 'sip:ops:s3cret@pbx' }, '1', 'may not hold a password'],
    [{ uri: 'sip:pbx;transport=ws' }, '1', 'udp, tcp or tls'],
    [{ uri: 'sips:pbx;transport=udp' }, '1', 'means TLS'],
    [{ uri: 'sip:pbx', user: 'a\r\nX: y' }, '1', 'user name'],
    [{ uri: 'sip:pbx', authUser: 'a"' }, '1', 'user name'],
    [{ uri: 'sip:pbx', domain: 'a\r\nX: y' }, '1', 'domain'],
    [{ uri: 'sip:pbx' }, '1\r\nX: y', 'number'],
    [{ uri: 'sip:pbx' }, '1\n', 'number'],
  ])('%j with the number %j is refused', (pbx, number, cause) => {
    expect(() => readTarget(pbx, number)).toThrow(cause);
    expect(() => readTarget(pbx, number)).not.toThrow('s3cret');
  });

  test('a # is escaped, and the domain takes the place of the host', () => {
    const { to, from } = readTarget({ uri: 'sip:ops@192.0.2.1;user=phone', domain: 'example.com' }, '+1*2#');
    expect(`${to} ${from}`).toBe('sip:+1*2%23@example.com;user=phone sip:ops@example.com');
  });
});

describe('a stream', () => {
  test('gives the same messages however it is cut', () => {
    const messages = [message('SIP/2.0 200 Prêt', 'INVITE', 'l : 7\r\n\r\né\r\n\r\n.'), request('BYE')];
    const bytes = Buffer.from(`\r\n\r\n${messages.join('\r\n')}`);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: bytes.length }), (size) => {
        const split = createSplitter();
        const found = [];
        for (let at = 0; at < bytes.length; at += size) found.push(...split(bytes.subarray(at, at + size)));
        expect(found).toEqual(messages);
      }),
    );
  });

  test.each(['x'.repeat(70_000), 'A\r\nContent-Length: 70000\r\n\r\n'])('is refused past 64 KB a message', (text) => {
    expect(() => createSplitter()(Buffer.from(text))).toThrow('64 KB');
  });
});

describe('over UDP', () => {
  function start() {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const began = Date.now();
    const sent: { text: string; at: number }[] = [];
    const udp = new Retransmitter((text) => sent.push({ text, at: (Date.now() - began) / 1000 }));
    return { udp, sent, receive: (text: string) => udp.receive(parseMessage(text)!) };
  }

  test.each([
    ['INVITE', [0, 0.5, 1.5, 3.5, 7.5, 15.5, 31.5]],
    ['BYE', [0, 0.5, 1.5, 3.5, 7.5, 11.5, 15.5, 19.5, 23.5, 27.5, 31.5]],
    ['ACK', [0]],
  ])('%s is sent at the seconds %j', (method, seconds) => {
    const { udp, sent } = start();
    udp.send(request(method));
    vi.runAllTimers();
    expect(sent.map(({ at }) => at)).toEqual(seconds);
  });

  test.each([
    ['INVITE', 100, 1],
    ['BYE', 100, 11],
    ['BYE', 200, 1],
  ])('%s that gets a %i is sent %i times', (method, status, times) => {
    const { udp, sent, receive } = start();
    udp.send(request(method));
    expect(receive(response(status, method))).toBe(true);
    vi.runAllTimers();
    expect(sent).toHaveLength(times);
  });

  test.each([
    [request('INFO'), response(200, 'INFO')],
    [response(407, 'INVITE'), request('ACK')],
  ])('a repeat gets the same reply, and is not acted on twice', (incoming, reply) => {
    const { udp, sent, receive } = start();
    expect(receive(incoming)).toBe(true);
    udp.send(reply);
    expect(receive(incoming)).toBe(false);
    expect(sent.map(({ text }) => text)).toEqual([reply, reply]);
  });
});

describe('a session description', () => {
  const local = { host: '127.0.0.1', port: 4000 };

  test('gives the first G.711 format, by its own numbers', () => {
    const sdp = describeAudio(9, '18 97 0 98 96', [
      'a=rtpmap:97 pcma/8000',
      'a=rtpmap:98 telephone-event/48000',
      'a=rtpmap:96 telephone-event/8000',
    ]);
    expect(readFarEnd(sdp, local)).toMatchObject({ port: 9, codec: 'PCMA', audioType: 97, eventType: 96, held: false });
  });

  test.each([
    '',
    describeAudio(0),
    describeAudio(70_000),
    describeAudio(9, '18'),
    describeAudio(9).replace('AVP', 'SAVP'),
    describeAudio(9).replace('c=IN IP4 127.0.0.1', 'c=IN IP6 ::1'),
  ])('without usable audio gives none: %j', (sdp) => {
    expect(readFarEnd(sdp, local)).toBeUndefined();
  });

  test('an answer declines other streams, mirrors a hold, and has a new version only after a change', () => {
    const near = new NearEnd(local);
    near.offer();
    const far = readFarEnd(describeAudio(9, '8', ['a=sendonly', 'm=video 11 RTP/AVP 31']), local)!;
    const { content } = near.answer(far);
    expect(far.held).toBe(true);
    expect(content).toMatch(/o=- \d+ 2 .*m=audio 4000 RTP\/AVP 8\r.*a=recvonly.*m=video 0 RTP\/AVP 31/s);
    expect(near.answer(far).content).toBe(content);
  });
});
