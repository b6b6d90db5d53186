import { linesOf } from '@greenroom/tn3270';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Clipboard, openDemo, Player } from './index.ts';

const output = (text, more = '') => `<OUTPUT>\n<S01>${text}\n${more}</OUTPUT>\n`;
const input = (text, more = '') => `<INPUT>\n<KEY>ENTER\n<I(2,1)>"${text}"\n${more}</INPUT>\n`;
const twenty = await openDemo(Array.from({ length: 20 }, (_, index) => output(`Page ${index + 1}`)).join(''));

describe('commands', () => {
  test.each([
    ['', 6],
    ['n', 6],
    ['N 12', 17],
    ['next12', 17],
    ['P', 4],
    ['Prev 3', 2],
    ['P 12', 1],
    ['L 1', 1],
    ['loc 007', 7],
    ['L 999', 20],
    [' l 3 ; n 2;', 5],
    ['L 3;END;L 9', 3],
  ])('"%s" goes from screen 5 to %i', async (line, position) => {
    const player = new Player(twenty, { start: 5 });
    expect(await player.run(line)).toMatchObject({ ok: true });
    expect(player.state.position).toBe(position);
  });

  test.each([
    ['JUMP 3', '“JUMP” is not a command'],
    ['N;constructor', '“constructor” is not a command'],
    ['L', 'Write Locate nnn.'],
    ['N 0', '“0” does not fit'],
    ['N -1', '“-1” does not fit'],
    ['A 9999', 'at most 3600 seconds'],
    ['F ISPF MODE', 'in quotes'],
    ["F 'ISPF MODE", 'A quote is not closed'],
    ["F ''", 'Something is missing'],
    ['RFIND', 'nothing to repeat'],
    ['SPASTE KEEP DELETE', 'Write SPASTE [DELETE|KEEP].'],
    ['SPASTE', 'only in the editor'],
    [`F ${"'".repeat(4001)}x`, 'A quote is not closed'],
  ])('a wrong command moves nothing and says why (%#)', async (line, message) => {
    const player = new Player(twenty, { start: 5 });
    expect(await player.run(line)).toEqual({
      ok: false,
      failure: 'refused',
      message: expect.stringContaining(message),
    });
    expect(player.state).toMatchObject({ position: 5, failed: true });
  });

  test('POP, Journal and autoDoc switch their modes, and the logs get the images viewed meanwhile', async () => {
    const player = new Player(twenty);
    await player.run('pop;j;N;autodoc;N;P');
    expect(player.state.statusLine).toBe('Screen# 0002/0020  KEY: <OUTPUT>  Journal ON  Pop-ups OFF  autoDoc ON');
    await player.run('JOURNAL OFF;D;L 9');
    expect(player.journal.entries.map(({ image }) => image)).toEqual([1, 2, 3, 2]);
    expect(player.autoDoc.images).toEqual([2, 3]);
  });

  test('SCUT takes the images that end at the current one, or as many as there are', async () => {
    const clipboard = new Clipboard();
    const result = await new Player(twenty, { clipboard }).run('L 17;SCUT 3;L 2;scut box 5');
    expect(result.message).toBe('Cut screens 1 to 2. The clipboard holds 5 screens.');
    const cuts = (await clipboard.take()).map(({ screen, box }) => `${linesOf(screen)[0].trim()} ${box}`);
    expect(cuts).toEqual(['Page 15 false', 'Page 16 false', 'Page 17 false', 'Page 1 true', 'Page 2 true']);
  });

  test('a cut that cannot be copied elsewhere stands, and says so', async () => {
    const clipboard = new Clipboard(undefined, () => Promise.reject(new Error('Not copied.')));
    const player = new Player(twenty, { clipboard });
    expect(await player.run('SCUT')).toEqual({ ok: true, message: 'Cut screen 1. Not copied.' });
    expect([player.state.failed, (await clipboard.take()).length]).toEqual([true, 1]);
  });

  test('SPASTE deletes unless told to keep', async () => {
    const paste = vi.fn(async () => {});
    await new Player(twenty, { paste }).run('SPASTE;spaste keep;SPASTE DELETE');
    expect(paste.mock.calls).toEqual([[{ keep: false }], [{ keep: true }], [{ keep: false }]]);
  });
});

