import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyTyping, withLineFeeds } from './line-ends.ts';

test('typing keeps the line ends of a text, and adds new ones of its kind', () => {
  expect(applyTyping('a\r\nb\nc\r\n', 5, 5, '\nd')).toBe('a\r\nb\nc\r\nd\r\n');
});

test('the text and what is shown of it stay in step, whatever its line ends', () => {
  const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units) });
  fc.assert(
    fc.property(textOf('a', '\r', '\n'), fc.nat(), fc.nat(), textOf('b', '\n'), (text, one, other, inserted) => {
      const shown = withLineFeeds(text);
      const [from, to] = [one, other].map((offset) => offset % (shown.length + 1)).sort((a, b) => a - b);
      expect(withLineFeeds(applyTyping(text, from, to, inserted))).toBe(
        shown.slice(0, from) + inserted + shown.slice(to),
      );
    }),
    { numRuns: 1000 },
  );
});
