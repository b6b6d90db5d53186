import { expect, test } from 'vitest';
import { CODE_PAGES, findCodePage } from './catalog.ts';

test('the list has 56 single-byte and 9 double-byte pages', () => {
  const names = (doubleByte) => CODE_PAGES.filter((page) => page.doubleByte === doubleByte).map((page) => page.name);
  expect(names(false).join(' ')).toBe(
    '037 bracket 273 274 275 277 278 280 281 284 285 290 297 423 424 500 803 870 871 875 880 905 924 1025 1026 ' +
      '1047 1112 1122 1123 1130 1132 1137 1140 1141 1142 1143 1144 1145 1146 1147 1148 1149 1153 ' +
      '1154 1155 1156 1157 1158 1160 1164 1166 4517 4971 9030 038 256',
  );
  expect(names(true).join(' ')).toBe('930 933 935 937 939 1364 1388 1390 1399');
});

test.each(['037', '37', 'cp037', 'CP37', 'IBM-037', 'ibm037', 'IBM00037', 'US-Intl', ' 037 '])(
  '%j names 037',
  (name) => {
    expect(findCodePage(name)?.name).toBe('037');
  },
);

test.each(['', '0', '370', '37x', '3 7', 'cp', 'cpbracket', 'utf-8', 'constructor'])('%j names no page', (name) => {
  expect(findCodePage(name)).toBeUndefined();
});

test('every name and alias leads to its own page', () => {
  for (const page of CODE_PAGES) {
    for (const name of [page.name, ...page.aliases]) expect(findCodePage(name.toUpperCase())).toBe(page);
  }
});
