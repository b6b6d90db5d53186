import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import type { TestContext } from 'vitest';
import { encodeG711 } from '../../packages/voice/src/rtp/g711.ts';
import { openTelephone, sweep } from '../../packages/voice/src/sip/testing/telephone.ts';
import { decodeG711, matchingSamples, saveWav, startCallplay, temporaryFolder } from '../support/callplay.ts';
import { describeWith } from '../support/describe-with.ts';
import { startSipp, step } from '../support/sipp.ts';
import type { Sipp } from '../support/sipp.ts';

const SHORT = sweep(0.2);
const LONG = sweep(40);

const answer = (sdp: string) => [step.reply('180 Ringing'), step.reply('200 OK', { sdp }), step.receive('ACK')];
const refuse = (status: string, headers: string[] = []) => [step.reply(status, { headers }), step.receive('ACK')];
const ringUntilCancelled = [step.reply('180 Ringing'), step.confirm('CANCEL'), ...refuse('487 Request Terminated')];

function callplay(
  context: TestContext,
  sipp: Sipp,
  { sound = SHORT, more = '', args = [] as string[], env = {} } = {},
) {
  const operands = `TONESTRING(555-0100) FILE('${saveWav(context, sound)}') ${more}`;
  return startCallplay(context, ['--sip', sipp.uri, ...args, operands], env);
}

// Every scenario ends with the end of its call, so `passed` also says that none was left open.
describeWith(['sipp', 'sox'], 'greenroom callplay', () => {
  test.each(['PCMU', 'PCMA'] as const)('sox reads every sample back from %s', (codec) => {
    const every = Int16Array.from({ length: 65_536 }, (_, at) => at - 32_768);
    expect(matchingSamples(every, decodeG711(codec, encodeG711(codec, every)))).toBe(every.length);
  });

  describe.concurrent('calling sipp', () => {
    test('an answered call plays the file, and hangs up', async (context) => {
      const telephone = await openTelephone(context);
      const sipp = await startSipp(context, [step.invite(), ...answer(telephone.sdp()), step.confirm('BYE')]);
      const { finished } = callplay(context, sipp);
      expect(await finished).toMatchObject({ status: 0, results: [{ rc: 0, state: 'connected', attempts: 1 }] });
      await sipp.passed();
      expect(sipp.messages()).toContain('INVITE sip:5550100@127.0.0.1:');
      await vi.waitUntil(() => telephone.sound().length === SHORT.length / 160, 30_000);
      const heard = decodeG711('PCMU', Buffer.concat(telephone.sound().map(({ payload }) => payload)));
      expect(matchingSamples(SHORT, heard)).toBe(SHORT.length);
    });

    test('a busy number is answered on the retry', async (context) => {
      const answered = [...answer((await openTelephone(context)).sdp()), step.confirm('BYE')];
      const steps = [step.invite(), step.firstCallThen(refuse('486 Busy Here'), answered)];
      const sipp = await startSipp(context, steps, { transport: 'udp', calls: 2 });
      const { finished } = callplay(context, sipp, { more: 'RETRY(3) WAIT(1)' });
      expect(await finished).toMatchObject({ status: 0, results: [{ state: 'connected', attempts: 2 }] });
      await sipp.passed();
    });

    test('a call that nobody answers is cancelled', async (context) => {
      const sipp = await startSipp(context, [step.invite(), ...ringUntilCancelled]);
      const config = join(temporaryFolder(context), 'voice.json');
      writeFileSync(config, JSON.stringify({ version: 1, timings: [{ name: 'quick', ringMs: 200 }] }));
      const { finished } = callplay(context, sipp, { more: 'NAME(quick) RINGS(2)', args: ['--config', config] });
      expect(await finished).toMatchObject({ status: 3, results: [{ state: 'noanswer' }] });
      await sipp.passed();
    });

    test('a challenge is met, and the password is not shown', async (context) => {
      const challenge = 'WWW-Authenticate: Digest realm="pbx", nonce="4f2a", qop="auth", opaque="7"';
      const password = 'open-s3same';
      const sipp = await startSipp(context, [
        ...[step.invite(), ...refuse('401 Unauthorized', [challenge]), step.authorisedInvite('ops', password)],
        ...[...answer((await openTelephone(context)).sdp()), step.confirm('BYE')],
      ]);
      const env = { GREENROOM_SIP_PASSWORD: password };
      const run = await callplay(context, sipp, { args: ['--user', 'ops'], env }).finished;
      expect(run).toMatchObject({ status: 0, results: [{ state: 'connected' }] });
      await sipp.passed();
      expect(run.output + sipp.messages()).not.toContain(password);
    });

    test('a wrong password is an error, and is not tried again', async (context) => {
      const challenge = refuse('401 Unauthorized', ['WWW-Authenticate: Digest realm="pbx", nonce="4f2a"']);
      const sipp = await startSipp(context, [step.invite(), ...challenge, step.authorisedInvite('ops', 'right')]);
      const { finished } = callplay(context, sipp, {
        more: 'RETRY(3) WAIT(0)',
        args: ['--user', 'ops'],
        env: { GREENROOM_SIP_PASSWORD: 'x' },
      });
      const error = expect.stringContaining('403 Forbidden');
      expect(await finished).toMatchObject({ status: 1, results: [{ state: 'error', error, attempts: 1 }] });
    });

    test('a hang-up in mid-play ends the command', async (context) => {
      const steps = [step.invite(), ...answer((await openTelephone(context)).sdp()), step.pause(600)];
      const sipp = await startSipp(context, [...steps, step.request('BYE', 1), step.response(200)]);
      const { finished } = callplay(context, sipp, { sound: LONG });
      expect(await finished).toMatchObject({ status: 4, results: [{ state: 'connected', endedBy: 'hangup' }] });
      await sipp.passed();
    });

    test('an error after the answer hangs up', async (context) => {
      const takesNoTones = (await openTelephone(context)).sdp('0', []);
      const sipp = await startSipp(context, [step.invite(), ...answer(takesNoTones), step.confirm('BYE')]);
      const operands = `TONESTRING(2000,1) FILE('${saveWav(context, SHORT)}')`;
      const { finished } = startCallplay(context, ['--sip', sipp.uri, operands]);
      expect(await finished).toMatchObject({ status: 1, results: [{ error: expect.stringContaining('no tones') }] });
      await sipp.passed();
    });

    test('Ctrl+C cancels a call that rings', async (context) => {
      const sipp = await startSipp(context, [step.invite(), ...ringUntilCancelled]);
      const { child, finished } = callplay(context, sipp, { more: 'RINGS(8)' });
      await vi.waitUntil(() => sipp.messages().includes('180 Ringing'), 40_000);
      child.kill('SIGINT');
      await sipp.passed();
      expect((await finished).status).toBe(130);
    });

    test('SIGTERM hangs up a call that plays', async (context) => {
      const telephone = await openTelephone(context);
      const steps = [step.invite(), ...answer(telephone.sdp()), step.confirm('BYE')];
      const sipp = await startSipp(context, steps, { transport: 'udp' });
      const { child, finished } = callplay(context, sipp, { sound: LONG });
      await vi.waitUntil(() => telephone.sound().length > 0, 40_000);
      child.kill('SIGTERM');
      await sipp.passed();
      expect((await finished).status).toBe(143);
      expect(telephone.sound().length).toBeLessThan(LONG.length / 160);
    });
  });
});
