import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { changesOf } from '@greenroom/profile/keymap';
import { readKeymap, writeKeymap } from '@greenroom/profile/keymap-file';
import { DEFAULT_KEYMAP } from '../keymap.ts';
import { PRESETS } from '@greenroom/profile/presets';
import { importKeymap } from './import.ts';

const read = (text, options?) => importKeymap(Buffer.from(text), options);
const changes = (text, options?) => changesOf(read(text, options).keymap);
const leftOut = (text) => read(text).leftOut.map(({ line, what, reason }) => `${line} ${what}: ${reason}`);

const RESOURCES = String.raw`! Orders desk
x3270.model: 3279-4
x3270.keymap: pad,desk,rlx
x3270.keymap.desk: #override \
  <Key>Return:   Newline() \n\
  Shift<Key>F5:  String("kelp\n") \n <Key>End: \
     EraseEOF()
x3270.keymap.desk.3270: <Key>Return: Tab()
x3270.keymap.desk.nvt: <Key>F2: Clear()
x3270.keymap.pad: \
  <Key>KP_7: PF(13) \n\
  <Key>End: Home() \n\

x3270.keymap.spare: <Key>F1: Clear()
`;

const KMP = `[Profile]
ID=KMP
Version=5
[KEYBOARD]
KEY43=[enter/ctrl]
S-KEY43=[newline]
KEY64=[dead]
C-KEY48=[edit-copyappend]
A-KEY112=[pf13]
KEY110=[sys req]
KEY106=[tab field]
KEY85=macro orders
A-KEY31='¢'
KEY108=[field exit]
KEY96=[up]
KEY200=[clear]
C-KEY49=[edit-paste]
`;

describe('An x3270 keymap', () => {
  test('gives the keymaps that are in use, of which the later wins, and lists the rest by line', () => {
    expect(changes(RESOURCES)).toEqual({ Enter: 'Tab', 'Shift+F5': null, End: 'EraseEOF', Numpad7: 'PF13' });
    expect(leftOut(RESOURCES)).toEqual([
      '3 Keymap rlx: It is named, but is not in this file.',
      '5 Enter: Another line has the same key, and takes precedence.',
      '6 Shift+F5: A key cannot be made to type text. The key now does nothing.',
      '9 Keymap desk.nvt: Line mode has no keys of its own.',
      '12 End: Another line has the same key, and takes precedence.',
      "14 Keymap spare: The file's keymap setting does not name it.",
    ]);
  });

  test.each([
    ['Alt Shift<Key>Prior: PA("2")', { 'Alt+Shift+PageUp': 'PA2' }],
    ['x3270.keymap.a: !~Shift Ctrl <KeyPress> e: eraseeof', { 'Ctrl+KeyE': 'EraseEOF' }],
    [':Alt<Key>E: PF 3', { 'Alt+Shift+KeyE': 'PF3' }],
    ['Meta<Key>minus: Scroll(Backward)', { 'Alt+Minus': 'ScrollBack' }],
    ['<KeyRelease>Control_L: Reset()', { ControlLeft: 'Reset' }],
    ['<Key>Delete: BackSpace() Delete()', { Delete: 'Erase' }],
    ['<Key>BackSpace: BackSpace()', { Backspace: 'Left' }],
    ['<Key>Pause: ignore()', { Pause: null }],
    ['<Key>KP_Add: Toggle(insertMode)', { NumpadAdd: 'Insert' }],
    ['LeftCtrl<Key>CTRL: Reset', { ControlLeft: 'Reset' }],
    ['Enhanced<Key>RETURN: Newline', { NumpadEnter: 'Newline' }],
    ['CtrlShift<Key>NUMPAD1: Dup', { 'Ctrl+Shift+Numpad1': 'Dup' }],
    ['c3270.keymap.a: Ctrl<Key>m: Newline', { Enter: 'Newline' }],
    ['<Key>BTAB: Home\n<Key>ENTER: PF(24)', { 'Shift+Tab': 'Home', NumpadEnter: 'PF24' }],
    ['!<Key>F1: Clear\n<Key>F2: Attn', { F2: 'Attn' }],
  ])('takes %j', (text, expected) => {
    expect(changes(text)).toEqual(expected);
    expect(leftOut(text)).toEqual([]);
  });

  test('has Meta on the Command key of a Mac', () => {
    expect(changes('Meta<Key>k: Clear()', { onMac: true })).toEqual({ 'Meta+KeyK': 'Clear' });
  });

  test.each([
    ['Ctrl<Key>a <Key>c: Clear', 'not keys in a row'],
    ['Shift<Btn1Down>: MoveCursor()', 'not the mouse'],
    ['<KeyUp>F1: Clear()', 'released'],
    ['Alt<Key>y: PA(1) PF(3)', 'only one action'],
    ['Alt<Key>y: Key(cent)', 'type text'],
    ['Alt<Key>y: Quit()', 'no action like Quit()'],
    ['Alt<Key>y: PF(25)', 'no action like PF(25)'],
    ['Alt<Key>y: insert-selection(PRIMARY)', 'Paste stays'],
    ['<Key>XF86Tools: PA(1)', 'does not know that key'],
    ['<Key>constructor: PA(1)', 'does not know that key'],
    ['Lock<Key>F1: PA(1)', 'only Ctrl, Alt, Shift and Meta'],
    ['<Key>KP_Home: PA(1)', 'Num Lock'],
    ['<Key>y: PA(1)', 'types a character'],
    ['Alt<Key>F4: DeleteField()', 'browser reserves'],
    ['Ctrl<Key>m: Enter()', 'leaves the terminal'],
    ['#include "more"', 'Only the file'],
    ['<Key>F1 Clear()', 'not understood'],
  ])('leaves out %j', (line, reason) => {
    const text = `<Key>F2: PF(2)\n${line}`;
    expect(leftOut(text)).toEqual([expect.stringContaining(reason)]);
    expect(read(text)).toMatchObject({ keymap: DEFAULT_KEYMAP, taken: 1 });
  });
});

