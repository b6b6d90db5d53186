import { expect, test } from 'vitest';
import { ScreenText } from './search.ts';

const runs = (matches) => matches.map(({ start, end }) => [start, end]);

test('Matches are counted in cells, whatever the cells hold', () => {
  const text = new ScreenText(['注', '', 'a', '\0', '𠮟', '', 'q\u0301', 'a']);
  expect(text.text).toBe('注a 𠮟q\u0301a');
  const found = [text.find('注'), text.find('𠮟'), text.find('q'), text.find('\u0301a')];
  expect(runs(found).join(' ')).toBe('0,2 4,6 6,7 6,8');
  expect(runs(text.findAll(/a*/)).join(' ')).toBe('2,3 7,8');
});

test('A search within some cells sees only those, and gives the groups of its pattern', () => {
  const text = new ScreenText([...'F1 F2 F3']);
  expect(text.find(/^F(\d)$/, { start: 3, end: 5 })).toMatchObject({ start: 3, end: 5, texts: { 0: 'F2', 1: '2' } });
  expect(text.find('F1', { start: 1, end: 8 })).toBeUndefined();
});
