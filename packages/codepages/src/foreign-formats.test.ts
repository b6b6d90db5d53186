import { expect, test } from 'vitest';
import { explainForeignFormat, foreignFormatOf } from './foreign-formats.ts';

test.each([
  ['x3270-keymap', '! Mine\nx3270.keymap.mine: #override \\\n  <Key>Prior: PF(7)\n'],
  ['x3270-keymap', 'c3270.keymap: mine\n'],
  ['x3270-keymap', '!description: Mine\nRightCtrl<Key>CTRL: Enter()\n'],
  ['x3270-keymap', 'Ctrl<Key>a <Key>c: Clear\n'],
  ['x3270-trace', '20250102.030405.678 Trace started\n Command: x3270\nx3270.keymap: mine\n'],
  ['x3270-trace', 'Connected to prod, port 23.\n< 0x0   fffd18\nRCVD DO TERMINAL TYPE\n'],
  ['pcomm-keymap', '[Profile]\nID=KMP\nVersion=5\n[Keyboard]\n'],
  ['pcomm-keymap', '[Keyboard]\nS-KEY110=[sys req]\n'],
  ['pcomm-profile', '[Profile]\nID=WS\n[Keyboard]\nDefaultKeyboard=C:\\mine.kmp\n'],
  ['pcomm-macro', '[PCOMM SCRIPT HEADER]\nLANGUAGE=VBSCRIPT\n'],
  ['pcomm-macro', 'Description =\n"tso\n[enter]\n[wait inp inh]\n'],
  ['host-on-demand-macro', '<?xml version="1.0"?><HAScript name="logon">\n</HAScript>\n'],
])('%s is known by its content: %j', (kind, text) => {
  expect(foreignFormatOf(text)?.kind).toBe(kind);
  expect(foreignFormatOf(`\uFEFF${text.replaceAll('\n', ' \r\n')}`)?.kind).toBe(kind);
});

test.each([
  '',
  'Greenroom keymap 1\nAlt+KeyC = Clear\n',
  '[Profile]\nID=7\nKEY1=abc\n',
  '<ListBucketResult>\n<Key>notes.txt</Key>\n</ListBucketResult>',
  'Press [enter] to go on.',
])('other text is no foreign format: %j', (text) => {
  expect(foreignFormatOf(text)).toBeUndefined();
});

test('the message names the format and the way forward', () => {
  expect(explainForeignFormat(foreignFormatOf('<HAScript>')!)).toMatch(
    /^This is a Host On-Demand macro\. .*Record the same steps/,
  );
});
