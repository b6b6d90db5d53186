import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../../gateway/src/testing/setup.ts';
import { loadMessage } from '../../packages/voice/src/sound/load.ts';
import { describeWith } from '../support/describe-with.ts';

const AS_LINE = '-t raw -e signed -b 16 -L -c 1 -r 8000 -';
/** A sweep that stays where both low-pass filters are flat, and a different tone for a second channel. */
const SIGNAL = 'synth 0.5 sine 200-2200 sine 700 fade h 0.05 0.5 vol 0.7';

const sox = (cwd, words) => execFileSync('sox', ['-V1', '-D', '-R', ...words.split(' ')], { cwd });
const samplesOf = (bytes) => new Int16Array(Uint8Array.from(bytes).buffer);
const power = (samples) => samples.reduce((sum, sample) => sum + sample * sample, 0);

async function bothRead(name, saveAs, { readAs = '', voxRate = 8000 } = {}) {
  const folder = folderWith({});
  sox(folder, `-n ${saveAs} ${name} ${SIGNAL}`);
  return [await loadMessage([`${folder}/${name}`], voxRate), samplesOf(sox(folder, `${readAs}${name} ${AS_LINE}`))];
}

function agreementDb([ours, theirs]) {
  expect(ours.length).toBe(theirs.length);
  return 10 * Math.log10(power(theirs) / power([...ours].map((sample, index) => sample - theirs[index])));
}

describeWith('sox', 'sound files that sox wrote', () => {
  test.each(['-b 8', '-b 16', '-b 16 -B', '-e a-law', '-e u-law'])(
    'WAV with %s is read as sox reads it',
    async (form) => {
      const [ours, theirs] = await bothRead('a.wav', `-r 8000 -c 1 ${form}`);
      expect(ours).toEqual(theirs);
    },
  );

  test.each([
    '-r 11025 -c 1 -b 16',
    '-r 16000 -c 2 -b 32',
    '-r 22050 -c 1 -e float -b 64',
    '-r 44100 -c 2 -b 16',
    '-r 44100 -c 2 -b 24 -t wavpcm',
    '-r 48000 -c 2 -b 24',
    '-r 48000 -c 6 -b 16',
    '-r 96000 -c 2 -e float -b 32',
  ])('WAV with %s is resampled as sox does it', async (form) => {
    expect(agreementDb(await bothRead('a.wav', form))).toBeGreaterThan(70);
  });

  test('WAV from a pipe, whose sizes are wrong, is read to its end', async () => {
    const folder = folderWith({});
    writeFileSync(`${folder}/a.wav`, sox(folder, `-n -r 8000 -c 1 -b 16 -t wav - ${SIGNAL}`));
    expect(await loadMessage([`${folder}/a.wav`], 8000)).toEqual(samplesOf(sox(folder, `a.wav ${AS_LINE}`)));
  });

  test('.vox at 8 kHz is read as sox reads it, also where it clips', async () => {
    const [ours, theirs] = await bothRead('a.vox', '-r 8000 -c 1', { readAs: '-r 8000 ' });
    expect(ours).toEqual(theirs);
    const folder = folderWith({ 'all.vox': Buffer.from(Array.from({ length: 2048 }, (_, index) => index >> 3)) });
    expect(await loadMessage([`${folder}/all.vox`], 8000)).toEqual(
      samplesOf(sox(folder, `-r 8000 all.vox ${AS_LINE}`)),
    );
  });

  // The codec's own noise reaches up to where the two filters differ.
  test('.vox at 6 kHz is resampled as sox does it', async () => {
    const read = await bothRead('a.vox', '-r 6000 -c 1', { readAs: '-r 6000 ', voxRate: 6000 });
    expect(agreementDb(read)).toBeGreaterThan(35);
  });
});
