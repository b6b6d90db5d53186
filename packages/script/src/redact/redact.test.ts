import { Cell, offsetOf, positionOf } from '@greenroom/tn3270';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../../tests/support/runs.ts';
import { applyInput, checkScript, formatOutput, naturalWidth, readScript, redactScript } from '../index.ts';
import { anyScreen } from '../testing/any-screen.ts';
import { input, lines, meaningOf, output, SAMPLE } from '../testing/scripts.ts';

const redacted = (text, redaction) => redactScript(readScript(text), redaction).script.text;
const region = (row, column, width, height, more = {}) => ({
  area: { row, column, width, height },
  image: 1,
  screens: 'this',
  ...more,
});
const FORM = ['<FIELD>1,1 INPUT', '<FIELD>1,8 SKIP'];

/** In these scripts, what must be masked stands in «», and nothing else may change. */
function expectMasked(marked, redaction) {
  const stars = (_, data) => data.replace(/\S/gu, (character) => (naturalWidth(character) === 2 ? '＊' : '*'));
  expect(redacted(marked.replace(/[«»]/g, ''), redaction)).toBe(marked.replace(/«(.*?)»/g, stars));
}

describe('a text is masked', () => {
  test.each([
    ['in any letter case and width', 'Möwe 7', output('<S01>«MÖWE 7», «möwe   ７» Möwe 8')],
    ['where case changes its length', 'STRASSE', output('<S01>«Straße»')],
    ['with any kind of quote', `O'Hare "2"`, output('<S01>«O’HARE “2”», «O‘Hare „2“»')],
    ['with any kind of dash', 'AC\u201142', output('<S01>«AC-42», «AC–42», «AC−42», AC 42')],
    ['where hits overlap', 'abab', output('<S01>«ababab»a')],
    ['over the end of a row', 'ACME42', output('<SIZE>2x8', '<S01>To: «ACME»', '<S02>«42» due')],
    ['over the end of a row with margins', 'ACME42', output('<SIZE>2x8', '<S01>To «ACME»', '<S02> «42» due')],
    ['where a wrap took its blank', 'ACME LTD', output('<SIZE>2x8', '<S01>To: «ACME»', '<S02>«LTD»')],
    ['round the end of the screen', 'ACME42', output('<SIZE>2x8', '<S01>«42» x', '<S02>To: «ACME»')],
    ['over fields and shifts', '1234', output('<S01>«12 34» «12 34» 12 34', '<FIELD>1,3', '<CELLS>1,9 SHIFT-IN')],
    ['in double-byte text split over rows', '港湾商事', output('<SIZE>2x8', '<S01>To:  «港湾»', '<S02> «商事»御')],
    ['in a hidden field and on an attribute', 'acme', output('<S01>«ACME» «ACME»', '<FIELD>1,1 HIDDEN')],
    [
      'over the lines of a pop-up',
      'acme ltd',
      output('<POP>1,1', 'Ask «Acme»', '<TEXT> «Ltd» now', '</POP>«acme ltd»'),
    ],
    [
      'in the header and in chapters',
      'acme',
      lines('<TITLE>«Acme»', '<DESCRIPTION>«acme»s', '<CHAPTER>«ACME»') + output('<CHAPTER>«acme»'),
    ],
    [
      'in comments and unknown lines',
      'acme ltd',
      lines('* for «Acme»', '* «Ltd»', "SAY '«acme ltd»'", '<NOTE>«acme ltd»'),
    ],
    ['after the tag of a group', '4711', lines('<OUTPUT>«4711»', '<PAUSE>«4711»', '</OUTPUT> «4711»')],
    ['typed by field number, past the end of the field', 'acme', output(...FORM) + input('<I01>"«acme» to «ACME»"')],
    ['typed with no place on the screen', 'acme', input('<I03>"«acme»"')],
    ['typed into two fields', '1234', output('<FIELD>1,1 2,1') + input('<I01>"«12»"', '<I02>"«34»"')],
    ['half on the screen and half typed', 'AC-42', output('<S01> «AC-»', ...FORM) + input('<I(1,5)>"«42»"')],
  ])('%s', (_, text, marked) => expectMasked(marked, { text }));

  test('where it is spelled in code points or cut by a quote', () => {
    const text = output('<S01>A  E', '<CELLS>1,2 2,2 U+0043', '<CELLS>1,3 U+004D') + input('<I(3,1)>"A" U+0043 "ME"""');
    const masked = output('<S01>*  *', '<CELLS>1,2 U+002A', '<CELLS>2,2 U+0043', '<CELLS>1,3 U+002A');
    expect(redacted(text, { text: 'acme' })).toBe(masked + input('<I(3,1)>"****"""'));
  });

  test('and leaves no length where it was typed into a hidden field', () => {
    const screen = output('<FIELD>1,1 INPUT HIDDEN', '<FIELD>1,20 SKIP');
    expect(redacted(screen + input('<I01>secret'), { text: 'secret' })).toBe(screen + input('<HIDDEN>1'));
    const typed = (cursor) => redacted(screen + input('<I01>secret', `<CURSOR>${cursor}`), { text: 'secret' });
    expect(typed('1,8')).toBe(screen + input('<HIDDEN>1', '<CURSOR>1,2'));
    expect(typed('5,8')).toBe(screen + input('<HIDDEN>1', '<CURSOR>5,8'));
  });
});

