import { describe, expect, test, vi } from 'vitest';
import { sweep } from '../../packages/voice/src/sip/testing/telephone.ts';
import { BARESIP_PROGRAMS, startBaresip } from '../support/baresip.ts';
import { matchingSamples, saveWav, startCallplay } from '../support/callplay.ts';
import { describeWith } from '../support/describe-with.ts';

const HUNG_UP = /Call with \S+ terminated/;

describeWith(BARESIP_PROGRAMS, 'greenroom callplay', () => {
  describe.concurrent('calling baresip', () => {
    test('over UDP in PCMA, every sample of the file arrives', async (context) => {
      const telephone = await startBaresip(context, 'udp', 'PCMA');
      const sound = sweep(1);
      const operands = `TONESTRING(2000) FILE('${saveWav(context, sound)}')`;
      const { status, results } = await startCallplay(context, ['--sip', telephone.uri, operands]).finished;
      expect({ status, results }).toMatchObject({ status: 0, results: [{ state: 'connected', endedBy: 'end' }] });
      await telephone.prints(/decoder: PCMA/);
      await telephone.prints(HUNG_UP);
      await vi.waitFor(() => expect(matchingSamples(sound, telephone.heard())).toBe(sound.length), 30_000);
    });

    test('over TCP in PCMU, digits after a pause arrive as tones, and a key press interrupts the message', async (context) => {
      const telephone = await startBaresip(context, 'tcp', 'PCMU');
      const sound = sweep(40);
      const commands = [`TONESTRING(2000,4#) FILE('${saveWav(context, sound)}')`, 'GETDIGITS COUNT(1)'];
      const { finished } = startCallplay(context, ['--sip', telephone.uri, ...commands]);
      await telephone.prints(/received[^\n]*'4'.*received[^\n]*'#'/s);
      await vi.waitUntil(() => telephone.heard().length > 1600, 30_000);
      telephone.press('7');
      expect(await finished).toMatchObject({ status: 0, results: [{ endedBy: 'key' }, { digits: '7' }] });
      await telephone.prints(HUNG_UP);
      const played = matchingSamples(sound, telephone.heard());
      expect(played).toBeGreaterThan(1600);
      expect(played).toBeLessThan(sound.length);
    });
  });
});
