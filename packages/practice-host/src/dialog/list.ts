import type { Position } from '@greenroom/tn3270';
import type { Dialog } from './dialog.ts';
import { Form } from './form.ts';
import { Style } from './panel.ts';
import type { Panel } from './panel.ts';
import type { Screen } from './screen.ts';

const FIRST_ROW = 7;
const PAGE_ROWS = 14;
const TEXT_COLUMN = 7;

export interface ListOptions<Entry> extends Pick<Screen, 'id' | 'title' | 'help'> {
  readonly instruction: string;
  readonly heading: string;
  readonly entries: readonly Entry[];
  /** What each option letter does. The first is also what Enter does on the cursor's row. */
  readonly choices: Record<string, (entry: Entry) => void>;
  readonly actions?: Screen['actions'];
  rowOf(entry: Entry): string;
}

/** A list that pages with F7 and F8, with an option field before each entry. */
export function listScreen<Entry>(dialog: Dialog, options: ListOptions<Entry>): Screen {
  const { entries, choices } = options;
  const letters = Object.keys(choices);
  let top = 0;
  let form = optionFields();

  function page(): readonly Entry[] {
    return entries.slice(top, top + PAGE_ROWS);
  }

  function optionFields(): Form {
    return new Form(
      Object.fromEntries(page().map((_, index) => [index, { row: FIRST_ROW + index, column: 3, length: 1 }])),
    );
  }

  function turnTo(newTop: number, edge: string): void {
    if (newTop < 0 || newTop >= entries.length) return dialog.inform(edge);
    top = newTop;
    form = optionFields();
  }

  function choose(cursor: Position): void {
    const marked = Object.entries(form.values).filter(([, letter]) => letter);
    if (marked.length > 1) return dialog.reject(form, marked[1][0], 'HS012E Choose one row at a time.');
    const [field, letter] = marked[0] ?? [String(cursor.row - FIRST_ROW), letters[0]];
    const entry = page()[Number(field)];
    if (!entry) return dialog.inform(`HS013I Type ${letters.join(' or ')} beside a row, then press Enter.`);
    if (!letters.includes(letter)) {
      return dialog.reject(form, field, `HS014E ${letter} is not an option here. Type ${letters.join(' or ')}.`);
    }
    form.reset();
    form.focus = field;
    choices[letter](entry);
  }

  function draw(panel: Panel): void {
    const shown = page();
    const range = `Rows ${top + 1} to ${top + shown.length} of ${entries.length}`;
    const ending = top + shown.length < entries.length ? 'More...' : 'Bottom';
    panel.label(4, 2, options.instruction, Style.label).label(4, 80 - range.length, range, Style.frame);
    panel.label(FIRST_ROW - 1, 2, `Opt  ${options.heading}`, Style.heading);
    panel.lines(FIRST_ROW, TEXT_COLUMN, shown.map(options.rowOf), Style.value);
    panel.label(FIRST_ROW + PAGE_ROWS, 80 - ending.length, ending, Style.title);
  }

  return {
    id: options.id,
    title: options.title,
    help: options.help,
    get form() {
      return form;
    },
    actions: {
      Enter: { run: choose },
      PF7: { label: 'Backward', run: () => turnTo(top - PAGE_ROWS, 'HS010I This is the first page.') },
      PF8: { label: 'Forward', run: () => turnTo(top + PAGE_ROWS, 'HS011I This is the last page.') },
      ...options.actions,
    },
    draw,
  };
}
