import fc from 'fast-check';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { runs } from '../../../../tests/support/runs.ts';
import { Journal, openDemo } from '../index.ts';
import { escapeMarkdown } from './escape.ts';
import { cutsAsHtml, cutsAsSvg, cutsAsText, journalAsText, manualAsHtml, manualAsMarkdown } from './index.ts';

const whole = (pieces) => [...pieces].join('');
const output = (...records) => ['<OUTPUT>', ...records, '</OUTPUT>', ''].join('\n');
const input = (...records) => ['<INPUT>', ...records, '</INPUT>', ''].join('\n');
const imageOf = async (...records) => (await openDemo(output(...records))).image(1);
const boxed = async (...records) => whole(cutsAsText([{ ...(await imageOf(...records)), box: true }])).split('\n');
const unescaped = (html) =>
  html.replace(/&(lt|gt|quot|#39|amp);/g, (_, name) => ({ lt: '<', gt: '>', quot: '"', '#39': "'", amp: '&' })[name]);

test('a box lines up around double-byte text, whatever width the host gave a character', async () => {
  const rows = ['<S01>日本 ok', '<S02>α|', '<S03>日 x', '<CELLS>2,1 WIDE', '<CELLS>3,1 NARROW'];
  expect(await boxed('<SIZE>3x8', ...rows)).toEqual([
    '┌────────┐',
    '│日本 ok │',
    '│α |     │',
    '│日x     │',
    '└────────┘',
    '',
  ]);
});

test('a box makes room for a double-byte character that is split over two rows', async () => {
  expect((await boxed('<SIZE>2x4', '<S01>abc日', '<S02> d')).slice(0, 3)).toEqual(['┌─────┐', '│abc日│', '│ d   │']);
});

test('a pop-up that covers half of a double-byte character leaves a blank for the other half', async () => {
  const lines = await boxed('<SIZE>3x12', '<S02>日本語日本語', '<POP>1,2', 'ab', '</POP>');
  expect(lines[2]).toBe('│日 │ ab │ 語│');
});

test('HTML carries colour, reverse, bold and underscore in inline styles', async () => {
  const image = await imageOf('<S01> A B', '<FIELD>1,1 SKIP BRIGHT RED UNDERSCORE', '<FIELD>1,3 SKIP BLUE REVERSE');
  const html = whole(cutsAsHtml([image]));
  expect(html).toContain('<span style="color:#c4201d;font-weight:bold;text-decoration:underline">A</span>');
  expect(html).toContain('<span style="color:#fcfdfa;background-color:#1c55c7">B ');
});

test('HTML parts two screens by a paragraph, and has no margin that a word processor would give each row', async () => {
  const image = await imageOf('<S01>A');
  const html = whole(cutsAsHtml([image, image]));
  expect(html.match(/<\/?(pre|p)\b/g).join('')).toBe('<pre</pre<p</p<pre</pre');
  expect(html.match(/(?<=<pre [^>]*;)margin[^;]*/g)).toEqual(['margin:0', 'margin:0']);
});

const MARKUP = '<img src=x> ``` `a` *b* [c](d) &lt; \x1b[2J\x9b\u202e\uffff';
const hostile = await openDemo(
  `<TITLE>${MARKUP}\n<DESCRIPTION>${MARKUP}\n<CHAPTER>${MARKUP}\n` +
    output(`<S01> ${MARKUP}`, '<S02>```', '<FIELD>1,1 SKIP', '<FIELD>1,60', '<POP>9,1', MARKUP, '```', '</POP>') +
    input('<KEY>ENTER', `<I01>${MARKUP}`),
);
const cuts = [hostile.image(1), hostile.image(2)];
const journal = Object.assign(new Journal(() => new Date('2026-03-09T10:13:54Z')), { on: true });
cuts.forEach((image) => journal.view(image));

test.each([
  ['text', cutsAsText(cuts)],
  ['a journal', journalAsText(hostile, journal)],
  ['Markdown', manualAsMarkdown(hostile, [1, 2])],
  ['HTML', cutsAsHtml(cuts, hostile)],
  ['SVG', cutsAsSvg(cuts, hostile)],
  ['a printable manual', manualAsHtml(hostile, [1, 2])],
])('%s holds no control character', (_, pieces) => {
  const text = whole(pieces);
  expect(text).toContain('[2J');
  expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e\uffff]/u);
});

