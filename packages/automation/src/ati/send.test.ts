import { inspect } from 'node:util';
import { attached, screen, update } from '@greenroom/tn3270/testing';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { escape, strokesOf } from './mnemonics.ts';
import { platformOf, program } from './testing/program.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test.each([
  ['AB', 'AB', 'spare', [3, 12]],
  ['ABCDEF', 'ABCD', 'EFare', [4, 12]],
  ['[[x]', '[x]', 'spare', [3, 13]],
  ['[tab][delete]', '', 'pare', [4, 10]],
  ['[newline][curright][right][eraseeof]', '', 'sp', [4, 12]],
  ['[curdown]X[curup][curleft]Y', 'Y', 'Xpare', [3, 11]],
  ['[down][down][up]Z[home]1[backtab]2', '2', 'Zpare', [3, 11]],
  ['[TAB][insert][insert]X[reset]Y', '', 'XYpare', [4, 12]],
  ['A[eraseinput]', '', '', [3, 10]],
])('%s is typed as at the keyboard', async (text, code, note, cursor) => {
  const { ati, terminal } = program();
  expect(await ati.send(text)).toBe(0);
  expect([terminal.fieldAt(3, 10).text, terminal.fieldAt(4, 10).text]).toEqual([code, note]);
  expect([ati.currow, ati.curcol, ati.sendstr, ati.keylock]).toEqual([...cursor, text, '0']);
});

test.each(Object.entries({ enter: '7d', clear: '6d', pa3: '6b', pf1: 'f1', pf09: 'f9', pf24: '4c' }))(
  '[%s] sends its AID and locks the keyboard',
  async (name, aid) => {
    const { ati, host } = program();
    expect(await ati.send(`[${name}]`)).toBe(0);
    expect([host.heard().map((record) => record.slice(0, 2)), ati.keylock]).toEqual([[aid], '1']);
  },
);

test('the screen that is read after a key is the true one, also after Clear and an answer that came at once', async () => {
  const { ati, host } = program();
  for (const [text, shown] of [
    ['A[pf1]', 'A'],
    ['[clear]', ' '],
  ]) {
    ati.scrhas('PARTS');
    await ati.send(text);
    expect(ati.extract(1, [3, 10])).toBe(shown);
    host.send(update());
  }
  ati.scrhas('PARTS');
  host.onMessage = () => host.send(screen().label(3, 10, 'B'));
  await ati.send('[enter]');
  expect(ati.extract(1, [3, 10])).toBe('B');
});

test('insert mode ends with its send', async () => {
  const { ati, terminal } = program();
  await ati.send([4, 10], '[insert]');
  await ati.send('X');
  expect(terminal.fieldAt(4, 10).text).toBe('Xpare');
});

test('what a field refuses is left out, and the rest goes on', async () => {
  const { ati, terminal, host, told } = program();
  expect(await ati.send([1, 3], 'no[tab]OK[tab][insert]12[enter]')).toBe(4);
  expect([ati.sendstr, terminal.fieldAt(4, 10).text]).toEqual(['[tab]OK[tab][insert]1[enter]', '1spare']);
  expect(host.heard()).toHaveLength(1);
  expect(told('warning')).toEqual([expect.stringMatching(/WARNING 4.*You cannot type here/)]);
});

test('a mistake does not leave the keyboard locked, nor does one that a person left stop a send', async () => {
  const { ati, terminal } = program();
  expect([await ati.send([1, 3], 'X'), ati.keylock]).toEqual([4, '0']);
  terminal.type('X');
  expect([ati.keylock, await ati.send([3, 10], 'X')]).toEqual(['1', 0]);
});

test('a send ends at its first control key', async () => {
  const { ati, host } = program();
  expect([await ati.send('A[enter]B[enter]'), ati.sendstr, host.heard().length]).toEqual([4, 'A[enter]', 1]);
});

test('sends wait for the keyboard, each for a screen of its own', async () => {
  const { ati, host } = program();
  const sends = Promise.all(['[pa1]', '[pa2]', '[pa3]'].map((key) => ati.send(key)));
  for (const aid of ['6c', '6e', '6b']) {
    await vi.advanceTimersByTimeAsync(1000);
    expect(host.heard()).toEqual([aid]);
    host.send(update());
  }
  expect(await sends).toEqual([0, 0, 0]);
  expect(vi.getTimerCount()).toBe(0);
});

