import { KEYS } from '@greenroom/tn3270';
import { expect, test } from 'vitest';
import { bindingOf, chordOf, DEFAULT_KEYMAP } from './keymap.ts';

test('every 3270 key has a binding', () => {
  expect(KEYS.filter((key) => !bindingOf(DEFAULT_KEYMAP, key))).toEqual([]);
});

test.each([
  ['follows the physical key', { code: 'Digit1', key: '&', altKey: true }, 'Alt+Digit1'],
  ['follows the letter on the key', { code: 'KeyQ', key: 'a', ctrlKey: true }, 'Ctrl+KeyA'],
  ['follows the place in another alphabet', { code: 'KeyC', key: 'с', ctrlKey: true }, 'Ctrl+KeyC'],
  ['tells the two Enter keys apart', { code: 'NumpadEnter', key: 'Enter' }, 'NumpadEnter'],
  ['takes the number pad without Num Lock as cursor keys', { code: 'Numpad4', key: 'ArrowLeft' }, 'ArrowLeft'],
  ['takes a soft key by its meaning', { code: '', key: 'Enter' }, 'Enter'],
])('a chord %s', (_, stroke, chord) => {
  expect(chordOf(stroke)).toBe(chord);
});