test.each(['input', 'S01', '0000001', '24', 'PF5', 'turquoise', '*', ' ', ''])(
  '%j is no data in a record, and stays',
  (text) => {
    expect(redactScript(readScript(SAMPLE), { text })).toMatchObject({ places: 0, script: { text: SAMPLE } });
  },
);

test('the result counts each place once, and names the images', () => {
  expect(redactScript(readScript(SAMPLE), { text: 'möwe' })).toMatchObject({ places: 2, images: [2, 3] });
  expect(redactScript(readScript(SAMPLE), { text: 'berth' })).toMatchObject({ places: 3, images: [1, 3] });
});

describe('a region', () => {
  test('takes the whole of a word or a character that is partly inside', () => {
    expectMasked(output('<S01>No:«AC-4711» due', '<S02>    «港» x', '<S03>Not this'), region(1, 6, 2, 2));
    expectMasked(output('<SIZE>2x8', '<S01>To: «ACME»', '<S02>«42» due'), region(2, 1, 1, 1));
  });

  test('takes the whole of a typed text that is partly inside, and no other', () => {
    const screen = output('<FIELD>1,1 2,1 INPUT', '<FIELD>1,8 SKIP');
    expectMasked(screen + input('<I01>"«A B C too long»"', '<I02>"kept"'), region(1, 2, 1, 1, { image: 2 }));
  });

  test('takes its values out of free text, but not out of longer words', () => {
    const screen = output(
      '<S01>«ANN» «Q»',
      '<S02>«Account 4711»',
      '<FIELD>1,4',
      '<POP>3,3',
      '«Ann» cannot use Q or A«4711»',
      '</POP>',
    );
    expectMasked(`<TITLE>«account 4711»\n${screen}`, region(1, 1, 20, 2));
  });

  test.each([
    ['on the screen', output('<S01>«AB 港湾 7»', '<CELLS>1,3 SHIFT-OUT', '<CELLS>1,8 SHIFT-IN')],
    ['typed', output('') + input('<I(1,1)>"«AB»" SHIFT-OUT "«港湾»" SHIFT-IN "«7»"')],
  ])('takes a value with shifts out of free text, with or without blanks for them: %s', (_, groups) => {
    expectMasked(`<TITLE>«AB港湾7», «AB 港湾 7»\n${groups}`, region(1, 1, 20, 1));
  });

  test.each(['No:4711', 'ID=4711', 'No...4711', '番号4711'])('knows the number in %s without its label', (value) => {
    expectMasked(`<TITLE>Account «4711»\n${output(`<S01>«${value}»`)}`, region(1, 1, 20, 1));
  });

  const list = (page, name, ...more) => output(`<S01> CUSTOMERS page ${page}`, `<S03> ${name}`, ...more);
  const panel = (title, text, field) => output(`<S01> ${title}`, `<S03> ${text}`, `<FIELD>${field}`);
  const menu = (text) => output('<S01> MENU', `<S03> ${text}`, '<FIELD>5,1');
  test.each([
    ['this screen', {}, list(1, '«ACME»') + list(2, 'ZENITH') + menu('Last: ACME')],
    [
      'screens with its heading',
      { screens: 'similar' },
      list(1, '«ACME»') + list(12, '«ZENITH»', '<FIELD>9,1') + menu('Pick'),
    ],
    [
      'screens with its fields and another name in the heading',
      { screens: 'similar' },
      panel('ACCOUNT OF SMITH', '«Rope»', '5,1') + panel('ACCOUNT OF JONES', '«Flag»', '5,1'),
    ],
    [
      'no other list that has the same fields',
      { screens: 'similar' },
      panel('CUS01 CUSTOMER LIST', '«ACME»', '5,1') + panel('ITM01 ITEM LIST', 'ROPE', '5,1'),
    ],
    [
      'no other form under the same banner',
      { screens: 'similar' },
      panel('HARBOUR SUPPLY', '«ACME»', '5,1') + panel('HARBOUR SUPPLY', 'Pick', '9,20'),
    ],
    ['all screens', { screens: 'all' }, list(1, '«ACME»') + menu('«Pick» one') + output('<SIZE>2x2')],
    [
      'its values everywhere',
      { followValues: true },
      list(1, '«ACME»') + menu('Last: «ACME»') + input('<I01>"«acme»"'),
    ],
  ])('covers %s', (_, options, marked) => expectMasked(marked, region(3, 2, 4, 1, options)));
});

