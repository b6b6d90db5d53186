import { expect, test } from 'vitest';
import { selfContainedPage } from './self-contained.ts';

const [OPEN, CLOSE] = ['<script id="demo" type="application/json">', '</script>'];

test('the script goes into the page with no markup in it, and comes back the same', () => {
  const demo = { title: '</title>', text: `</script><!--<script>$& $' \r\n\0`, screen: 7, options: 'think=3' };
  const json = selfContainedPage(OPEN + CLOSE, demo).slice(OPEN.length, -CLOSE.length);
  expect(json).not.toContain('<');
  expect(JSON.parse(json)).toEqual({ version: 1, ...demo });
});

test('another page, as a static server sends for a missing file, is not taken for the template', () => {
  expect(() => selfContainedPage('<html></html>', { title: 'A', text: '' })).toThrow('self-contained.html is not');
});
