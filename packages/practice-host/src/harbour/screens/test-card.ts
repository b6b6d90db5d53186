import { COLORS, HIGHLIGHTS } from '@greenroom/tn3270';
import { Form } from '../../dialog/form.ts';
import { Style } from '../../dialog/panel.ts';
import type { Panel } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import { CODE_PAGE } from '../../server/ebcdic.ts';
import type { ScreenContext } from '../context.ts';

const LEFT = 15;
const BOX = ['┌───┬───┐', '├───┼───┤', '└───┴───┘'];
const APL = ['⍳⍴⍵⍺∊⌈⌊∇∆⊂⊃∩∪⊥⊤', '←→↑↓≤≥≠∧∨⌽⍉⊖⍟⌹⎕', '│⍋⍒⍎⍕⍝⍞⍱⍲⌿⍀○∘≡│'];
/** The first row that only a larger screen has free. */
const EXTRA_ROW = 22;

export function testCardScreen({ dialog, terminal }: ScreenContext): Screen {
  const form = new Form({
    text: { row: 16, column: 20, length: 10 },
    numeric: { row: 16, column: 41, length: 10, numeric: true },
    hidden: { row: 16, column: 61, length: 10, hidden: true },
  });

  return {
    id: 'TST01',
    title: 'TEST CARD',
    large: true,
    help: [
      'The four base colours come from field attributes alone. A terminal may show',
      'them in green and white when the screen also has extended colours.',
      '',
      'The characters are all the graphics of code page 037, from X40 to XFE.',
      'The box and the APL symbols come through Graphic Escape.',
      '',
      'A model 3, 4 or 5 shows the card in its alternate size, with rulers.',
    ],
    form,
    actions: {
      Enter: {
        run: () => dialog.inform(`HS501I Received text "${form.values.text}" and number "${form.values.numeric}".`),
      },
    },
    draw(panel) {
      drawFields(panel);
      drawCharacters(panel);
      if (panel.extended) drawExtended(panel);
      else panel.label(6, LEFT, `An ${terminal.device.type} takes no colours, highlighting or APL.`);
      drawRulers(panel);
    },
  };
}

function drawFields(panel: Panel): void {
  panel.label(4, 2, 'Base', Style.heading);
  panel.label(4, LEFT, 'Protected').label(4, LEFT + 16, 'Bright', { display: 'bright' });
  panel.input(4, LEFT + 32, { length: 11, text: 'Unprotected' });
  panel.input(4, LEFT + 48, { length: 12, text: 'Bright input', display: 'bright' });
  panel.label(16, 2, 'Input', Style.heading).label(16, LEFT, 'Text', Style.label);
  panel.label(16, 33, 'Numeric', Style.label).label(16, 54, 'Hidden', Style.label);
}

function drawCharacters(panel: Panel): void {
  panel.label(18, 2, 'Characters', Style.heading);
  [0x40, 0x80, 0xc0].forEach((first, index) => {
    const text = Array.from({ length: 64 }, (_, offset) => CODE_PAGE.decode(first + offset)).join('');
    panel.label(18 + index, LEFT, text, Style.value);
  });
}

function drawExtended(panel: Panel): void {
  panel.label(5, 2, 'Colours', Style.heading).label(9, 2, 'Backgrounds', Style.heading);
  COLORS.forEach((color, index) => {
    // Black needs something light behind it.
    const background = color.endsWith('black') ? 'grey' : undefined;
    const [row, column] = [5 + Math.floor(index / 4), LEFT + 16 * (index % 4)];
    panel.label(row, column, color, { color, background }).field(row, column + color.length, { protected: true });
  });

  // These are character attributes, where the colours above are field attributes.
  panel.label(9, LEFT, '');
  COLORS.forEach((background, index) => {
    const dark = /black|deep|purple/.test(background);
    panel.style({ background, color: dark ? 'white' : 'black' }).text(` F${index.toString(16).toUpperCase()} `);
  });
  panel.style();

  panel.label(10, 2, 'Highlights', Style.heading);
  HIGHLIGHTS.forEach((highlight, index) => {
    const column = LEFT + 16 * index;
    panel
      .label(10, column, highlight, { highlight, color: 'green' })
      .field(10, column + highlight.length, { protected: true });
  });

  panel.label(12, 2, 'Box and APL', Style.heading);
  panel.lines(12, LEFT, BOX, Style.title).lines(12, LEFT + 16, APL, { color: 'pink' });
}

/** Numbers the rows and columns that the alternate size adds. */
function drawRulers(panel: Panel): void {
  const { rows, columns } = panel.size;
  const ruler = Array.from({ length: columns - 2 }, (_, index) => {
    const column = index + 2;
    if (column % 10 === 0) return (column / 10) % 10;
    return column % 5 === 0 ? '+' : '.';
  }).join('');
  for (let row = EXTRA_ROW; row < rows - 2; row++) {
    const caption = `Row ${row} of ${rows}x${columns} `;
    panel.label(row, 2, caption + ruler.slice(caption.length), Style.frame);
  }
}
