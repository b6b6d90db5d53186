import { screen, update } from '@greenroom/tn3270/testing';
import { linesOf } from '@greenroom/tn3270';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { OFF, ON } from './keywords.ts';
import { platformOf, program } from './testing/program.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const saying = (text, options?) => screen(options).label(2, 2, text);

/** The outcome, and how many milliseconds it took. */
async function timed(promise) {
  const start = performance.now();
  const outcome = promise.catch((error) => error).then((value) => [value, performance.now() - start]);
  await vi.runAllTimersAsync();
  return outcome;
}

describe('wait', () => {
  test.each([
    [[2], 2],
    [[0.25, false], 0.25],
    [['7'], 7],
    [['1:30'], 90],
    [['1:00:01', () => false], 3601],
    [[], 120],
    [[-1], 0],
  ])('%j runs out after %d s', async (args, seconds) => {
    expect(await timed(program().ati.wait(...args))).toEqual([0, seconds * 1000]);
  });

  test('the screen ends it at once, whatever WAITSLEEP is', async () => {
    const { ati, host } = program();
    ati.waitsleep = 99;
    setTimeout(() => host.send(saying('DONE')), 30);
    expect(await timed(ati.wait(() => ati.scrhas('DONE')))).toEqual([1, 30]);
    expect([ati.rc, ati.hitrow]).toEqual([1, 2]);
  });

  test('a condition that no screen affects is tested every WAITSLEEP', async () => {
    const { ati } = program();
    ati.waitsleep = 2;
    expect(await timed(ati.wait(Infinity, () => ati.age >= 3))).toEqual([1, 4000]);
  });

  test('a wait of no time still lets the host in', async () => {
    const { ati, host } = program();
    setTimeout(() => host.send(saying('DONE')), 0);
    expect(await timed(ati.wait(0, () => ati.scrhas('DONE')))).toEqual([1, 0]);
  });

  test('a lost host ends it with one warning, unless its last screen is the one wanted', async () => {
    for (const [text, rc, warnings] of [
      ['BYE', 1, 0],
      ['MENU', 12, 1],
    ]) {
      const { ati, terminal, told } = program();
      setTimeout(() => (terminal.host.send(saying('BYE')), terminal.detach()), 5);
      expect(await timed(ati.wait(() => ati.scrhas('X1') || ati.scrhas(text)))).toEqual([rc, 5]);
      expect(told('warning')).toHaveLength(warnings);
    }
  });

  test('dropping its session ends it, and it does not move on to the next', async () => {
    const { ati } = platformOf();
    await ati.set('SESSION', 'A');
    await ati.set('SESSION', 'B');
    setTimeout(() => ati.drop('SESSION'), 5);
    expect(await timed(ati.wait(9))).toEqual([12, 5]);
  });

  test('without a session it sleeps, but gives 12 for a look at the screen', async () => {
    const { ati } = platformOf();
    expect(await timed(ati.wait(2))).toEqual([0, 2000]);
    expect(await timed(ati.wait(2, () => ati.scrhas('A')))).toEqual([12, 0]);
  });

  test('under ONERROR a condition that times out throws, with the screen and the lock', async () => {
    const { ati, told } = program();
    await ati.set('ONERROR', true);
    await ati.send('[enter]');
    expect(await timed(ati.wait(1))).toEqual([0, 1000]);
    const [error] = await timed(ati.wait(1, false));
    expect(error).toMatchObject({
      name: 'AtiError',
      lock: 'waiting',
      message: expect.stringContaining('not answered'),
    });
    expect([linesOf(error.screen)[0], told('error')]).toEqual([expect.stringContaining('PARTS'), [error.message]]);
  });

  test('bad arguments are named', async () => {
    const { ati } = program();
    await expect(ati.wait('READY')).rejects.toThrow('[[hh:]mm:]ss');
    await expect(ati.wait(1, 'READY')).rejects.toThrow('A condition is');
    await expect(ati.wait(() => true, 1)).rejects.toThrow('time first');
    await expect(ati.wait(async () => false)).rejects.toThrow('cannot be async');
    await expect(ati.waitFirst(1, {})).rejects.toThrow('named conditions');
    await expect(ati.waitFirst({ menu: 7 })).rejects.toThrow('"menu"');
  });
});

