import { connected, screen } from '@greenroom/tn3270/testing';
import { expect, test } from 'vitest';
import { hotspotAt } from './hotspots.ts';

/** Each hotspot of the first row, as its text and what it does. */
function hotspotsOf(record) {
  const image = connected(record).image();
  const found = Array.from({ length: 80 }, (_, index) => hotspotAt(image, { row: 1, column: index + 1 }));
  const described = found.filter(Boolean).map(({ start, end, key, url }) => {
    return `${image.cells.slice(start, end).join('')} > ${key ?? url}`;
  });
  return [...new Set(described)];
}

test.each([
  ['F3=Exit  F12=Cancel', ['F3=Exit > PF3', 'F12=Cancel > PF12']],
  ['F1=Help F5=Add line F7=Up', ['F1=Help > PF1', 'F5=Add line > PF5', 'F7=Up > PF7']],
  ['PF7 Back PF8 Forward', ['PF7 Back > PF7', 'PF8 Forward > PF8']],
  ['PF03: END   F8 - Down', ['PF03: END > PF3', 'F8 - Down > PF8']],
  ['Press PF3 to leave, or PA2.', ['PF3 > PF3', 'PA2 > PA2']],
  ['ENTER=Go  CLEAR = Quit', ['ENTER=Go > Enter', 'CLEAR = Quit > Clear']],
  ['PF 1=HELP  3=END 12= Cursor', ['PF 1=HELP > PF1', '3=END > PF3', '12= Cursor > PF12']],
  ['See (https://example.com/a?F3=b).', ['https://example.com/a?F3=b > https://example.com/a?F3=b']],
])('%s is found', (text, hotspots) => {
  expect(hotspotsOf(screen().label(1, 2, text))).toEqual(hotspots);
});

test.each([
  'F1 F2 F3 C1 F4 FACE',
  'BUF3=FULL  SYS1.PF3  PF3.DATA  PF123',
  'F25=No  PF0  PA4',
  '1=Yes 2=No',
  'Enter your name',
  'javascript:alert(1) file:///etc ftp://example.com http://',
  'https://example.com@example.net/',
])('%s is plain text', (text) => {
  expect(hotspotsOf(screen().label(1, 2, text))).toEqual([]);
});

test('input fields, and screens without fields, have no hotspots', () => {
  const text = 'F3=Exit https://example.com';
  expect(hotspotsOf(screen().input(1, 2, { length: 40, text }))).toEqual([]);
  expect(hotspotsOf(screen().text(text))).toEqual([]);
});

test('an address goes on in the next row', () => {
  const url = 'https://example.com/a/long/path';
  expect(hotspotsOf(screen().label(1, 70, url))).toEqual([`${url} > ${url}`]);
});
