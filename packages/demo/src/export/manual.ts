import type { Demo } from '../demo.ts';
import { escapeMarkdown, escapeMarkup, fenceFor, printable } from './escape.ts';
import { pageOf, screenAsHtml } from './html.ts';
import { colorOf, MONOSPACE } from './palette.ts';
import type { ExportOptions } from './palette.ts';
import { stepsOf } from './steps.ts';
import type { Sentence, Step } from './steps.ts';
import { screenAsText } from './text.ts';

const MANUAL_STYLE = `@page { margin: 12mm; }
body { max-width: 444pt; margin: 32px auto; padding: 0 16px; }
h2, h3 { break-after: avoid; }
h2 { margin: 20pt 0 0; padding-bottom: 3pt; border-bottom: 1px solid; font-size: 14pt; }
h3 { margin: 14pt 0 3pt; font-size: 11pt; }
section { break-inside: avoid; overflow-x: auto; }
p, ol { margin: 0 0 6pt; }
ol { padding-left: 16pt; }
code, blockquote { background: ${colorOf('popup')}; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
code { padding: 0 2pt; font: bold 10pt ${MONOSPACE}; white-space: pre-wrap; }
blockquote { margin: 0 0 6pt; padding: 5pt 9pt; border-left: 2pt solid ${colorOf('yellow')}; white-space: pre-wrap; }
@media print { body { margin: 0 auto; zoom: 0.88; } section { overflow: visible; } }
`;

/** Without a chapter heading above them, steps are the second level. */
const stepLevel = ({ chapters }: Demo): number => (chapters.length > 0 ? 3 : 2);

function codeSpan(typed: string): string {
  const text = printable(typed);
  const fence = fenceFor(text, 1);
  const padding = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return fence + padding + text + padding + fence;
}

const sentenceAsMarkdown = (sentence: Sentence): string =>
  sentence
    .map((part) =>
      typeof part === 'string' ? part : 'name' in part ? `**${escapeMarkdown(part.name)}**` : codeSpan(part.typed),
    )
    .join('');

/** Two blanks at the end of a line keep the author's line break. */
const noteAsMarkdown = (lines: readonly string[]): string =>
  lines.map((line, index) => `> ${escapeMarkdown(line)}`.trimEnd() + (line && lines[index + 1] ? '  ' : '')).join('\n');

/** The manual that autoDoc writes, with a step for each of these image numbers. */
export function* manualAsMarkdown(demo: Demo, images: Iterable<number>): Generator<string> {
  yield `# ${escapeMarkdown(demo.title)}\n`;
  if (demo.description) yield `\n${demo.description.split('\n').map(escapeMarkdown).join('\n')}\n`;
  for (const { number, chapter, image, actions, notes } of stepsOf(demo, images)) {
    const screen = screenAsText({ screen: image.screen });
    const fence = fenceFor(screen, 3);
    const blocks = [
      ...(chapter ? [`## ${escapeMarkdown(chapter)}`] : []),
      `${'#'.repeat(stepLevel(demo))} Step ${number}`,
      actions.map((action, index) => `${index + 1}. ${sentenceAsMarkdown(action)}`).join('\n'),
      ...notes.map(noteAsMarkdown),
      `${fence}text\n${screen}${fence}`,
    ];
    yield `\n${blocks.filter(Boolean).join('\n\n')}\n`;
  }
}

function partAsHtml(part: Sentence[number]): string {
  if (typeof part === 'string') return part;
  return 'name' in part ? `<b>${escapeMarkup(part.name)}</b>` : `<code>${escapeMarkup(part.typed)}</code>`;
}

function stepAsHtml({ number, chapter, image, actions, notes }: Step, level: number, options: ExportOptions): string {
  const items = actions.map((action) => `<li>${action.map(partAsHtml).join('')}</li>\n`).join('');
  return [
    // The chapter's heading is inside, so that no page ends with it.
    '<section>\n',
    chapter ? `<h2>${escapeMarkup(chapter)}</h2>\n` : '',
    `<h${level}>Step ${number}</h${level}>\n`,
    items && `<ol>\n${items}</ol>\n`,
    ...notes.map((lines) => `<blockquote>${lines.map(escapeMarkup).join('\n')}</blockquote>\n`),
    screenAsHtml({ screen: image.screen, box: true, marked: image.typed }, options),
    '</section>\n',
  ].join('');
}

/** The same manual as a page for printing, on which no step is split. */
export function manualAsHtml(demo: Demo, images: Iterable<number>, options: ExportOptions = {}): Generator<string> {
  function* body(): Generator<string> {
    if (demo.description) yield `<p>${escapeMarkup(demo.description)}</p>\n`;
    for (const step of stepsOf(demo, images)) yield stepAsHtml(step, stepLevel(demo), options);
  }
  return pageOf(demo.title, body(), MANUAL_STYLE);
}