describe('whatever the script', () => {
  /** A screen with each character reduced to the fact that it is one. */
  const layoutOf = ({ cells, ...rest }) => ({ ...rest, cells: cells.map((cell) => (cell > ' ' ? '#' : cell)).join() });
  const playOf = (text) =>
    meaningOf(text).images.map(({ content, typed, pause }) => ({
      pause,
      key: content.key,
      popups: content.popups?.map((popup) => [popup.row, popup.column, popup.lines.length]),
      typed: typed.typed,
      screen: layoutOf((typed || content).screen),
    }));

  // No other part of these scripts has the secret's characters, so it is gone only if each of them is.
  const secret = fc.array(fc.constantFrom(...'жщюя港湾사𠮷'), { minLength: 2, maxLength: 6 });
  const TRACES = /[жщюя港湾사𠮷]|U\+(04[234].|6E2F|6E7E|C0AC|20BB7)/iu;

  test('a text leaves no trace in the file, and the demo keeps its layout', () => {
    fc.assert(
      fc.property(
        anyScreen,
        secret,
        fc.nat(),
        fc.boolean(),
        fc.constantFrom('\n', '\r\n', '\r'),
        (base, characters, at, forceWide, ending) => {
          const planted = characters.flatMap((each) =>
            forceWide || naturalWidth(each) === 2 ? [each.toUpperCase(), Cell.rightHalf] : [each],
          );
          fc.pre(planted.length + 2 < base.cells.length && !TRACES.test(base.cells.join('')));
          const cells = [...base.cells];
          [' ', ...planted, ' '].forEach((cell, index) => (cells[(at + index) % cells.length] = cell));
          const screen = { ...base, cells, fields: [] };
          const text = characters.join('');
          const popups = [{ row: 1, column: 1, lines: [`a ${characters[0]}`, `${characters.slice(1).join('')} b`] }];
          const { row, column } = positionOf(screen, at % cells.length);
          const source = [
            lines(`<TITLE>${text}`, `* ${text.toUpperCase()}`, `<OTHER>${text}`),
            formatOutput({ screen, popups, chapter: text }),
            input(`<I(${row},${column})>"x${text}"`, `<I02>${text}`),
            output('<FIELD>1,1 INPUT DBCS', '<FIELD>1,6'),
            input(`<I01>"${text}"`),
          ]
            .join('')
            .replaceAll('\n', ending);
          const masked = redacted(source, { text });
          expect(masked).not.toMatch(TRACES);
          expect(playOf(masked)).toEqual(playOf(source));
          expect(checkScript(masked).length).toBe(checkScript(source).length);
          const others = (all) => all.split(ending).filter((line) => !TRACES.test(line) && !/[*＊]/.test(line));
          expect(others(masked)).toEqual(others(source));
        },
      ),
      runs(0.2),
    );
  });

  test('a region shows nothing but asterisks, and the demo keeps its layout', () => {
    const cell = fc.integer({ min: 1, max: 6 });
    fc.assert(
      fc.property(anyScreen, fc.tuple(cell, cell, cell, cell), secret, (screen, corners, characters) => {
        fc.pre(!screen.fields.some(({ display }) => display === 'hidden'));
        const source = formatOutput({ screen }) + input(`<I(1,1)>"${characters.join('')}"`);
        const redaction = region(...corners);
        const masked = redactScript(readScript(source), redaction).script;
        expect(playOf(masked.text)).toEqual(playOf(source));
        const shown = masked.groups[0].read().screen;
        const { area } = redaction;
        for (const image of [shown, applyInput(masked.groups[1].read(), shown).screen]) {
          for (let row = area.row; row < Math.min(area.row + area.height, image.rows + 1); row++) {
            const start = offsetOf(image, { row, column: 1 });
            const cells = image.cells
              .slice(start, start + image.columns)
              .slice(area.column - 1, area.column - 1 + area.width);
            expect(cells.join('')).toMatch(/^[*＊\s\p{Cc}\p{Cs}]*$/u);
          }
        }
        expect(redactScript(masked, redaction).places).toBe(0);
      }),
      runs(0.3),
    );
  });
});
