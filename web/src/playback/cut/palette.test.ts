import { readFileSync } from 'node:fs';
import { PALETTE } from '@greenroom/demo/export';
import { expect, test } from 'vitest';

const theme = readFileSync(new URL('../../ui/theme.css', import.meta.url), 'utf8');

function colorsOf(name) {
  const [, value] = new RegExp(`--greenroom-${name}: (.*);`).exec(theme);
  const [light, dark = light] = value.match(/#\w+/g) ?? colorsOf(/--greenroom-([\w-]+)/.exec(value)[1]);
  return [light, dark];
}

test('an export has the colours of the page, in both themes', () => {
  expect(PALETTE).toEqual(Object.fromEntries(Object.keys(PALETTE).map((name) => [name, colorsOf(name)])));
});
