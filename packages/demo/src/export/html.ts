import type { Cut } from '../cut/clipboard.ts';
import { escapeMarkup } from './escape.ts';
import { glyphsOf, isPlain, runsOf } from './glyphs.ts';
import type { Glyph, Picture } from './glyphs.ts';
import { colorOf, MONOSPACE } from './palette.ts';
import type { ExportOptions, Theme } from './palette.ts';

/** In points: the text of an A4 or Letter page, less the box. A character is 0.6 of its font size at most. */
const PAGE_WIDTH = 436;
const LARGEST_FONT = 9;

const keepsToGrid = (text: string): boolean => isPlain(text) || /^[ -~\xa1-\u017f\u2500-\u259f]+$/.test(text);

function runAsHtml({ text, width, style }: Glyph, theme?: Theme): string {
  const css = [
    `color:${colorOf(style.ink, theme)}`,
    style.paper && `background-color:${colorOf(style.paper, theme)}`,
    style.bold && 'font-weight:bold',
    style.underline && 'text-decoration:underline',
    // Such a character comes from another font, whose widths are its own.
    (text.length !== width || !keepsToGrid(text)) &&
      `display:inline-block;width:${width}ch;text-align:center;vertical-align:top`,
  ];
  // Blanks stay outside the span where they can, as there is nothing to colour.
  const words = style.paper || style.underline ? text : text.replace(/^ +| +$/g, '');
  if (!words) return text;
  const start = text.indexOf(words);
  const span = `<span style="${css.filter(Boolean).join(';')}">${escapeMarkup(words)}</span>`;
  return text.slice(0, start) + span + text.slice(start + words.length);
}

/**
 * Every style is inline and uses only basic CSS, since Word and wikis drop style sheets. The box is a border, which
 * lines up whatever font shows the text.
 */
export function screenAsHtml(picture: Picture, { theme }: ExportOptions = {}): string {
  const { columns } = picture.screen;
  const halfPoints = Math.max(2, Math.floor((2 * PAGE_WIDTH) / (0.6 * columns)));
  const style = [
    `font-family:${MONOSPACE}`,
    `font-size:${Math.min(LARGEST_FONT, halfPoints / 2)}pt`,
    'line-height:115%',
    'white-space:pre',
    'unicode-bidi:bidi-override',
    'width:max-content',
    // A word processor makes a paragraph of each row, and would put a margin after every one.
    'margin:0',
    'padding:4pt',
    `color:${colorOf('neutral-white', theme)}`,
    `background-color:${colorOf('neutral-black', theme)}`,
    ...(picture.box ? [`border:1px solid ${colorOf('grey', theme)}`] : []),
  ];
  const rows = glyphsOf(picture).map((row) =>
    runsOf(row, keepsToGrid)
      .map((run) => runAsHtml(run, theme))
      .join(''),
  );
  return `<pre dir="ltr" style="${style.join(';')}">${rows.join('\n')}</pre>\n`;
}

/** A page that can load and run nothing. */
export function* pageOf(title: string, body: Iterable<string>, moreStyle = ''): Generator<string> {
  yield `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>${escapeMarkup(title || 'Screens')}</title>
<style>
body { margin: 24px; color: ${colorOf('neutral-white')}; font: 11pt/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0 0 9pt; font-size: 20pt; line-height: 1.2; }
pre { break-inside: avoid; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
${moreStyle}</style>
<body>
`;
  if (title) yield `<h1>${escapeMarkup(title)}</h1>\n`;
  yield* body;
  yield '</body>\n</html>\n';
}

/** An empty paragraph stands between two screens, or a word processor would join their boxes. */
export function* screensAsHtml(cuts: Iterable<Cut>, options: ExportOptions = {}): Generator<string> {
  let gap = '';
  for (const cut of cuts) {
    yield gap + screenAsHtml(cut, options);
    gap = '<p style="margin:0">&nbsp;</p>\n';
  }
}

export const cutsAsHtml = (cuts: Iterable<Cut>, options: ExportOptions = {}): Generator<string> =>
  pageOf(options.title ?? '', screensAsHtml(cuts, options));
