/** Lines, each split into cells. */
export type Table = string[][];

export interface ClipboardTable {
  readonly rows: Table;
  /** It came from a spreadsheet or a table, and is not plain text. */
  readonly isCells: boolean;
}

const QUOTED_OR_PLAIN_CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n])|[^\t\n]*)([\t\n])/g;
/** Google Sheets gives a single cell as a span with attributes of this name. */
const FROM_TABLE = /<table\b|\bdata-sheets-/i;
/** In characters. A screenful of cells takes far less. */
const MAX_HTML = 2_000_000;

const isFilled = (cell: string): boolean => cell.trim() !== '';
const filledCells = (table: Table): string[] => table.flat().filter(isFilled);

/** Excel quotes a cell that holds a line end or a tab, and doubles its quotes. Other quotes are part of the text. */
function splitQuoted(text: string): Table {
  const rows: Table = [[]];
  for (const [whole, inner, end] of `${text}\n`.matchAll(QUOTED_OR_PLAIN_CELL)) {
    const isQuoted = inner !== undefined && /[\t\n"]/.test(inner);
    rows.at(-1)!.push(isQuoted ? inner.replaceAll('""', '"').replace(/[\t\n]+/g, ' ') : whole.slice(0, -1));
    if (end === '\n') rows.push([]);
  }
  return rows.slice(0, -1);
}

/** Which cells of an HTML table are filled. Their text is not used, because HTML folds blanks and may show `####`. */
function shapeOf(html: string): Table {
  const [, ...rows] = html.slice(0, MAX_HTML).split(/<tr\b/i);
  return rows.map((row) => {
    const [, ...cells] = row.split(/(?=<t[dh]\b)/i);
    return cells.map((cell) => cell.split(/<\/t[dh]>/i)[0].replace(/<[^<>]*>|&nbsp;/g, ''));
  });
}

/** The empty rows above the first filled cell, and the empty columns left of any. */
function marginsOf(table: Table): [rows: number, columns: number] {
  const firstFilled = table.map((cells) => cells.findIndex(isFilled));
  const columns = firstFilled.reduce((least, index) => (index < 0 ? least : Math.min(least, index)), Infinity);
  return [firstFilled.findIndex((index) => index >= 0), columns];
}

/** LibreOffice leaves empty cells at the top and the left out of its text, which would shift all others by a field. */
function withMargins(table: Table, shape: Table): Table {
  const [[wantedRows, wantedColumns], [rows, columns]] = [marginsOf(shape), marginsOf(table)];
  if (wantedRows < 0 || rows < 0) return table;
  const left = Array<string>(Math.max(0, wantedColumns - columns)).fill('');
  const above = Array.from({ length: wantedRows - rows }, () => ['']);
  return [...above, ...table.map((cells) => [...left, ...cells])];
}

/** Reads the clipboard's text, without controls and characters of no width. Its HTML only shows where the cells are. */
export function readTable(pasted: string, html = ''): ClipboardTable {
  const text = pasted
    .replace(/\r\n?|[\v\x85\u2028\u2029]/g, '\n')
    .replace(/(?![\t\n])[\p{Cc}\p{Cf}]/gu, '')
    .replace(/\n$/, '');
  const literal = text.split('\n').map((line) => line.split('\t'));
  const unquoted = splitQuoted(text);
  if (!FROM_TABLE.test(html)) {
    const isCells = text.includes('\t') || unquoted.length < literal.length;
    return { rows: isCells ? unquoted : literal, isCells };
  }

  const shape = shapeOf(html);
  // LibreOffice quotes nothing, not even the line ends of a single cell.
  if (shape.flat().length <= 1) return { rows: [[unquoted.flat().join(' ')]], isCells: true };
  const wanted = filledCells(shape).length;
  const quotesAreText = filledCells(unquoted).length !== wanted && filledCells(literal).length === wanted;
  return { rows: withMargins(quotesAreText ? literal : unquoted, shape), isCells: true };
}
