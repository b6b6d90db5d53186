import { readdirSync, readFileSync } from 'node:fs';
import { layoutPopup, openDemo, Practice } from '@greenroom/demo';
import { checkScript } from '@greenroom/script';
import { linesOf, textAt } from '@greenroom/tn3270';
import { describe, expect, test } from 'vitest';

const FOLDER = new URL('../public/demos/', import.meta.url);
const demos = await Promise.all(
  readdirSync(FOLDER).map(async (file) => {
    const text = readFileSync(new URL(file, FOLDER), 'utf8');
    const demo = await openDemo(text);
    return { file, text, demo, images: Array.from({ length: demo.imageCount }, (_, index) => demo.image(index + 1)) };
  }),
);

test('There are three demos, each with a first screen of its own', () => {
  expect(new Set(demos.map(({ images }) => linesOf(images[0].screen)[0])).size).toBe(3);
});

describe.each(demos)('$file', ({ text, demo, images }) => {
  test('It passes the desk-check, and every screen has a pop-up that fits where it was put, and covers no text', () => {
    expect(checkScript(text)).toEqual([]);
    for (const { popups, screen } of images.filter(({ kind }) => kind === 'output')) {
      expect(popups).not.toEqual([]);
      for (const popup of popups) {
        const box = layoutPopup(popup, screen);
        expect(box).toMatchObject({ ...popup, column: popup.column + 2 });
        const rows = linesOf(screen).slice(box.row - 1, box.row - 1 + box.height);
        const covered = rows.map((line) => line.slice(box.column - 1, box.column - 1 + box.width));
        // A full list has room only across the rule under it.
        expect(covered.join('').replaceAll('─', '').trim()).toBe('');
      }
    }
  });

  test('Its pop-ups name all that must be typed, and typing it gives a full score', () => {
    const practice = new Practice(demo);
    for (const { typed, screen, key } of images.filter(({ kind }) => kind === 'input')) {
      for (const range of typed) {
        const entry = range.hidden ? 'any password' : textAt(screen, range, range.length);
        expect(practice.state.notes.join(' ')).toContain(entry);
        practice.moveCursor(range);
        practice.type(entry.toLowerCase());
      }
      practice.press(key);
    }
    expect(practice.state.score).toMatchObject({ percent: 100 });
  });
});
