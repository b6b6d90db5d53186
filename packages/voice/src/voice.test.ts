import { expect, test } from 'vitest';
import { folderWith } from '../../../gateway/src/testing/setup.ts';
import { wav } from './sound/testing/wav.ts';
import { callPlay, Voice } from './voice.ts';

test.each([
  ['pbx.invalid', 5303, 'not a SIP URI'],
  [undefined, 5103, 'no PBX'],
])('with the PBX %s, a call fails at once and is not retried', async (pbx, rc, cause) => {
  const file = `${folderWith({ 'a.wav': wav([1]) })}/a.wav`;
  const result = await callPlay({ toneString: '1', file, retry: 9 }, { pbx });
  expect(result).toMatchObject({ rc, state: 'error', attempts: 0, error: expect.stringContaining(cause) });
});

test('each method sends its own command', async () => {
  const voice = new Voice();
  const file = `${folderWith({ "it's.wav": wav([1]) })}/it's.wav`;
  const { channel } = await voice.getChannel({ channelNum: 2, prefix: 'line' });
  expect([channel, voice.value('line'), voice.value('rc')]).toEqual(['2-1', '2-1', '0']);
  const results = [
    await voice.play({ channel, file }),
    await voice.getDigits({ channel, termKey: '', singleString: true }),
    await voice.playGetDigits({ channel, file: [file, file], count: 4 }),
    await voice.verifyUser({ userId: '1234', pin: '1234' }),
    await voice.releaseChannel({ channel }),
    await voice.releaseChannel({ channel }),
  ];
  expect(results.map(({ rc }) => rc)).toEqual([5203, 5203, 5203, 5401, 0, 5204]);
});