test('A PCOMM keymap changes the PCOMM layout', () => {
  const { ControlRight, NumpadEnter, PageUp, ...kept } = PRESETS.PCOMM;
  expect([ControlRight, NumpadEnter, PageUp]).toEqual(['Enter', 'Enter', 'PF7']);
  expect(read(KMP).keymap).toEqual({
    ...kept,
    Enter: 'Enter',
    'Ctrl+KeyC': 'CopyAppend',
    'Alt+F1': 'PF13',
    Escape: 'SysReq',
    NumpadAdd: 'Tab',
    'Alt+KeyA': undefined,
  });
  expect(leftOut(KMP)).toEqual([
    '12 PgUp: A key cannot run a PCOMM macro. The key now does nothing.',
    '13 Alt+A: A key cannot be made to type text. The key now does nothing.',
    '14 Num Enter: Greenroom has no action like [field exit]. The key now does nothing.',
    '15 Num 8: Without Num Lock, the number pad acts as the cursor keys do.',
    '16 KEY200: Greenroom does not know that key.',
    '17 Ctrl+V: The browser reserves that chord.',
  ]);
});

test.each([RESOURCES, KMP])('A file as Windows saves it gives the same: %#', (text) => {
  const saved = Buffer.from(`\ufeff${text.replaceAll('\n', ' \r\n')}\x1a`, 'utf16le');
  expect(importKeymap(saved)).toEqual(read(text));
});

test('Text that a key would type is never shown, since it may be a password', () => {
  const x3270 = ['String("kelp")', 'String kelp tea', 'Macro(kelp)', 'String("a:kelp', 'Home() String(kelp)'];
  const files = [...x3270.map((action) => `<Key>F1: ${action}`), '<Key>F1: Clear\n<Key>F2 String("kelp:")'];
  for (const text of [...files, "ID=KMP\nKEY112='kelp'\nKEY113=kelp[enter]\nkelp"]) {
    expect(leftOut(text).length).toBeGreaterThan(0);
    expect(leftOut(text).join()).not.toContain('kelp');
  }
});

test.each([
  ['[Profile]\nID=WS\n[Keyboard]\nDefaultKeyboard=a.kmp', /^This is a PCOMM session profile .*DefaultKeyboard/],
  ['<HAScript name="a">', /^This is a Host On-Demand macro\. .*Record/],
  ['< 0x0   fffd18\n'.repeat(10_000), /^This is an x3270 trace\. .*greenroom import/],
  ['<Key>F1: Clear\n'.repeat(10_000), /over 100 KB/],
  ['Greenroom keymap 1\n<Key>F1: Clear', /^Line 2: /],
  ['Dear all', /not a keymap of Greenroom, x3270 or PCOMM/],
])('Another file is refused by name: %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('Whatever is imported can be exported and read again', () => {
  const words = [...RESOURCES.split(/\b/), ...KMP.split(/\b/), 'Ctrl', 'Meta', 'Control_R', 'm', '__proto__'];
  const text = fc.tuple(fc.constantFrom(RESOURCES, KMP), fc.nat(), fc.array(fc.constantFrom(...words)));
  fc.assert(
    fc.property(text, ([file, at, inserted]) => {
      const cut = 60 + (at % (file.length - 60));
      const { keymap } = read(file.slice(0, cut) + inserted.join('') + file.slice(cut));
      expect(readKeymap(Buffer.from(writeKeymap(keymap)))).toEqual(keymap);
    }),
  );
});
