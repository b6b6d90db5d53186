import { describe, expect, test } from 'vitest';
import { connected, form, screen } from '../testing/terminal.ts';

const threeFields = () =>
  screen().input(1, 2, { length: 9, text: 'AB CD' }).input(1, 21, { length: 2, text: 'EF' }).input(3, 5, { length: 5 });

function at(row, column, record = threeFields(), options = {}) {
  return connected(record.cursor(row, column), options);
}

describe('typing', () => {
  test('replaces text and marks the field modified', () => {
    const terminal = at(1, 3);
    expect([terminal.type('x'), terminal.cursor]).toEqual(['ok', [1, 4]]);
    expect(terminal.fieldAt(1, 2)).toMatchObject({ text: 'Ax CD', modified: true });
  });

  test.each([
    ['an attribute', 1],
    ['protected text', 15],
  ])('on %s is refused', (_, column) => {
    const terminal = at(1, column);
    const before = terminal.image();
    expect([terminal.type('x'), terminal.image()]).toEqual(['protected', before]);
  });

  test('that fills a field skips to the start of the next', () => {
    const terminal = connected('f5 c3 1d 40 13 11 40 c3 1d f0 11 c1 50 1d 40');
    terminal.type('AB');
    expect(terminal.cursor).toEqual([2, 2]);
  });

  test('that fills a field stops in a protected one that does not skip', () => {
    const terminal = connected(form({ length: 1 }).field(1, 3, { protected: true }));
    expect([terminal.type('ABC'), terminal.cursor, terminal.lines]).toEqual(['protected', [1, 4], [' A']]);
  });

  test.each(['A☃', 'A\n', 'A\x1d', 'A\ud800'])('of %j, which the code page lacks in part, types nothing', (text) => {
    const terminal = connected();
    expect([terminal.canType('A'), terminal.canType(text)]).toEqual([true, false]);
    expect([terminal.type(text), terminal.lines, terminal.status.lock]).toEqual(['unmappable', [''], undefined]);
  });

  test('joins a letter and its accent', () => {
    const terminal = connected();
    terminal.type('e\u0301');
    expect(terminal.submit()).toBe('7d 40 c1 51');
  });

  test('Dup ends the field, and Field Mark does not', () => {
    const terminal = at(3, 5);
    terminal.pressAll('FieldMark', 'Dup');
    expect([terminal.lines[2], terminal.submit()]).toEqual(['    ;*', '7d 40 c1 11 c2 e4 1e 1c']);
  });

  test('a numeric field takes letters, unless the numeric lock is on', () => {
    const terminal = connected(form({ length: 20, numeric: true }));
    expect(terminal.type('A')).toBe('ok');
    terminal.settings.numericLock = true;
    expect([terminal.type('09+-.,'), terminal.type('A'), terminal.lines]).toEqual(['ok', 'numeric', [' A09+-.,']]);
  });

  test('leaves nulls before the text, which the host never sees, unless blank fill is on', () => {
    const sent = [false, true].map((blankFill) => {
      const terminal = at(1, 4, form({ length: 9 }), { blankFill });
      terminal.type('A');
      return terminal.submit();
    });
    expect(sent).toEqual(['7d 40 c4 11 40 c1 c1', '7d 40 c4 11 40 c1 40 40 c1']);
  });
});

