import { expect, test } from 'vitest';
import { elementSnippet, frameSnippet } from './snippets.ts';

const site = 'https://example.com/3270/index.html#/demo/x';
const at = (screen: number, options = '') => ({ screen, options: new URLSearchParams(options) });
const ODD = `Q&A "<b>" it's 100%`;

test('the element snippet names the script beside the page, the start and the options', () => {
  expect(
    elementSnippet({
      site,
      source: { kind: 'named', name: 'tour', revision: 2 },
      title: 'Tour',
      startOptions: at(7, 'zoom=on'),
    }),
  ).toBe(
    '<script type="module" src="https://example.com/3270/embed.js"></script> ' +
      '<greenroom-demo name="tour" start="7" options="zoom=on&#38;revision=2"></greenroom-demo>',
  );
});

test('a name or a title stays text in both snippets', () => {
  const embedded = { site, source: { kind: 'named', name: ODD } as const, title: ODD, startOptions: at(3) };
  const escaped = `"Q&#38;A &#34;&#60;b&#62;&#34; it&#39;s 100%"`;
  expect(elementSnippet(embedded)).toContain(`name=${escaped}`);
  expect(frameSnippet(embedded)).toContain(`title=${escaped}`);
});
