import { describe, expect, test } from 'vitest';
import { bindingOf } from './keymap.ts';
import { readKeymap, writeKeymap } from '@greenroom/profile/keymap-file';
import { ACTION_GROUPS } from './names.ts';
import { presetOf, PRESETS } from '@greenroom/profile/presets';
import { ACTIONS, changesOf, withChanges } from '@greenroom/profile/keymap';

const CLEAN = 'Greenroom keymap 1\nControlRight = Enter\nCtrl+Shift+KeyE = EraseEOF\nCtrl+KeyM = Leave\n';
const read = (file: string | Buffer) => readKeymap(Buffer.from(file));

describe.each(Object.entries(PRESETS))('the %s layout', (name, keymap) => {
  test('has a key for every action', () => {
    expect(ACTIONS.filter((action) => !bindingOf(keymap, action))).toEqual([]);
  });

  test('comes back the same from its file and from storage', () => {
    expect(read(writeKeymap(keymap))).toEqual(keymap);
    expect(presetOf(withChanges(changesOf(keymap)))).toBe(name);
  });
});

test('the editor lists every action', () => {
  expect(ACTION_GROUPS.flatMap(({ actions }) => actions.map(([action]) => action)).sort()).toEqual(ACTIONS.toSorted());
});

test('a removed binding stays away, and a new one is the one shown', () => {
  const keymap = withChanges(changesOf(read(CLEAN)));
  expect(keymap.F1).toBeUndefined();
  expect(bindingOf(withChanges({ ScrollLock: 'Clear' }), 'Clear')).toBe('ScrollLock');
});

test.each([
  ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['CR alone and a DOS end mark', `${CLEAN.replaceAll('\n', '\r')}\x1a`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['a Windows code page', Buffer.from(`# Büro\n${CLEAN.replaceAll(' ', '\xa0')}`, 'latin1')],
  [
    'names as people say them',
    '\nGREENROOM KEYMAP 1\nRight Ctrl=enter\n\tshift + control + e = Erase EOF # x\nctrl+m=leave',
  ],
])('a file with %s reads as a clean one', (_, file) => {
  expect(read(file)).toEqual({ ControlRight: 'Enter', 'Ctrl+Shift+KeyE': 'EraseEOF', 'Ctrl+KeyM': 'Leave' });
});

test.each([
  ['', 'This is not a keymap'],
  ['Greenroom keymap 2', 'has version 2, and this Greenroom reads version 1'],
  ['Greenroom keymap 1\nF1 = PF1', 'no key that leaves the terminal'],
  [`${CLEAN}F1 = PF25`, 'Line 5: There is no action "PF25".'],
  [`${CLEAN}Alt+Banana = PF1`, 'Line 5: There is no key "Banana".'],
  [`${CLEAN}F1 PF1`, 'Line 5: A binding looks like'],
  [`${CLEAN}Ctrl+M = PF1`, 'Line 5: Ctrl+KeyM is already Leave.'],
  [`${CLEAN}Shift+A = PF1`, 'Line 5: That key types a character.'],
  [`${CLEAN}Ctrl+V = PF1`, 'Line 5: The browser reserves that chord'],
  [`${CLEAN}Alt+ControlRight = PF1`, 'Line 5: ControlRight can be bound only by itself.'],
  [CLEAN.padEnd(100_001), 'over 100 KB'],
])('a faulty file is refused with its cause (%#)', (file, message) => {
  expect(() => read(file)).toThrow(message);
});

// A reader that searches a run again from each of its characters needs minutes for these, and so passes the time limit.
test.each(['\t', '\r', '\0'])('a long run of %j is refused at once, with the line', (character) => {
  const line = character === '\r' ? 99_005 : 5;
  for (let count = 0; count < 20; count++) {
    expect(() => read(`${CLEAN}${character.repeat(99_000)}x`)).toThrow(`Line ${line}: A binding looks like`);
  }
});
