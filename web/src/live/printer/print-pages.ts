import { LINE_HEIGHT, sheetFor } from './paper.ts';

/** In points. */
const LARGEST_FONT = 10;
/** A longer page counts as continuous paper, and flows over as many sheets as it needs. */
const LONGEST_FORM = 110;
const WIDE = /[\u3000-\ud7a3\uf900-\uff60]/g;

/** A style sheet by which each of these pages fits one sheet. */
function styleFor(pages: readonly string[]): string {
  let [columns, rows] = [1, 1];
  for (const page of pages) {
    const lines = page.split('\n');
    if (lines.length <= LONGEST_FORM) rows = Math.max(rows, lines.length);
    for (const line of lines) columns = Math.max(columns, line.replace(WIDE, '  ').length);
  }
  const { rule, fontSize } = sheetFor({ rows, columns });
  return `${rule}
    body, pre { margin: 0; font: ${Math.min(LARGEST_FONT, fontSize)}pt / ${LINE_HEIGHT} monospace }
    pre + pre { break-before: page }`;
}

/** Opens the browser's print dialog on these pages alone. The frame that holds them takes the place of `holder`'s children. */
export function printPages(holder: HTMLElement, title: string, pages: readonly string[]): void {
  const frame = document.createElement('iframe');
  holder.replaceChildren(frame);
  const paper = frame.contentDocument!;
  const element = (tag: string, textContent: string): HTMLElement =>
    Object.assign(paper.createElement(tag), { textContent });
  paper.title = title;
  paper.head.append(element('style', styleFor(pages)));
  for (const page of pages) paper.body.append(element('pre', page));
  frame.contentWindow!.print();
}
