import { describe, expect, test } from 'vitest';
import { isAidKey, KEYS } from '../index.ts';
import { attached, bound, connected, form, screen, update } from '../testing/terminal.ts';
import { MAX_TYPE_AHEAD } from './keyboard.ts';

function waiting(options?) {
  const terminal = bound(form({ length: 9 }), options);
  terminal.submit();
  return terminal;
}

describe('AID keys', () => {
  const sentBy = (key) => connected(form({ length: 1, text: 'A', modified: true })).submit(key);

  test('Enter and the PF keys send their code, the cursor and the modified fields', () => {
    const codes = '7d f1 f2 f3 f4 f5 f6 f7 f8 f9 7a 7b 7c c1 c2 c3 c4 c5 c6 c7 c8 c9 4a 4b 4c'.split(' ');
    const keys = KEYS.filter((key) => isAidKey(key) && !/Clear|PA/.test(key));
    expect(keys.map(sentBy)).toEqual(codes.map((code) => `${code} 40 c1 11 40 c1 c1`));
  });

  test('Clear and the PA keys send their code alone', () => {
    expect(['Clear', 'PA1', 'PA2', 'PA3'].map(sentBy)).toEqual(['6d', '6c', '6e', '6b']);
  });

  test('Clear erases the screen, fields and all', () => {
    const terminal = connected(form({ length: 1, text: 'A' }));
    terminal.press('Clear');
    expect(terminal.image()).toEqual(connected().image());
  });

  test('each ends insert mode', () => {
    const terminal = connected();
    terminal.pressAll('Insert', 'PF1');
    expect(terminal.status.insert).toBe(false);
  });
});

describe('the lock', () => {
  test('says whether the host has answered, and ends when it restores the keyboard', () => {
    const terminal = waiting();
    expect(terminal.status.lock).toBe('waiting');
    terminal.host.send(update({ restoreKeyboard: false }));
    expect(terminal.status.lock).toBe('system');
    terminal.host.send(update());
    expect(terminal.status.lock).toBeUndefined();
  });

  test.each(['Reset', 'Tab'])('after a mistake refuses typing and Enter until %s', (key) => {
    const terminal = connected(form({ length: 3 }).cursor(5, 5));
    expect([terminal.type('A'), terminal.type('A'), terminal.press('Enter')]).toEqual([
      'protected',
      'locked',
      'locked',
    ]);
    terminal.press(key);
    expect(terminal.status.lock).toBeUndefined();
  });
});

describe('type-ahead', () => {
  test('runs in order when the keyboard unlocks, one screen for each AID key', () => {
    const terminal = waiting();
    const results = [
      terminal.type('A'),
      terminal.press('Enter'),
      terminal.moveCursor({ row: 1, column: 4 }),
      terminal.type('B'),
    ];
    expect(new Set(results)).toEqual(new Set(['queued']));
    expect(terminal.host.send(form({ length: 9 })).heard()).toEqual(['00 00 00 00 01 7d 40 c2 11 40 c1 c1']);
    expect(terminal.status.typedAhead).toBe(2);
    terminal.host.send(form({ length: 9 }));
    expect(terminal.lines).toEqual(['   B']);
  });

  test('waits for the first screen', () => {
    const terminal = attached();
    terminal.type('A');
    terminal.host.agreeTn3270().send(form({ length: 9 }));
    expect(terminal.lines).toEqual([' A']);
  });

  test('is dropped from a mistake on', () => {
    const terminal = waiting();
    terminal.type('A');
    terminal.pressAll('Tab', 'Enter');
    expect(terminal.host.send(screen().label(1, 2, 'NO').cursor(1, 2)).heard()).toEqual([]);
    expect(terminal.status).toMatchObject({ lock: 'protected', typedAhead: 0 });
  });

  test('is dropped by the first Reset, and the second unlocks', () => {
    const terminal = waiting();
    terminal.type('A');
    terminal.press('Reset');
    expect(terminal.status).toMatchObject({ lock: 'waiting', typedAhead: 0 });
    terminal.press('Reset');
    expect(terminal.status.lock).toBeUndefined();
  });

  test('can be turned off, and has a limit', () => {
    expect(waiting({ typeAhead: false }).type('A')).toBe('locked');
    const terminal = waiting();
    expect([terminal.type('A'.repeat(MAX_TYPE_AHEAD)), terminal.type('A')]).toEqual(['queued', 'locked']);
  });

  test('follows the session from one application to the next', () => {
    const terminal = waiting();
    terminal.type('A');
    terminal.host
      .unbind()
      .bind()
      .send(form({ length: 9 }));
    expect(terminal.lines).toEqual([' A']);
  });

  test.each([
    ['the SSCP, after UNBIND', (terminal) => terminal.host.unbind().sscp('>')],
    ['the SSCP, after SysReq', (terminal) => terminal.press('SysReq') && terminal.host.sscp('>')],
    ['a line-mode host', (terminal) => terminal.host.send('3e', { type: 'nvt' })],
  ])('never shows or sends a password to %s', (_, leave) => {
    const terminal = waiting();
    terminal.type('SECRET');
    terminal.press('Enter');
    leave(terminal);
    const records = terminal.host.heard().filter((message) => !message.startsWith('ff'));
    expect([terminal.lines, records, terminal.status.typedAhead]).toEqual([['>'], [], 0]);
  });

  test('does not move the cursor off a screen that has shrunk', () => {
    const terminal = connected('7e c3', { model: 4 });
    terminal.press('Enter');
    terminal.moveCursor({ row: 43, column: 1 });
    terminal.host.send(screen().cursor(2, 2));
    expect(terminal.cursor).toEqual([2, 2]);
  });
});

describe('Cursor Select', () => {
  const choices = (text, display = 'selectable') => screen().label(1, 2, text, { display }).field(1, 9).cursor(1, 4);

  test.each(['selectable', 'bright'])('switches a %s field between ? and >, with its modified tag', (display) => {
    const terminal = connected(choices('?ONE', display));
    terminal.press('CursorSelect');
    expect(terminal.fieldAt(1, 2)).toMatchObject({ text: '>ONE', modified: true });
    terminal.press('CursorSelect');
    expect(terminal.fieldAt(1, 2)).toMatchObject({ text: '?ONE', modified: false });
    expect(terminal.host.heard()).toEqual([]);
  });

  test('on a blank sends the addresses of the fields, and on & sends Enter with their text', () => {
    expect(connected(choices(' A')).submit('CursorSelect')).toBe('7e 40 c3 11 40 c1');
    expect(connected(choices('&A')).submit('CursorSelect')).toBe('7d 40 c3 11 40 c1 50 c1');
  });

  test.each([
    ['?A', 'normal'],
    ['?A', 'hidden'],
    ['XA', 'selectable'],
  ])('on "%s" in a %s field only rings the bell', (text, display) => {
    const terminal = connected(choices(text, display));
    const [bells, before] = [terminal.record('bell'), terminal.image()];
    expect([terminal.submit('CursorSelect'), terminal.image(), bells.length]).toEqual(['', before, 1]);
  });
});
