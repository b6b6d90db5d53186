import { linesOf } from '@greenroom/tn3270';
import { expect, test, vi } from 'vitest';
import { openDemo, Player } from './index.ts';

const INPUT = '<INPUT>\n<THINK>00.02.500\n<KEY>PF03\n<I(1,8)>"42"\n</INPUT>\n';
const SCRIPT = `<OUTPUT>
<S01>Count:
<POP>3,4
Give a count
</POP>
</OUTPUT>
${INPUT}<PAUSE>
<CHAPTER>Result
<OUTPUT>
<RESPONSE>00.00.080
<S01>Done
</OUTPUT>
`;
const demo = await openDemo(new TextEncoder().encode(SCRIPT), { file: 'demos/COUNT.script' });

test('each output and each input is an image, and an input is the screen before it with the typing', () => {
  expect(demo).toMatchObject({ title: 'COUNT', imageCount: 3, chapters: [{ title: 'Result', image: 3 }] });
  const image = demo.image(2);
  expect(image).toMatchObject({ kind: 'input', key: 'PF3', thinkTime: 2500, pause: true, popups: [] });
  expect(image.typed).toMatchObject([{ row: 1, column: 8, length: 2 }]);
  expect(linesOf(image.screen)[0].trimEnd()).toBe('Count: 42');
  expect(demo.image(3)).toMatchObject({ kind: 'output', responseTime: 80, typed: [] });
  expect(() => demo.image(4)).toThrow(RangeError);
});

test('an input before the first output shows on a blank screen', async () => {
  expect(linesOf((await openDemo(INPUT + SCRIPT)).image(1).screen)[0].trim()).toBe('42');
});

test('an input-only script is refused by that name, and other text as having no screens', async () => {
  await expect(openDemo(INPUT, { file: 'KEYS' })).rejects.toThrow(/^KEYS:1: .*input-only script/);
  await expect(openDemo('<html>Not found</html>')).rejects.toThrow('holds no screens');
});

test('the status line follows the image and the pop-up mode', () => {
  const player = new Player(demo, { popups: false });
  expect(player.state.statusLine).toBe('Screen# 0001/0003  KEY: <OUTPUT>  Journal OFF  Pop-ups OFF  autoDoc OFF');
  expect(player.state.popups).toEqual([]);
  player.togglePopups();
  expect(player.state.popups).toMatchObject([{ row: 3, column: 6, lines: ['Give a count'] }]);
  player.next();
  expect(player.state.statusLine).toBe('Screen# 0002/0003  KEY: PF3  Journal OFF  Pop-ups ON  autoDoc OFF');
});

test('a move past either end stops there with a message, which the next move clears', () => {
  const player = new Player(demo, { start: 2 });
  player.locate(999);
  expect(player.state).toMatchObject({
    position: 3,
    chapter: { title: 'Result' },
    message: expect.stringContaining('last screen'),
  });
  player.previous(2);
  expect(player.state).toMatchObject({ position: 1, chapter: undefined, message: undefined });
  player.previous();
  expect(player.state).toMatchObject({ position: 1, message: 'This is the first screen of the demo.' });
});

test('a listener hears each change until it is removed', () => {
  const player = new Player(demo);
  const listener = vi.fn();
  const remove = player.on('change', listener);
  player.next();
  remove();
  player.next();
  expect(listener.mock.calls).toMatchObject([[{ position: 2 }]]);
});

test('a file that a misspelt tag makes invalid is refused with that tag named', async () => {
  await expect(openDemo('<OUPUT>\n<S01>A\n</OUTPUT>\n', { file: 'A' })).rejects.toThrow(
    /^A:2: .*outside a group.*\nA:1: Warning: .*Start the line with <OUTPUT>/,
  );
});
