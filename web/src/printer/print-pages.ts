/** In points: what A4 and Letter both leave inside the margins. */
const [SHORT_SIDE, LONG_SIDE] = [525, 720];
const LARGEST_FONT = 10;
/** Of the font's size. */
const [CHARACTER_WIDTH, LINE_HEIGHT] = [0.61, 1.15];
const WIDEST_UPRIGHT = 100;
/** A longer page is endless paper, which flows over as many sheets as it needs. */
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
  const upright = columns <= WIDEST_UPRIGHT;
  const [width, height] = upright ? [SHORT_SIDE, LONG_SIDE] : [LONG_SIDE, SHORT_SIDE];
  const size = Math.min(LARGEST_FONT, width / columns / CHARACTER_WIDTH, height / rows / LINE_HEIGHT);
  return `@page { size: ${upright ? 'portrait' : 'landscape'}; margin: 12mm }
    body, pre { margin: 0; font: ${size}pt / ${LINE_HEIGHT} monospace }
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