test('a keyboard that stays locked for KEYUNLOCK drops the session', async () => {
  const { ati, host } = program();
  ati.keyunlock = 3;
  await ati.send('[enter]');
  host.send(update({ restoreKeyboard: false }));
  const sending = ati.send('A');
  await vi.advanceTimersByTimeAsync(2999);
  expect(ati.sessions).toBe('S1');
  await vi.advanceTimersByTimeAsync(1);
  expect([await sending, ati.sessions, ati.seslost, ati.sendstr]).toEqual([14, '', 'S1', '']);
  expect(ati.ses_exc).toMatchObject({ lock: 'system', message: expect.stringContaining('KEYUNLOCK') });
});

test('a host that is lost ends the wait for the keyboard', async () => {
  const { ati, terminal } = program();
  await ati.send('[enter]');
  const sending = ati.send('A');
  terminal.detach();
  expect(await sending).toBe(12);
});

test('[reset] at the start, and [attn], do not wait for the keyboard', async () => {
  const { ati, host } = program();
  await ati.send('[pa1]');
  expect([await ati.send('[reset][pa2]'), await ati.send('[attn]')]).toEqual([0, 0]);
  expect(host.heard()).toEqual(['6c', '6e', '6c', 'ff f3']);
});

test('[reset] at the start still waits for 3270 mode', async () => {
  const { ati } = platformOf();
  const terminal = attached();
  ati.attach('S1', terminal);
  const sending = ati.send('[reset]A');
  terminal.host.agreeTn3270().send(screen());
  expect([await sending, terminal.lines]).toEqual([0, ['A']]);
});

test('[reset] before the control key silences the warnings, also that of the log-off', async () => {
  const { ati, terminal, told } = program();
  expect(await ati.send([1, 3], 'OFF[reset][enter]')).toBe(4);
  terminal.detach();
  expect([await ati.wait(1), await ati.send('OFF[reset]'), told('warning')]).toEqual([12, 12, []]);
});

test('a password reaches the host and nothing else', async () => {
  const { ati, host, heard } = program();
  await ati.set('PIN', 'qzqzqzqz');
  await ati.send([1, 3], ati.value('PIN'));
  await ati.send([4, 14], `ab${ati.value('PIN').slice(2)}[enter]`);
  expect([ati.sendstr, ati.scrhas('q'), ati.extract(6, [5, 10])]).toEqual(['ab[hidden][enter]', false, '      ']);
  expect(host.heard()[0]).toContain('98 a9 98 a9 98 a9');
  host.send(update());
  const errors = [await ati.send('qz[qz]').catch(String), await ati.send('qz東').catch(String)];
  await ati.drop('SESSION');
  await ati.send('qzqz');
  expect(errors).toEqual([expect.stringContaining('character 3'), expect.stringContaining('code page')]);
  expect(inspect([heard.filter(([, name]) => name !== 'scrhas'), errors], { depth: 9 })).not.toContain('qz');
});

test('bad arguments are refused before anything is typed', async () => {
  const { ati, terminal } = program();
  await expect(ati.send('A[pf25]')).rejects.toThrow('starts no mnemonic');
  await expect(ati.send('A\n')).rejects.toThrow('Write [enter]');
  await expect(ati.send('A[tab]東')).rejects.toThrow('code page lacks');
  await expect(ati.send([25, 1], 'A')).rejects.toThrow('outside the 24x80 screen');
  await expect(ati.send(3, 10, 'A')).rejects.toThrow(TypeError);
  expect(terminal.fieldAt(3, 10).text).toBe('');
});

test('escaped text is typed as it is', () => {
  const pieces = fc.array(fc.constantFrom('[', ']', '[enter]', 'tab', ' '), { minLength: 1 });
  fc.assert(
    fc.property(pieces, (all) => void expect(strokesOf(escape(all.join('')))).toEqual([{ text: all.join('') }])),
  );
});
