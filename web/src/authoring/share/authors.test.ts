import { beforeEach, expect, test, vi } from 'vitest';
import { noteOwnSave } from '../../data/library/own-saves.ts';
import { describeConflict } from './authors.ts';

const revision = (number: number, savedBy?: string) => ({
  name: 'north',
  imageCount: 1,
  size: 40,
  updated: number,
  revision: number,
  savedBy,
});

beforeEach(() => {
  const items = new Map();
  vi.stubGlobal('location', { pathname: '/' });
  vi.stubGlobal('localStorage', { getItem: (name) => items.get(name), setItem: (...item) => items.set(...item) });
});

test('a conflict names everyone who has saved since the draft was made', () => {
  const { title, message } = describeConflict([revision(3, 'bo'), revision(2, 'ann'), revision(1, 'cy')], 1);
  expect(title).toBe('bo has changed this demo');
  expect(message.match(/Revision \d was saved by \w+/g)).toEqual([
    'Revision 3 was saved by bo',
    'Revision 2 was saved by ann',
  ]);
});

test('without a sign-in, an own save is told from another’s, and does not hide it', () => {
  noteOwnSave(revision(3), 'multichange');
  const revisions = [revision(3), revision(2), revision(1)];
  expect(describeConflict(revisions, 2).title).toBe('You have changed this demo with MultiChange');
  expect(describeConflict(revisions, 1).title).toBe('Someone else has changed this demo');
});
