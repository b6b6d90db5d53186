import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { readSettings, saveSettings } from './store.ts';

const ITEM = 'greenroom.settings:/prod';
let items: Map<string, string>;

beforeEach(() => {
  items = new Map();
  vi.stubGlobal('location', { pathname: '/' });
  vi.stubGlobal('localStorage', { getItem: (name) => items.get(name) ?? null, setItem: items.set.bind(items) });
});
afterEach(() => vi.unstubAllGlobals());

test('changes add up, and each host has its own', () => {
  saveSettings('prod', { model: 'fit' });
  saveSettings('prod', { bell: false });
  expect(JSON.parse(items.get(ITEM)!)).toEqual({ version: 1, model: 'fit', bell: false });
  expect(readSettings('prod')).toEqual({ model: 'fit', bell: false });
  expect(readSettings('test')).toEqual({});
});

test('a value that makes no sense costs only itself', () => {
  const item = {
    version: 1,
    model: '9',
    lu: 'A B',
    deviceName: 'A B',
    unlockOnBind: 'yes',
    fontSize: -1,
    bell: 'no',
    constructor: 1,
    cursor: 'bar',
  };
  items.set(ITEM, JSON.stringify(item));
  expect(readSettings('prod')).toEqual({ cursor: 'bar' });
});

test.each(['', '{"version":1,"mod', 'null', '[]'])('the damaged item %j gives no choice', (text) => {
  items.set(ITEM, text);
  expect(readSettings('prod')).toEqual({});
  expect(saveSettings('prod', { bell: false })).toBe(true);
});

test('what a later version stored is neither used nor overwritten', () => {
  items.set(ITEM, '{"version":2,"bell":false}');
  expect(readSettings('prod')).toEqual({});
  expect(saveSettings('prod', { model: '3' })).toBe(false);
  expect(items.get(ITEM)).toBe('{"version":2,"bell":false}');
});

test('without storage a change holds for this page, and saving says that it failed', () => {
  vi.stubGlobal('localStorage', undefined);
  expect(readSettings('other')).toEqual({});
  expect(saveSettings('other', { bell: false })).toBe(false);
  expect(readSettings('other')).toEqual({ bell: false });
});