describe('waitFirst', () => {
  const outcomes = { menu: 'MENU', refused: /E\d+ .*?(?= {2})/g };

  test('it passes over the old screen and an interim one, and names what came', async () => {
    const { ati, host } = program(saying('E1 OLD'));
    await ati.send('[enter]');
    setTimeout(() => host.send(saying('ONE MOMENT')), 10);
    setTimeout(() => host.send(saying('E2 REFUSED')), 210);
    expect(await timed(ati.waitFirst(5, outcomes))).toEqual([{ rc: 1, matched: 'refused' }, 210]);
    expect([ati.hitstr, ati.hitrow, ati.hitcol]).toEqual(['E2 REFUSED', 2, 2]);
  });

  test('of two that hold, the first listed wins', async () => {
    const { ati } = program();
    expect((await ati.waitFirst({ no: () => false, ready: 'READY', parts: 'PARTS' })).matched).toBe('ready');
  });

  test('a time-out and a loss tell the screen and the reason', async () => {
    const { ati, terminal } = program();
    await ati.send('[enter]');
    terminal.host.send(saying('BUSY', { restoreKeyboard: false }));
    const [late] = await timed(ati.waitFirst(5, outcomes));
    expect(late).toMatchObject({ rc: 0, matched: undefined, lock: 'system' });
    terminal.detach();
    const lost = await ati.waitFirst(5, outcomes);
    expect(lost).toMatchObject({ rc: 12, lock: 'disconnected', message: expect.stringContaining('S1 is lost') });
    expect([late, lost].map((result) => linesOf(result.screen)[1].trim())).toEqual(['BUSY', 'BUSY']);
  });
});

describe('when', () => {
  test('blocks start off, run by priority, and keep the priority last given', async () => {
    const { ati, host } = program();
    const ran = [];
    const [a, b, c] = [...'abc'].map((name) =>
      ati.when(
        () => ati.scrhas('GO'),
        () => ran.push(name),
      ),
    );
    await ati.when(a, 5, ON);
    await ati.when(a, OFF);
    await ati.when(a, ON);
    await ati.when(b, ON);
    host.send(saying('GO'));
    expect([await ati.wait(() => ran.length > 0), ran, a.priority, c.active]).toEqual([1, ['b', 'a'], 5, false]);
    await expect(ati.when(c, 6, ON)).rejects.toThrow('from 1 to 5');
  });

  test('a block is tested when it is turned on, and no other while it runs', async () => {
    const { ati } = program();
    const ran = [];
    const inner = ati.when(true, () => ran.push('inner'));
    const outer = ati.when(true, async () => {
      await ati.when(outer, OFF);
      await ati.when(inner, ON);
      await ati.wait(3);
      ran.push('outer');
    });
    await timed(ati.when(outer, ON));
    await ati.wait(() => ran.length > 1);
    expect(ran).toEqual(['outer', 'inner']);
  });

  test('a block presses its key once for each screen, however slow the host is', async () => {
    const { ati, host } = program(saying('MORE'));
    const pages = ['MORE', 'MORE', 'END'];
    host.onMessage = () => setTimeout(() => host.send(saying(pages.shift())), 2500);
    await ati.when(
      ati.when(
        () => ati.scrhas('MORE'),
        () => ati.send('[pa2]'),
      ),
      ON,
    );
    expect(await timed(ati.wait(() => ati.scrhas('END')))).toEqual([1, 7500]);
    expect(host.heard()).toEqual(['6e', '6e', '6e']);
  });

  test('a block that types does not wake itself, and one that was busy sees what came meanwhile', async () => {
    const { ati, host } = program();
    const seen = [];
    const block = ati.when(true, async () => {
      seen.push(ati.extract(3, [20, 2]));
      await ati.send([3, 10], 'A');
      if (seen.length === 2) host.send(update().label(20, 2, 'NEW'));
    });
    await ati.when(block, ON);
    await timed(ati.wait(0.5));
    expect(seen).toEqual(['   ', '   ', 'NEW', 'NEW']);
  });

  test('what a block throws ends the wait, and blocks run again afterwards', async () => {
    const { ati } = program();
    let runs = 0;
    await ati.when(
      ati.when(true, () => (++runs === 2 ? Promise.reject(new Error('no')) : undefined)),
      ON,
    );
    await expect(ati.wait(1)).rejects.toThrow('no');
    expect(await ati.wait(() => runs === 3)).toBe(1);
  });

  test("only a shared block runs in another program's waits", async () => {
    const { ati } = program();
    const ran = [];
    const [own, shared] = ['own', 'shared'].map((name) => ati.when(true, () => ran.push(name)));
    ati.share(shared);
    for (const block of [own, shared]) await ati.when(block, ON);
    await ati.newProgram().wait(() => ran.length > 2);
    expect(ran).toEqual(['own', 'shared', 'shared']);
  });
});