test.each([
  ['HTML', whole(cutsAsHtml(cuts, hostile)), 6],
  ['SVG', whole(cutsAsSvg(cuts, hostile)), 5],
  ['a printable manual', whole(manualAsHtml(hostile, [1, 2])), 9],
  ['rendered Markdown', marked.parse(whole(manualAsMarkdown(hostile, [1, 2]))), 8],
])('markup stays text in %s', (_, text, copies) => {
  expect(text).not.toMatch(/<(img|em|a)\b/);
  expect(text.split('&lt;img src=x&gt; ```').length - 1).toBe(copies);
});

test('a fence on a screen or in a pop-up ends no block of the Markdown', () => {
  const blocks = marked.lexer(whole(manualAsMarkdown(hostile, [1, 2]))).filter(({ type }) => type !== 'space');
  expect(blocks.map(({ type }) => type).join(' ')).toBe(
    'heading paragraph heading heading blockquote code heading list code',
  );
});

test('any line of prose comes out of a Markdown renderer as it went in', () => {
  const pieces = fc.constantFrom(...'\\`*_[]()<>&#!|~-+=:. 1a$@"', 'www.', 'http://', '.com', 'amp;');
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
      const line = parts.join('').trim();
      fc.pre(line !== '');
      const [, inner] = /^<p>([^<]*)<\/p>\n$/.exec(marked.parse(escapeMarkdown(line)));
      expect(unescaped(inner)).toBe(line);
    }),
    runs(4),
  );
});

test('a journal gives the number, key and time of each image', () => {
  expect(whole(journalAsText(hostile, journal)).match(/^Screen#.*/gm)).toEqual([
    'Screen# 0001  KEY: <OUTPUT>  2026-03-09 10:13:54 UTC',
    'Screen# 0002  KEY: ENTER  2026-03-09 10:13:54 UTC',
  ]);
});

test('a step says what to erase and type in which field and which key to press, and holds no password', async () => {
  const form = output(
    ...['<S01> 顧客名：', '<S02> Password', '<S03> Note:     old', '<CURSOR>1,12'],
    ...['<FIELD>1,1 2,1 3,1 3,30 SKIP', '<FIELD>1,11 3,11', '<FIELD>2,11 HIDDEN'],
  );
  const typing = input('<KEY>PF5', '<I01>山田', '<I02>tide4table', '<I03>""');
  const demo = await openDemo(form + typing + form + input('<KEY>ENTER', '<CURSOR>3,2'));
  const markdown = whole(manualAsMarkdown(demo, [2, 4]));
  expect(markdown.match(/^\d\. .*/gm)).toEqual([
    '1. Erase **Note** (row 3).',
    '2. In **顧客名** (row 1), type `山田`.',
    '3. In **Password** (row 2), type your own entry. It does not show.',
    '4. Press **PF5**.',
    '1. Move the cursor to row 3, column 2.',
    '2. Press **Enter**.',
  ]);
  expect(markdown + whole(manualAsHtml(demo, [2]))).not.toContain('tide');
});

test("a manual joins the lines of a pop-up's sentence, and keeps those of a list", async () => {
  const lines = ['Order 20 of', 'ROPE-12 at', '9.50 each:', '9. Type it', '10. Send it', '- or not', '', 'Done'];
  const demo = await openDemo(['<OUTPUT>', '<POP>1,1', ...lines, '</POP>', '</OUTPUT>'].join('\n'));
  const note = 'Order 20 of ROPE-12 at 9.50 each:\n9. Type it\n10. Send it\n- or not\n\nDone';
  expect(whole(manualAsHtml(demo, [1]))).toContain(`<blockquote>${note}</blockquote>`);
  expect(whole(manualAsMarkdown(demo, [1]))).toContain('> Order 20 of ROPE-12 at 9.50 each:  \n');
});
