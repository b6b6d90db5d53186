import fc from 'fast-check';
import { expect, test } from 'vitest';
import { History, spliceBetween } from './history.ts';

test('undo brings back every earlier text, and redo every later one', () => {
  const text = fc.array(fc.constantFrom('a', 'b', '\r\n', '𠮷', 'a'.repeat(5000)), { maxLength: 5 });
  fc.assert(
    fc.property(
      fc.array(
        text.map((parts) => parts.join('')),
        { minLength: 2 },
      ),
      (texts) => {
        const history = new History();
        texts.slice(1).forEach((after, image) => history.record(texts[image], after, { image }));
        for (let image = texts.length - 2; image >= 0; image--) {
          expect(history.undo(texts[image + 1])).toEqual({ text: texts[image], image });
        }
        expect(history.canUndo).toBe(false);
        texts.slice(1).forEach((after, index) => expect(history.redo(texts[index]).text).toBe(after));
      },
    ),
    { numRuns: 30 },
  );
});

test('a run of typing is undone at once, and a new change ends redo', () => {
  const history = new History();
  history.record('', 'a', { image: 1 });
  history.record('a', 'ab', { image: 1, undoGroup: 'typing' });
  history.record('ab', 'cab', { image: 1, undoGroup: 'typing' });
  expect(history.undo('cab').text).toBe('a');
  history.record('a', 'ax', { image: 1, undoGroup: 'typing' });
  expect(history.canRedo).toBe(false);
  expect(history.undo('ax').text).toBe('a');
});

test('only what differs is kept', () => {
  const padding = 'x'.repeat(10_000);
  expect(spliceBetween(`${padding}old${padding}`, `${padding}new${padding}`)).toEqual({
    from: 10_000,
    removed: 'old',
    inserted: 'new',
  });
});
