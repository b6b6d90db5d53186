import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../../tests/support/runs.ts';
import { addPopup, changePopup, readScript, removeImages, removePopup } from '../index.ts';
import { setChapter, setHeader, setPause, trimScript } from '../index.ts';
import { input, lines, meaningOf, output, SAMPLE } from '../testing/scripts.ts';

/** The sample as a person might have saved it. */
const UNTIDY = SAMPLE.replaceAll('\n', '  \r\n').replace('<KEY>', '\u00a0<key>');
const untidy = readScript(UNTIDY);

describe('an operation changes its own lines and no other byte', () => {
  const popup = '<POP>6,9  \r\nName the vessel.  \r\n  Then its code.  \r\n</POP>  \r\n';
  test.each([
    ['title', setHeader(untidy, { title: 'New\nname' }), '<TITLE>Réserve a berth  \r\n', '<TITLE>New name\r\n'],
    ['no title', setHeader(untidy, { title: '' }), '<TITLE>Réserve a berth  \r\n', ''],
    ['description', setHeader(untidy, { description: 'A\nB' }), /<DESC.*\r\n/, '<DESCRIPTION>A\r\n<DESCRIPTION>B\r\n'],
    ['renamed chapter', setChapter(untidy, 1, 'Start'), '<CHAPTER>Ask  ', '<CHAPTER>Start'],
    ['new chapter', setChapter(untidy, 2, 'Type'), '<INPUT>', '<CHAPTER>Type\r\n<INPUT>'],
    ['no pause', setPause(untidy, 2, false), '<PAUSE>  \r\n', ''],
    ['pause', setPause(untidy, 1, true), '</POP>  \r\n', '</POP>  \r\n<PAUSE>\r\n'],
    [
      'new pop-up',
      addPopup(untidy, 1, { row: 1, column: 2, lines: ['Hi'] }),
      popup,
      `${popup}<POP>1,2\r\nHi\r\n</POP>\r\n`,
    ],
    ['moved pop-up', changePopup(untidy, 1, 0, { position: { row: 7, column: 1 } }), '<POP>6,9  ', '<POP>7,1'],
    ['pop-up text', changePopup(untidy, 1, 0, { lines: ['Go'] }), /Name the[^]*code\. {2}/, 'Go'],
    ['no pop-up', removePopup(untidy, 1, 0), popup, ''],
    ['no input', removeImages(untidy, [2]), /<INPUT>[^]*<PAUSE> {2}\r\n/, ''],
  ])('%s', (_, edited, before, after) => {
    expect(edited.text).not.toBe(UNTIDY);
    expect(edited.text).toBe(UNTIDY.replace(before, after));
  });
});

test('a title and a description go to the top of a script that has none', () => {
  const header = { title: 'T', description: 'D' };
  expect(setHeader(readScript(output()), header).text).toBe(lines('<TITLE>T', '<DESCRIPTION>D') + output());
  expect(setHeader(readScript('<GREENROOM>1'), header).text).toBe(lines('<GREENROOM>1', '<TITLE>T', '<DESCRIPTION>D'));
});

test('pop-up text that looks like a record is neither read nor changed as one', () => {
  const text = ['<CHAPTER>No', '<PAUSE>', '</POP>', '</OUTPUT>', '', '  indented'];
  const script = addPopup(readScript(output('<POP>1,1', '<CHAPTER>Text', '<PAUSE>', '</POP>')), 1, {
    row: 2,
    column: 2,
    lines: text,
  });
  const [group] = setPause(setPause(setChapter(script, 1, 'Yes'), 1, true), 1, false).groups;
  expect(group).toMatchObject({ chapter: 'Yes', pause: false });
  expect(group.read().popups.map((popup) => popup.lines)).toEqual([['<CHAPTER>Text', '<PAUSE>'], text]);
});

describe('removing images', () => {
  const [a, b, c] = ['A', 'B', 'C'].map((text) => output(`<S01>${text}`));
  const script = readScript(`<CHAPTER>One\n${a}${input()}* note\n${b}${input()}${input('<I01>x')}<CHAPTER>Two\n${c}`);

  test('an output takes its inputs along, hands its chapter on and leaves comments', () => {
    expect(removeImages(script, [1]).text).toBe(
      `* note\n<CHAPTER>One\n${b}${input()}${input('<I01>x')}<CHAPTER>Two\n${c}`,
    );
  });

  test('a chapter with no image left goes', () => {
    expect(trimScript(script, { first: 6 }).text).toBe(`* note\n<CHAPTER>Two\n${c}`);
  });

  test('a trim that starts at an input keeps the screen under it', () => {
    expect(trimScript(script, { first: 5, last: 5 }).text).toBe(`* note\n<CHAPTER>One\n${b}${input('<I01>x')}`);
  });
});

test('an image or a pop-up that is not there is refused by its number', () => {
  expect(() => setPause(untidy, 4, true)).toThrow('There is no image 4');
  expect(() => addPopup(untidy, 2, { row: 1, column: 1, lines: [] })).toThrow('Image 2 is an input');
  expect(() => removePopup(untidy, 1, 1)).toThrow('no pop-up at index 1');
});

test('a text reads the same with an earlier version as without, errors included', () => {
  const base = SAMPLE + output('<CHAPTER>Inside', '<PAUSE>', '<FIELD>1,1') + input('<I01>x') + SAMPLE;
  const previous = readScript(base);
  const source = base.split('\n');
  const outcome = (text, options) => {
    try {
      const { title, groups } = readScript(text, options);
      return [
        title,
        groups.map((group) => [group.firstLine, group.lastLine, group.chapter, group.pause, group.lines()]),
      ];
    } catch (error) {
      return error.message;
    }
  };
  const change = fc.tuple(fc.nat(source.length), fc.nat(2), fc.subarray([...source, '<I09>x', ''], { maxLength: 1 }));
  fc.assert(
    fc.property(fc.array(change, { maxLength: 2 }), (changes) => {
      const text = changes.reduce((all, [at, count, added]) => all.toSpliced(at, count, ...added), source).join('\n');
      expect(outcome(text, { previous })).toEqual(outcome(text));
    }),
    runs(1),
  );
});

test('any text survives as a title, a chapter and a pop-up without adding a record', () => {
  const text = fc
    .array(fc.constantFrom('a', ' ', '\n', '\r', '<OUTPUT>', '</POP>', '<PAUSE>', '*', '注'))
    .map((parts) => parts.join(''));
  const contentOf = (script) => meaningOf(script.text).images.map(({ pause, content }) => [pause, content.screen]);
  fc.assert(
    fc.property(text, (text) => {
      const named = setChapter(setHeader(untidy, { title: text, description: text }), 3, text);
      const edited = addPopup(named, 3, { row: 1, column: 1, lines: [text] });
      expect(contentOf(edited)).toEqual(contentOf(untidy));
      expect(removePopup(edited, 3, 0).text).toBe(named.text);
    }),
    runs(0.15),
  );
});