describe('Insert', () => {
  function insertX(text, length, options = {}) {
    const terminal = connected(form({ length, text }), options);
    terminal.press('Insert');
    return { result: terminal.type('X'), ...terminal.fieldAt(1, 2) };
  }

  test('pushes text into the nulls after it', () => {
    expect(insertX('AB', 3)).toMatchObject({ result: 'ok', text: 'XAB', modified: true });
  });

  test('into a full field changes nothing', () => {
    expect(insertX('AB', 2)).toMatchObject({ result: 'overflow', text: 'AB', modified: false });
  });

  test('takes trailing blanks as room only with blank fill, and keeps an underscore before them', () => {
    expect(insertX('A_  ', 4).result).toBe('overflow');
    expect(insertX('A_  ', 4, { blankFill: true }).text).toBe('XA_ ');
  });

  test('takes trailing underscores as room only with underscore fill', () => {
    expect(insertX('A_', 2, { blankFill: true }).result).toBe('overflow');
    expect(insertX('A_', 2, { blankFill: true, underscoreFill: true }).text).toBe('XA');
  });

  test('keeps a trailing underscore while there is a null to take', () => {
    expect(insertX('A_', 4, { blankFill: true, underscoreFill: true }).text.trimEnd()).toBe('XA_');
  });

  test.each(['Insert', 'Reset'])('ends with %s', (key) => {
    const terminal = connected();
    terminal.press('Insert');
    expect(terminal.status.insert).toBe(true);
    terminal.press(key);
    expect(terminal.status.insert).toBe(false);
  });
});

describe('erasing', () => {
  test.each([
    ['Delete', 'A CD', 3],
    ['Erase', 'B CD', 2],
    ['EraseEOF', 'A', 3],
    ['DeleteField', '', 2],
  ])('%s leaves "%s", and touches no other field', (key, text, column) => {
    const terminal = at(1, 3);
    terminal.press(key);
    expect(terminal.fieldAt(1, 2)).toMatchObject({ text, modified: true });
    expect([terminal.cursor, terminal.fieldAt(1, 21).text]).toEqual([[1, column], 'EF']);
  });

  test.each(['Delete', 'Erase', 'EraseEOF', 'DeleteField'])('%s in protected text is refused', (key) => {
    expect(at(1, 15).press(key)).toBe('protected');
  });

  test('Erase at the start of a field does nothing', () => {
    const terminal = at(1, 2);
    const before = terminal.image();
    expect([terminal.press('Erase'), terminal.image()]).toEqual(['ok', before]);
  });

  test('Delete pulls text back over the end of a row', () => {
    const terminal = at(1, 80, screen().input(1, 80, { length: 3, text: 'ABC' }));
    terminal.press('Delete');
    expect(terminal.fieldAt(1, 80).text).toBe('BC');
  });

  test('Erase Input empties every input field, clears its tag and goes home', () => {
    const terminal = at(3, 5, threeFields().label(2, 2, 'KEEP'));
    terminal.type('x');
    terminal.press('EraseInput');
    expect([terminal.lines, terminal.submit()]).toEqual([['', ' KEEP'], '7d 40 c1']);
  });
});

describe('moving', () => {
  test.each([
    ['Tab', [1, 3], [1, 21]],
    ['Tab', [3, 5], [1, 2]],
    ['BackTab', [1, 22], [1, 21]],
    ['BackTab', [1, 2], [3, 5]],
    ['Home', [9, 9], [1, 2]],
    ['Newline', [1, 3], [3, 5]],
    ['Up', [1, 3], [24, 3]],
    ['Down', [24, 3], [1, 3]],
    ['Left', [1, 1], [24, 80]],
    ['Right', [1, 80], [2, 1]],
    ['FieldEnd', [1, 2], [1, 7]],
    ['FieldEnd', [1, 21], [1, 22]],
    ['NextWord', [1, 2], [1, 5]],
    ['NextWord', [1, 5], [1, 7]],
    ['NextWord', [1, 7], [1, 21]],
    ['PreviousWord', [1, 21], [1, 5]],
  ])('%s goes from %j to %j', (key, from, to) => {
    const terminal = at(...from);
    terminal.press(key);
    expect(terminal.cursor).toEqual(to);
  });

  test.each(['Tab', 'BackTab', 'Home', 'Newline'])('%s goes to the first cell where no field takes input', (key) => {
    const terminal = at(5, 5, screen().field(2, 1).field(2, 2, { protected: true }));
    terminal.press(key);
    expect(terminal.cursor).toEqual([1, 1]);
  });
});
