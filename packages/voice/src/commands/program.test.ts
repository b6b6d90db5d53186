import { expect, test } from 'vitest';
import { runProgram } from './program.ts';
import { linesOfProgram } from './rexx.ts';
import { engineWith } from './testing/fake-line.ts';

/** The commands and operands of the manual's example, with its PIN prompt that has no COUNT. */
const PROGRAM = `
number = '555-0100'   /* on call
                         this week */
address vox 'getchannel channelnum(1) prefix(line)'
address vox 'callplay channel('line') tonestring('number') retry(3) wait(600)',
  'file('hello.vox askid.vox')'
address vox 'getdigits channel('line') count(8) singlestring(yes) prefix(id)'
address vox 'playgetdigits channel('line') file(askpin.vox) singlestring(yes) prefix(secret)'
address vox 'verifyuser userid('id') pin('secret')'
address vox 'play channel('line') file(news.vox)'
address vox 'releasechannel channel('line')'`;

/** The PIN is 97531. */
const users = [
  { id: '20261220', pinHash: 'scrypt1:uw76JukTs2aJ-aoG27JKNg:1Gm3uA43IE2iplN8F0qooMp7iy3dnaV0E6NtTdOXDAM' },
];
const SOUNDS = ['hello', 'askid', 'askpin', 'news'];

async function run(text, keys = [], sounds = SOUNDS) {
  const files = Object.fromEntries(sounds.map((name) => [`${name}.vox`, Buffer.alloc(4)]));
  const line = engineWith({ config: { users }, files, during: (call) => call.press(keys.shift() ?? '') });
  const results = [];
  await runProgram(line.engine, linesOfProgram(text), (result) => results.push(result));
  return { ...line, results, codes: results.map(({ rc }) => rc) };
}

test('a REXX program calls, checks a user ID and a PIN, plays, and reports no PIN', async () => {
  const { codes, results, dialled, calls } = await run(PROGRAM, ['20261220#', '97531#']);
  expect([codes, dialled[0].number, calls[0].played.length, calls[0].isOpen]).toEqual([
    Array(7).fill(0),
    '5550100',
    3,
    false,
  ]);
  expect(JSON.stringify(results)).not.toContain('97531');
});

test.each([
  ['20261220', '97532#'],
  ['20261221', '97531#'],
  ['20261220#', '#'],
])('the keys %s and %s hear no message', async (...keys) => {
  const { codes, calls } = await run(PROGRAM, keys);
  expect([codes, calls[0].played.length]).toEqual([[0, 0, 0, 0, 5401], 2]);
});

test('a file that only a later command plays is missed before anything is dialled', async () => {
  const { results, dialled } = await run(PROGRAM, [], SOUNDS.slice(0, -1));
  expect([results, dialled]).toMatchObject([[{ rc: 5104, error: expect.stringContaining('news.vox') }], []]);
});

test('plain commands name variables, and may read keys back', async () => {
  const lines = ['TONESTRING(1) FILE(a.wav)', 'GETDIGITS PREFIX(key)', 'PLAY FILE(lib) FILETYPE(WORDLIB) VAR(key.)'];
  expect((await run(lines.join('\r\n'), ['1'])).calls[0].played).toEqual([[1], [13]]);
});

test.each([
  'VERIFYUSER USERID(1234) 97531',
  'VERIFYUSR PIN(97531)',
  "address vox 'verifyuser pin(97531)",
  'PIN(97531)',
])('the mistake in "%s" repeats no PIN', async (line) => {
  const { results } = await run(line);
  expect(results).toMatchObject([{ error: expect.stringMatching(/^VOX510\dE (?!.*97531)/) }]);
});