describe('automatic play', async () => {
  const order = await openDemo(
    output('Ask') + input('A注C', '<THINK>00.04.000\n') + output('Done', '<RESPONSE>00.00.300\n'),
  );
  const paused = await openDemo(output('1') + output('2', '<PAUSE>\n') + output('3') + output('4'));
  beforeEach(() => void vi.useFakeTimers({ now: 0 }));
  afterEach(() => void vi.useRealTimers());

  /** When play reaches the last image, to the nearest 10 ms. */
  function timeToEnd(player, start) {
    let reached;
    player.on('change', ({ position }) => position === player.demo.imageCount && (reached ??= Date.now()));
    start();
    vi.runAllTimers();
    return Math.round(reached / 10) * 10;
  }

  test.each(['A5', 'A05', 'auto 5'])('%s moves on every five seconds, until Attention', async (line) => {
    const player = new Player(twenty);
    await player.run(line);
    vi.advanceTimersByTime(14_999);
    expect(player.state).toMatchObject({ position: 3, playback: 'playing', zoom: false });
    player.stop();
    expect(vi.getTimerCount()).toBe(0);
  });

  test('AZ zooms for as long as it plays', async () => {
    const player = new Player(twenty);
    await player.run('AZ 3');
    vi.advanceTimersByTime(3000);
    expect(player.state).toMatchObject({ position: 2, zoom: true });
    player.stop();
    expect(player.state.zoom).toBe(false);
    await player.run('AZ3');
    vi.runAllTimers();
    expect(player.state).toMatchObject({ position: 20, zoom: false, message: expect.stringContaining('last') });
  });

  test.each([
    [{ option: 2 }, 0],
    [{ option: 3 }, 4300],
    [{ option: 3, percent: 50 }, 2300],
    [{ option: 4, time: 750 }, 1050],
    [{ option: 4, time: 750, percent: 200 }, 1800],
  ])('with %o a transaction takes %i ms, the response included', (thinkTime, time) => {
    const player = new Player(order, { thinkTime });
    expect(timeToEnd(player, () => player.begin())).toBe(time);
  });

  test('option 1 waits for the viewer', () => {
    new Player(order).begin();
    expect(vi.getTimerCount()).toBe(0);
  });

  test('the speed divides the time', () => {
    const player = new Player(order, { thinkTime: { option: 3 } });
    player.begin();
    expect(timeToEnd(player, () => player.setSpeed(2))).toBe(2150);
  });

  test.each([
    [true, ['', 'A', 'A注', 'A注C']],
    [false, ['A注C']],
  ])('with animation %s, input shows as %o in the same time', (animateTyping, expected) => {
    const player = Object.assign(new Player(order, { thinkTime: { option: 3 } }), { animateTyping });
    const seen = [];
    player.on('change', ({ position, shown }) => position === 2 && seen.push(linesOf(shown.screen)[1].trim()));
    expect(timeToEnd(player, () => player.begin())).toBe(4300);
    expect(seen).toEqual(expected);
  });

  test('a pause waits for the viewer, and Enter goes on playing', async () => {
    const player = new Player(paused, { thinkTime: { option: 2 } });
    player.begin();
    vi.runAllTimers();
    expect(player.state).toMatchObject({ position: 2, playback: 'waiting' });
    await player.run('');
    vi.runAllTimers();
    expect(player.state).toMatchObject({ position: 4, playback: 'stopped' });
  });

  test('Play leaves time to read a pop-up', async () => {
    const player = new Player(await openDemo(output('1', `<POP>3,3\n${'word '.repeat(30)}\n</POP>\n`) + output('2')));
    expect(timeToEnd(player, () => player.play())).toBeGreaterThan(8000);
  });

  test('a listener can stop play', () => {
    const player = new Player(twenty, { thinkTime: { option: 2 } });
    player.on('change', ({ position, playback }) => position === 4 && playback === 'playing' && player.stop());
    player.begin();
    vi.runAllTimers();
    expect(player.state.position).toBe(4);
  });

  test('in a batch, the next command waits for Auto to end', async () => {
    const result = new Player(twenty, { batch: true }).run('A1;SCUT');
    await vi.runAllTimersAsync();
    expect((await result).message).toContain('Cut screen 20.');
  });
});
