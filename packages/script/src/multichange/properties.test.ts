import { cellText, offsetOf, positionOf } from '@greenroom/tn3270';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../../tests/support/runs.ts';
import { typedCells } from '../image/apply-input.ts';
import { reservedCells } from '../image/gaps.ts';
import { placesOn } from '../image/input-places.ts';
import { readScript } from '../read/reader.ts';
import { anyScreen } from '../testing/any-screen.ts';
import { input, output, screenOf } from '../testing/scripts.ts';
import { formatOutput } from '../write/format.ts';
import { applyRequests, checkRequest } from './index.ts';

const RUNS = runs(0.3);
const [BEFORE, AFTER] = [
  `* head \t\n${output(' <s01> other  ')}${input()}`,
  `say 'x'\n${output('<S01>other')}* no end`,
];
const POPUP = { row: 1, column: 1, lines: ['<S01>text', '<FIELD>1,1', '<CURSOR>1,1'] };

const text = fc.constantFrom('', 'a', ' b', '注', 'é"\'');
const flag = fc.boolean();
const area = { offset: fc.nat(), length: fc.integer({ min: 4, max: 6 }) };
const place = { input: fc.integer({ min: 1, max: 3 }) };
const of = (kind, operands) => fc.record({ kind: fc.constant(kind), ...operands });
const screenRequest = fc.oneof(
  of('MODIFY-CONSTANT', { ...area, to: text }),
  of('DELETE-FIELD', { ...area, filler: text, stopper: flag, overlay: flag }),
  of('ADD-FIELD', {
    ...area,
    type: fc.constantFrom('input', 'output'),
    value: text,
    intensity: fc.constantFrom('normal', 'dark'),
    endMarker: flag,
    overlap: flag,
  }),
);
const anyRequest = fc.oneof(
  { weight: 4, arbitrary: screenRequest },
  of('ADD-INPUT', { ...place, value: text }),
  of('REPLACE-INPUT', { ...place, to: text }),
  of('MOVE-INPUT', { ...place, toInput: place.input }),
  of('DELETE-INPUT', place),
  of('ADD-SCRIPT', { script: fc.constant('extra') }),
  of('ERASE-INTERACTION', { pause: flag, outputOnly: flag }),
);

/** A script around the screen, with its number typed into each input field, and requests aimed at that screen. */
function setUp(any, drafts) {
  const screen = screenOf(...formatOutput({ screen: any }).trimEnd().split('\n').slice(1, -1));
  const id = { text: screen.cells.find((cell) => /^[A-Z*<>"αあ漢]$/.test(cell)) };
  fc.pre(id.text !== undefined);
  const numbers = [1, 2, 3, 4, 5].filter((number) => placesOn(screen)(number));
  const source =
    BEFORE + formatOutput({ screen, popups: [POPUP] }) + input(...numbers.map((n) => `<I0${n}>${n}`)) + AFTER;
  const requests = drafts.map(({ offset = 0, ...draft }) => {
    const field = draft.kind === 'DELETE-FIELD' && screen.fields[offset % screen.fields.length];
    return {
      ...draft,
      screen: id,
      data: id,
      location: positionOf(screen, field ? offsetOf(screen, field) + 1 : offset),
    };
  });
  fc.pre(requests.every((request) => checkRequest(request).every(({ severity }) => severity === 'warning')));
  return { screen, script: readScript(source), requests };
}

test('any requests give a script that reads, and leave the other screens byte for byte', () =>
  fc.assert(
    fc.asyncProperty(anyScreen, fc.array(anyRequest, { minLength: 1, maxLength: 4 }), async (any, drafts) => {
      const { script, requests } = setUp(any, drafts);
      const loadScript = () => readScript(output('<S01>extra'));
      const changed = await applyRequests(script, requests, { loadScript });
      const outcomes = changed.results.flatMap((result) => result.outcomes);
      expect(outcomes.filter(({ detail }) => detail.includes('could not be read'))).toEqual([]);
      const { text } = readScript(changed.script.text);
      expect([text.slice(0, BEFORE.length), text.slice(-AFTER.length)]).toEqual([BEFORE, AFTER]);
      expect(text === script.text || outcomes.some(({ status }) => status === 'changed')).toBe(true);
    }),
    RUNS,
  ));

test('a screen request writes its area, and keeps the other cells, the pop-ups and the field of each input', async () => {
  const changedKinds = new Set();
  await fc.assert(
    fc.asyncProperty(anyScreen, screenRequest, async (any, draft) => {
      const { screen, script, requests } = setUp(any, [draft]);
      const changed = await applyRequests(script, requests);
      if (changed.results[0].outcomes[0].status !== 'changed') return void expect(changed.script).toBe(script);
      const [{ kind, location, length, to, filler, value, type, intensity }] = requests;
      changedKinds.add(kind);
      const { screen: after, popups } = changed.script.groups[2].read();
      expect([after.rows, after.columns, popups]).toEqual([screen.rows, screen.columns, [POPUP]]);

      const [first, total, reserved] = [offsetOf(screen, location), screen.cells.length, reservedCells(after)];
      const written = typedCells(to ?? filler ?? (type === 'output' && intensity !== 'dark' ? value : ''));
      const edges = kind === 'MODIFY-CONSTANT' ? [] : [(first + total - 1) % total, (first + length) % total];
      const shown = (cells) => cells.map((cell, at) => (reserved[at] || edges.includes(at) ? ' ' : cellText(cell)));
      const expected = screen.cells.map((cell, at) =>
        at < first || at >= first + length ? cell : (written[at - first] ?? ' '),
      );
      expect(shown(after.cells)).toEqual(shown(expected));

      for (const { at, text, hidden } of changed.script.groups[3].read().entries) {
        if (!hidden) expect(placesOn(after)(at).offset).toBe(placesOn(screen)(Number(text)).offset);
      }
    }),
    RUNS,
  );
  expect(changedKinds.size).toBe(3);
});
