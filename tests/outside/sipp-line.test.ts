import { describe, expect, test, vi } from 'vitest';
import type { Dialled } from '../../packages/voice/src/line.ts';
import { dial } from '../../packages/voice/src/sip/dial.ts';
import { openTelephone, sweep } from '../../packages/voice/src/sip/testing/telephone.ts';
import { describeWith } from '../support/describe-with.ts';
import { startSipp, step } from '../support/sipp.ts';

const { signal } = new AbortController();
const call = (uri: string, ringMs = 40_000) => dial({ pbx: { uri }, number: '2000', ringMs, signal });

function connected(dialled: Dialled) {
  if (dialled.state !== 'connected') throw new Error(dialled.cause);
  return dialled.call;
}

describeWith('sipp', 'a line to sipp', () => {
  describe.concurrent('at the edges of SIP', () => {
    test('an answer that crosses the CANCEL is acknowledged and hung up', async (context) => {
      const sdp = (await openTelephone(context)).sdp();
      const steps = [step.invite(), step.reply('180 Ringing'), step.confirm('CANCEL'), step.reply('200 OK', { sdp })];
      const sipp = await startSipp(context, [...steps, step.receive('ACK'), step.confirm('BYE')]);
      expect((await call(sipp.uri, 200)).state).toBe('noanswer');
      await sipp.passed();
    });

    test('an answer without G.711 is hung up', async (context) => {
      const sdp = (await openTelephone(context)).sdp('18');
      const steps = [step.invite(), step.reply('200 OK', { sdp }), step.receive('ACK'), step.confirm('BYE')];
      const sipp = await startSipp(context, steps, { transport: 'udp' });
      expect(await call(sipp.uri)).toEqual({ state: 'error', cause: expect.stringContaining('G.711'), isFinal: true });
      await sipp.passed();
    });

    test('a challenge without qop is met', async (context) => {
      const challenge = step.reply('401 Unauthorized', {
        headers: ['WWW-Authenticate: Digest realm="pbx", nonce="4f2a"'],
      });
      const steps = [step.invite(), challenge, step.receive('ACK'), step.authorisedInvite('ops', 'right')];
      const { uri, passed } = await startSipp(context, [...steps, step.reply('486 Busy Here'), step.receive('ACK')]);
      const pbx = { uri, user: 'ops', password: 'right' };
      expect((await dial({ pbx, number: '2000', ringMs: 40_000, signal })).state).toBe('busy');
      await passed();
    });

    test('early media is no answer, though its description serves a 200 that has none', async (context) => {
      const telephone = await openTelephone(context);
      const sdp = telephone.sdp('8 96', ['a=rtpmap:96 telephone-event/8000']);
      const steps = [step.invite(), step.reply('183 Session Progress', { sdp }), step.pause(200), step.reply('200 OK')];
      const sipp = await startSipp(context, [...steps, step.receive('ACK'), step.confirm('BYE')], { transport: 'udp' });
      const line = connected(await call(sipp.uri));
      await line.sendTone('5', 100);
      await line.hangUp();
      await sipp.passed();
      expect(new Set(telephone.packets.map(({ payloadType }) => payloadType))).toEqual(new Set([8, 96]));
    });

    test('a sound follows re-INVITEs, with an offer or without, and a key may come by INFO', async (context) => {
      const [first, last] = [await openTelephone(context), await openTelephone(context)];
      const steps = [
        ...[step.invite(), step.reply('200 OK', { sdp: first.sdp() }), step.receive('ACK')],
        ...[step.request('INVITE', 1, first.sdp('0', ['a=sendonly'])), step.response(200), step.request('ACK', 1)],
        ...[step.request('INVITE', 2), step.response(200), step.request('ACK', 2, last.sdp('8', []))],
        ...[step.request('INFO', 3, 'Signal=11\nDuration=100', 'application/dtmf-relay'), step.response(200)],
        step.confirm('BYE'),
      ];
      const sipp = await startSipp(context, steps);
      const line = connected(await call(sipp.uri));
      expect(await new Promise((resolve) => line.onKey(resolve))).toBe('#');
      await line.play(sweep(0.2), signal);
      await line.hangUp();
      await sipp.passed();
      await vi.waitUntil(() => last.sound().length === 10, 30_000);
      expect(last.sound()[0].payloadType).toBe(8);
      expect(sipp.messages()).toContain('a=recvonly');
    });
  });
});
