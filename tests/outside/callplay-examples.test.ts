import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startPracticeHost } from '@greenroom/practice-host';
import { describe, expect, test, vi } from 'vitest';
import { runNode } from '../../packages/cli/src/testing/run-node.ts';
import { openTelephone, sweep } from '../../packages/voice/src/sip/testing/telephone.ts';
import { wav } from '../../packages/voice/src/sound/testing/wav.ts';
import { temporaryFolder } from '../support/callplay.ts';
import { describeWith } from '../support/describe-with.ts';
import { BUILT_CLI } from '../support/serve.ts';
import { startSipp, step } from '../support/sipp.ts';

const example = (name) => fileURLToPath(new URL(`../../docs/examples/${name}`, import.meta.url));
const SOUND = wav([...sweep(0.1)]);

/** Answers one call, presses the keys, and waits to be hung up on. */
async function onCall(context, keys) {
  const telephone = await openTelephone(context);
  const presses = [...keys].flatMap((key, index) => [
    step.request('INFO', index + 1, `Signal=${key}\nDuration=100`, 'application/dtmf-relay'),
    step.response(200),
  ]);
  const answer = [step.invite(), step.reply('200 OK', { sdp: telephone.sdp() }), step.receive('ACK')];
  return { telephone, sipp: await startSipp(context, [...answer, ...presses, step.confirm('BYE')]) };
}

describeWith('sipp', 'the CALLPLAY examples', () => {
  describe.concurrent('calling sipp', () => {
    test('an urgent console message is phoned through, and replied to after a key', async (context) => {
      const { sipp } = await onCall(context, '5');
      const host = await startPracticeHost({ consoleIntervalMs: 20 });
      context.onTestFinished(() => host.close());
      const file = join(temporaryFolder(context), 'alert.wav');
      writeFileSync(file, SOUND);
      const env = { SESSION_PORT: String(host.port) };
      const result = await runNode([example('phone-on-call.mjs'), sipp.uri, '2000', file, '1'], { env });
      expect(result).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/^01 .*\nAcknowledged with key 5\.\n$/),
      });
      await sipp.passed();

      // The host raises a second urgent message only once the first has its reply.
      expect((await runNode([example('watch-console.mjs'), '1'], { env })).stdout).toMatch(/^02 /);
    });

    let hashing;
    test.for([
      ['24680', 0],
      ['24681', 5],
    ] as const)('the REXX program with the PIN %s exits with %i, and prints no PIN', async ([pin, status], context) => {
      const { sipp, telephone } = await onCall(context, `20250001${pin}#`);
      const folder = temporaryFolder(context);
      for (const name of ['hello', 'ask-id', 'ask-pin']) writeFileSync(join(folder, `${name}.wav`), wav([0]));
      writeFileSync(join(folder, 'alert.wav'), SOUND);
      const pinHash = (await (hashing ??= runNode([BUILT_CLI, 'pin-hash'], { input: '24680\r\n' }))).stdout;
      const config = join(folder, 'voice.json');
      const [pbxs, users] = [[{ name: 'main', uri: sipp.uri }], [{ id: '20250001', pinHash }]];
      writeFileSync(config, JSON.stringify({ version: 1, sounds: '.', pbxs, users }));

      const input = readFileSync(example('verify-on-call.rexx'), 'utf8');
      expect(await runNode([BUILT_CLI, 'callplay', '--config', config, '-'], { input })).toEqual({
        status,
        stdout: 'LINE=1-1\nconnected\n',
        stderr: status ? 'greenroom: Command 5: VOX5401E The user ID or the PIN is wrong.\n' : '',
      });
      await sipp.passed();
      await vi.waitUntil(() => telephone.sound().length === (status ? 0 : 5), 30_000);
    });
  });
});
