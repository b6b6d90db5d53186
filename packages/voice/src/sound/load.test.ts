import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderWith } from '../../../../gateway/src/testing/setup.ts';
import { loadMessage } from './load.ts';
import { resample } from './resample.ts';
import { chunk, format, pcm, riff, wav } from './testing/wav.ts';

const load = async (bytes, name = 'sound.wav') => [
  ...(await loadMessage([`${folderWith({ [name]: bytes })}/${name}`], 8000)),
];
const SAMPLES = [100, -200, 32767, -32768];
const DATA = chunk('data', pcm(SAMPLES));
const unsized = (bytes) => Buffer.concat([chunk('RIFF', Buffer.alloc(0)), bytes.subarray(8)]);
const ds64 = chunk('ds64', Buffer.from(BigUint64Array.of(0n, 8n, 4n).buffer));

test.each([
  [
    'with tags before and after',
    riff(chunk('JUNK', Buffer.alloc(28)), format(), DATA, chunk('LIST', Buffer.from('INFO'))),
  ],
  ['with a padded odd chunk', riff(format(), chunk('note', Buffer.from('abc\0'), 3), DATA)],
  ['with an odd chunk that lacks its padding', riff(format(), chunk('note', Buffer.from('abc')), DATA)],
  ['with its format last', riff(DATA, format())],
  ['with a streamed size', riff(format(), chunk('data', pcm(SAMPLES), 0xffffffff))],
  ['with no sizes', unsized(riff(format(), chunk('data', pcm(SAMPLES), 0)))],
  [
    'as RF64',
    riff(ds64, format(), chunk('data', pcm(SAMPLES), 0xffffffff), chunk('LIST', pcm([1]))).fill('RF64', 0, 4),
  ],
  [
    'with 24 bits in 32',
    riff(format({ bits: 24, block: 4 }), chunk('data', pcm(SAMPLES.flatMap((each) => [0, each])))),
  ],
  ['in stereo', wav([50, 150, -400, 0, 32767, 32767, -32768, -32768], { channels: 2 })],
])('a WAV file saved %s reads the same', async (_, bytes) => {
  expect(await load(bytes)).toEqual(SAMPLES);
});

test('a WAV file is known by its content, whatever its name', async () => {
  expect(await load(wav(SAMPLES), 'sound.vox')).toEqual(SAMPLES);
});

test('floats beyond full scale are clipped, and one that is no number is silent', async () => {
  const data = Buffer.from(Float32Array.of(2, -Infinity, NaN, 0.5).buffer);
  expect(await load(riff(format({ tag: 3, bits: 32 }), chunk('data', data)))).toEqual([32767, -32768, 0, 16384]);
});

test.each([
  ['holds no sound', Buffer.alloc(0), 'a.vox'],
  ['holds no sound', riff(format(), chunk('data', pcm([])), chunk('LIST', Buffer.from('INFO')))],
  ['cut short', wav(SAMPLES).subarray(0, -2)],
  ['header is damaged', wav(SAMPLES).subarray(0, 30)],
  ['IMA ADPCM', wav(SAMPLES, { tag: 0x11 })],
  ['rate is 0 Hz', wav(SAMPLES, { rate: 0 })],
  ['neither WAV nor', Buffer.from('some text')],
  ['neither WAV nor', Buffer.from('ID3\x04\0 and music'), 'a.vox'],
  ['10 minutes', Buffer.alloc(2_400_001), 'a.vox'],
])('a file is refused with its name and the cause: %s', async (cause, bytes, name = 'a.wav') => {
  await expect(load(bytes, name)).rejects.toThrow(new RegExp(`${name}\\. .*${cause}`));
});

test('a damaged header gives sound or a reason', async () => {
  const damage = fc.array(fc.tuple(fc.nat(43), fc.constantFrom(0, 1, 3, 7, 0xfe, 0xff)), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(damage, async (changes) => {
      const bytes = wav(SAMPLES);
      for (const [at, value] of changes) bytes[at] = value;
      await load(bytes).catch((error) => expect(error.message).toMatch(/sound\.wav\. Its? /));
    }),
  );
});

/** How far the result is from the tone at `gain`, in dB below the tone. */
async function errorDb(rate, hertz, gain) {
  const tone = (seconds) => 30_000 * Math.sin(2 * Math.PI * hertz * seconds);
  const samples = await resample({ rate, length: rate / 4, at: (frame) => tone(frame / rate) });
  const errors = [...samples].map((sample, index) => Math.abs(sample - gain * tone(index / 8000))).slice(100, -100);
  return 20 * Math.log10(Math.max(...errors) / 30_000);
}

test.each([11_025, 16_000, 22_050, 44_100, 44_101, 48_000, 96_000])(
  'from %i Hz, speech is kept and nothing above 4 kHz folds back',
  async (rate) => {
    for (const hertz of [300, 3400]) expect(await errorDb(rate, hertz, 1)).toBeLessThan(-70);
    for (const hertz of [4050, 5400]) expect(await errorDb(rate, hertz, 0)).toBeLessThan(-70);
  },
);

test('from 6000 Hz, a tone gains no mirror image', async () => {
  expect(await errorDb(6000, 2500, 1)).toBeLessThan(-70);
});
