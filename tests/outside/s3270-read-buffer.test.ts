import { expect, test } from 'vitest';
import { describeWith } from '../support/describe-with.ts';
import { connectTo, expectAsInS3270, playOnNew } from '../support/s3270-rig.ts';
import { GREENROOM_S3270 } from '../support/s3270.ts';
import { fromHex } from '../support/scripted-host.ts';

const inEachForm = (notations) =>
  notations.flatMap((notation) => [
    `ReadBuffer(${notation})`,
    `ReadBuffer(field,${notation})`,
    `Snap() Snap(ReadBuffer,${notation})`,
  ]);
const ALL = ['ReadBuffer', ...inEachForm(['Ascii', 'Ebcdic', 'Unicode'])];
/** For a code without a character, s3270's ASCII form repeats the character before it. */
const BUT_ASCII = inEachForm(['Ebcdic', 'Unicode']);

const showing = (hex) => connectTo({ screen: fromHex(`f5c3 ${hex}`) });
const codes = (first, last, before = '') =>
  Array.from({ length: last - first + 1 }, (_, index) => before + (first + index).toString(16).padStart(2, '0')).join(
    '',
  );

describeWith('s3270', 'ReadBuffer gives the text of s3270, to the letter', () => {
  test.each([
    [
      'field attributes',
      '2905 c060 42f2 45f1 41f2 43f1 c1ad 2902 c040 427f c3 2902 c07f 41f0 2901 45f0 1d4c 13 c1c2',
      ALL,
    ],
    ['character attributes', '1d40 13 2842f2 c1 2841f1 c1 2843f1 c1 284300 c1 284100 c1 2841f4 1d60 c2 280000 c3', ALL],
    ['every graphic, Dup and Field Mark', `1d40 13 1c 1e 3f 0e 0f ${codes(0x40, 0xff)}`, ALL],
    ['APL', `1d40 13 0840 ${codes(0x70, 0x78, '08')} 2843f1 ${codes(0xaa, 0xb4)}`, ALL],
    ['a field that wraps', '115d7e 1d40 c1 c2 13 c3 1d60', ALL],
    ['a screen without fields', 'c1c2', ALL],
    ['codes without a character', `1d40 13 0c 0d 15 19 ${codes(0, 0xff, '08')} 2843f1 ${codes(0x40, 0xff)}`, BUT_ASCII],
  ])('for %s', (_, hex, lines) => expectAsInS3270([showing(hex), ...lines]));

  test.each(['cp875', 'cp930'])('for the single bytes of %s', (page) =>
    expectAsInS3270([showing(`1d40 13 ${codes(0x83, 0xfe)}`), ...BUT_ASCII], ['-codepage', page]),
  );

  test('for double-byte text', () => {
    const screen = '1d40 13 c1 0e 4541 4040 fefe 0f c2 2902 c040 43f8 4541 4542 2903 c040 fe01 43f8 4541 1d60';
    return expectAsInS3270([showing(screen), ...ALL], ['-codepage', 'cp939']);
  });

  test('in line mode', () => expectAsInS3270([connectTo({ negotiation: Buffer.from('Hi \r\nA') }), ...ALL]));
});

test('ReadBuffer gives the background of a character, where s3270 4.1 gives its colour again', async () => {
  const [, { data }] = await playOnNew(GREENROOM_S3270, [showing('2842f2 2845f1 c1'), 'ReadBuffer']);
  expect(data[0]).toMatch(/^SA\(42=f2,45=f1\) 41 SA\(42=00,45=00\) 00 /);
});
