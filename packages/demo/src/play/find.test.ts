import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { runs } from '../../../../tests/support/runs.ts';
import { openDemo, Player } from '../index.ts';
import { mayHold } from './find-filter.ts';
import { matchesOn } from './find.ts';

const output = (...rows) => `<OUTPUT>\n${rows.map((row, index) => `<S0${index + 1}>${row}\n`).join('')}</OUTPUT>\n`;
const demo = await openDemo(
  output('In ISPF MODE; ispf mode', "注文 it's (a+b)") +
    output('Name:', 'PREV') +
    '<INPUT>\n<KEY>ENTER\n<I(1,6)>"Café"\n</INPUT>\n' +
    output('ISPF MODE'),
);

async function hitOf(line, start = 1) {
  const player = new Player(demo, { start });
  await player.run(line);
  const { hit } = player.state;
  return hit && `${hit.image}:${hit.row},${hit.column}+${hit.length}`;
}

test.each([
  ["F 'ISPF MODE'", 1, '1:1,4+9'],
  ["F 'ISPF MODE' PREV", 4, '1:1,15+9'],
  ['f ‘ispf mode’ prev;RFIND', 4, '1:1,4+9'],
  ['FIND LAST "ISPF MODE"', 1, '4:1,1+9'],
  ['F ISPF FIRST;rfind;rfind', 3, '4:1,1+4'],
  ["F C'ispf'", 1, '1:1,15+4'],
  ["F 'MODE; i'", 1, '1:1,9+7'],
  ['F PREV', 1, '2:2,1+4'],
  ['F 注文', 1, '1:2,1+4'],
  ['F it’s', 1, '1:2,6+4'],
  ["F 'it''s (a+b)'", 1, '1:2,6+10'],
  ['F :CAFE\u0301', 1, '3:1,5+5'],
  ['F absent', 1, undefined],
])('%s from screen %i finds %s', async (line, start, hit) => {
  expect(await hitOf(line, start)).toBe(hit);
});

test('ALL counts the hits and marks those on the first screen', async () => {
  const player = new Player(demo, { start: 3 });
  expect((await player.run('F mode ALL')).message).toBe('Found “mode” 3 times on 2 screens.');
  expect(player.state.matches).toMatchObject([{ column: 9 }, { column: 20 }]);
});

test('at the end Find says so and stays, and RFIND then starts at the top', async () => {
  const player = new Player(demo, { start: 4 });
  expect(await player.run('F Name')).toMatchObject({ ok: false, message: expect.stringContaining('not found') });
  expect(player.state.position).toBe(4);
  await player.run('RFIND');
  expect(player.state.position).toBe(2);
});

test('a search lays out only screens that may hold the text', async () => {
  const long = await openDemo(
    `${output('List of all the items in stock')}<INPUT>\n<KEY>PF8\n</INPUT>\n`.repeat(500) + output('Stock list'),
  );
  const player = new Player(long);
  const image = vi.spyOn(long, 'image');
  await player.run("F 'stock list'");
  expect(new Set(image.mock.calls.flat())).toEqual(new Set([1001]));
});

test('a long search takes breaks, in which another command stops it and keeps its own message', async () => {
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 100));
  const player = new Player(demo);
  const result = player.run('F Café');
  player.previous();
  expect(await result).toMatchObject({ ok: false, failure: 'stopped' });
  expect(player.state).toMatchObject({ position: 1, message: 'This is the first screen of the demo.' });
  clock.mockRestore();
});

test('the filter passes every image that holds the text', async () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'B', 'é', '注', ' '), maxLength });
  const entries = fc.array(fc.tuple(fc.integer({ min: 1, max: 8 }), text(4)), { maxLength: 3 });
  const property = fc.asyncProperty(text(8), entries, fc.nat(8), fc.nat(8), async (row, typed, from, length) => {
    const records = typed.map(([column, each]) => `<I(1,${column})>"${each}"\n`).join('');
    const small = await openDemo(`${output(row)}<INPUT>\n<KEY>ENTER\n${records}</INPUT>\n`);
    const { screen } = small.image(2);
    const sought = screen.cells
      .slice(from, from + length)
      .join('')
      .replaceAll('\0', ' ')
      .toUpperCase();
    fc.pre(sought.trim() !== '');
    expect(matchesOn(screen, { text: sought, matchCase: false, direction: 'NEXT' })).not.toEqual([]);
    expect(mayHold(sought)(small.script.groups[1])).toBe(true);
  });
  await fc.assert(property, runs(0.5));
});

const withPopup = await openDemo(
  output('Order') +
    '<OUTPUT>\n<S09>Berth\n<POP>2,1\nAsk for the berth\n  number, then\n<S01> wait\n</POP>\n</OUTPUT>\n',
);

test('Find reads a pop-up after its screen, and across its line ends', async () => {
  const player = new Player(withPopup);
  expect((await player.run('F berth')).message).toBe('Found “berth” on screen 2, row 9, column 1.');
  expect((await player.run('RFIND')).message).toBe('Found “berth” on screen 2, in a pop-up.');
  await player.run("F 'berth number' FIRST");
  expect(player.state.hit).toMatchObject({ row: 3, column: 17, popup: 0, rest: [{ row: 4, column: 7, length: 6 }] });
  expect((await player.run('F berth ALL')).message).toContain('2 times on 1 screen');
});

test('with pop-ups off their marks go, and Find says that it passed over one', async () => {
  const player = new Player(withPopup);
  await player.run('F number;POP OFF');
  expect(player.state).toMatchObject({ hit: undefined, matches: [] });
  expect(await player.run('F number')).toMatchObject({ ok: false, message: expect.stringContaining('in a pop-up') });
});

test('a miss takes away the marks of the search before', async () => {
  const player = new Player(demo);
  await player.run('F ISPF;F absent');
  expect(player.state).toMatchObject({ hit: undefined, matches: [], failed: true });
});
