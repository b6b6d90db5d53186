import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS, formatTime, parseTime, readOptions, writeOptions } from './options.ts';

test('a link carries every option, and none that is the default', () => {
  const options = { zoomKey: 2, zoom: true, popups: false, thinkTime: { option: 4, time: 750, percent: 50 } };
  expect(String(writeOptions(options))).toBe('zoomkey=PF2&zoom=on&popups=off&think=4&time=0.75&percent=50');
  expect(readOptions(writeOptions(options))).toEqual({ options });
  expect(String(writeOptions(DEFAULT_OPTIONS))).toBe('');
});

test('a value that makes no sense is named, and its default holds', () => {
  expect(readOptions(new URLSearchParams('think=5&zoomkey=PF8&percent=-1&zoom'))).toEqual({
    options: { ...DEFAULT_OPTIONS, zoom: true },
    fault: 'The link has no valid value for: zoomkey, think, percent.',
  });
});

test('a time is seconds and hundredths', () => {
  expect(['00 75', '01 05', '1.5', '2', '1 5', '100', ''].map(parseTime)).toEqual([750, 1050, 1500, 2000, ...Array(3)]);
  expect(formatTime(1500)).toBe('01 50');
});
