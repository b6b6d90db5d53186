import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { DEFAULT_CODE_PAGE, loadCodePage } from '@greenroom/codepages';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Sense } from './datastream/errors.ts';
import { Cell, fieldsOf, isOnScreen, KEYS, linesOf, offsetOf, spansOf } from './index.ts';
import { Operator, EngineSession } from './internal.ts';
import { anyRecord, anyStream, doubleByteForm, keystroke, wellFormedScreen } from './testing/arbitraries.ts';
import { Host } from './testing/host.ts';
import { attached, bound, connected, screen } from './testing/terminal.ts';

const japanese = await loadCodePage('939');
const anyOptions = fc.record({
  model: fc.constantFrom(2, 2, 5),
  codePage: fc.constantFrom(DEFAULT_CODE_PAGE, japanese),
  lu: fc.constantFrom([], ['A', 'B']),
  blankFill: fc.boolean(),
  numericLock: fc.boolean(),
});
const anyStart = fc.constantFrom(
  (host) => host,
  (host) => host.agreeTn3270(),
  (host) => host.agreeTn3270e(),
  (host) => host.agreeTn3270e(['bindImage', 'responses', 'sysreq', 'contentionResolution']).bind(),
);
const steps = (...kinds) => fc.array(fc.oneof(...kinds), { maxLength: 30, size: 'max' });
/** Each run is a whole session, so there are half as many as other properties get. */
const check = (property) => fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) });

function runOrQueue(terminal, key) {
  if (typeof key === 'number') terminal.moveCursor({ row: Math.floor(key / 80) + 1, column: (key % 80) + 1 });
  else if (KEYS.includes(key)) terminal.press(key);
  else terminal.type(key);
}

/** The rules that the image breaks. */
function faultsOf(image) {
  const { cells, fields, styles, columns } = image;
  const marks = Object.values(Cell);
  const ascending = (places, lengthOf) =>
    places.every((place, index) => {
      const limit = places[index + 1] ? offsetOf(image, places[index + 1]) : cells.length;
      return isOnScreen(image, place) && offsetOf(image, place) + lengthOf(place) <= limit;
    });
  const rules = {
    'one entry a cell': cells.length === image.rows * columns,
    'cursor on the screen': isOnScreen(image, image.cursor),
    'fields in order': ascending(fields, () => 1),
    'styles in order': ascending(styles, (run) => run.length),
    'attributes are empty': fields.every((field) => cells[offsetOf(image, field)] === Cell.null),
    'hidden fields are empty': fieldsOf(image).every(({ display, text }) => display !== 'hidden' || text === ''),
    'no stray controls': [...new Set(cells)].every((cell) => marks.includes(cell) || !/\p{Cc}/u.test(cell)),
    'second halves follow first': cells.every((cell, at) => cell !== Cell.rightHalf || cells.at(at - 1) >= '\x80'),
    'spans cover rows': spansOf(image).every((row) => row.reduce((sum, { width }) => sum + width, 0) === columns),
  };
  return Object.keys(rules).filter((rule) => !rules[rule]);
}

test('any bytes and keys leave a well-formed screen, and a host that starts again is understood', () => {
  const property = fc.property(anyOptions, anyStart, steps(anyStream, keystroke), (options, start, session) => {
    const terminal = attached(options);
    start(terminal.host);
    for (const step of session) {
      if (Array.isArray(step)) terminal.host.write(step);
      else runOrQueue(terminal, step);
    }
    expect(faultsOf(terminal.image())).toEqual([]);
    // Two plain bytes finish any command, and IAC SE any subnegotiation.
    terminal.host.write('00 00 fff0').say('DONT tn3270e', 'DONT binary');
    terminal.pressAll('Reset', 'Reset');
    terminal.host.agreeTn3270().send(screen().text('GOOD'));
    expect([terminal.lines, terminal.submit('PA1')]).toEqual([['GOOD'], '6c']);
  });
  check(property);
});

test('each record gets the one response that fits its program check, and a good one works afterwards', () => {
  const RESPONSES = { [Sense.functionNotSupported]: '01 00 07 00', [Sense.parameterError]: '01 00 07 02' };
  const property = fc.property(anyOptions, steps(anyRecord, keystroke), (options, session) => {
    const terminal = bound(screen(), options);
    for (const step of session) {
      if (step === 'SysReq') continue;
      if (!Array.isArray(step)) runOrQueue(terminal, step);
      else {
        const heard = terminal.host.send(step, { response: 'always', sequence: 7 }).heard();
        const { programCheck } = terminal.status;
        const wanted = `02 00 ${programCheck ? RESPONSES[programCheck.sense] : '00 00 07 00'}`;
        expect(heard.filter((record) => record.startsWith('02'))).toEqual([wanted]);
      }
    }
    expect(faultsOf(terminal.image())).toEqual([]);
    terminal.press('Reset');
    terminal.host.send(screen().text('GOOD'));
    expect([terminal.lines, terminal.status.programCheck]).toEqual([['GOOD'], undefined]);
  });
  check(property);
});

test('a well-formed record is never a program check', () => {
  fc.assert(fc.property(wellFormedScreen, (record) => connected(record).status.programCheck === undefined));
});

test('bytes split anywhere give the same screen, status and replies as in one piece', () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
  const property = fc.property(anyOptions, anyStart, steps(anyStream), lengths, (options, start, parts, pieces) => {
    const bytes = parts.flat();
    const [whole, split] = [[bytes.length], pieces].map((sizes) => {
      const terminal = attached(options);
      const failures = terminal.record('failure');
      start(terminal.host);
      for (let at = 0, piece = 0; at < bytes.length; piece++) {
        terminal.host.write(bytes.slice(at, (at += sizes[piece % sizes.length])));
      }
      const { status } = terminal;
      terminal.detach();
      return JSON.stringify([terminal.image(), status, terminal.host.heard(), failures]);
    });
    expect(split).toBe(whole);
  });
  check(property);
});

describe('editing', () => {
  const edit = keystroke.filter((key) => !['Clear', 'CursorSelect'].includes(key));

  function editAll(terminal, keys) {
    for (const key of keys) {
      runOrQueue(terminal, key);
      if (terminal.status.lock) terminal.press('Reset');
    }
  }

  test('never changes a protected field or moves an attribute', () => {
    const layout = (terminal) =>
      fieldsOf(terminal.image()).map((field) => (field.protected ? field : [field.row, field.column, field.display]));
    const anyForm = fc.oneof(wellFormedScreen, doubleByteForm);
    const property = fc.property(anyOptions, anyForm, steps(edit), (options, record, keys) => {
      const terminal = connected(record, options);
      const before = layout(terminal);
      editAll(terminal, keys);
      expect(layout(terminal)).toEqual(before);
    });
    check(property);
  });

  test('sends the host only whole double-byte characters, between shifts that pair up', () => {
    const property = fc.property(doubleByteForm, fc.boolean(), steps(edit), (record, blankFill, keys) => {
      const terminal = connected(record, { codePage: japanese, blankFill });
      editAll(terminal, keys);
      const [, ...fields] = terminal.submit().split(/ 11 .. ../);
      const soundText = /^( 08 ..| (?!0e|0f)..| 0e( [4-9a-f]. [4-9a-f].)* 0f)*$/;
      expect(fields.filter((text) => !soundText.test(text))).toEqual([]);
    });
    check(property);
  });

  test('with the faults of x3270 neither throws nor hangs', () => {
    const property = fc.property(anyOptions, steps(anyRecord, keystroke), (options, script) => {
      const session = new EngineSession(options, true);
      const operator = new Operator(session);
      const host = new Host(session).agreeTn3270();
      for (const step of script) {
        if (Array.isArray(step)) host.send(step);
        else if (typeof step === 'number') operator.moveCursor(step);
        else if (KEYS.includes(step)) operator.press(step);
        else operator.type(step);
      }
      expect(linesOf(session.image())).toHaveLength(session.device.screen.rows);
    });
    check(property);
  });
});

test.each([
  ['record', 'f5 c3', 'ffef'],
  ['subnegotiation', 'fffa 28', 'fff0'],
])('a %s that never ends takes bounded memory, and the session goes on once it does', (_, start, end) => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const bytesInUse = () => {
    collectGarbage();
    return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  };
  const terminal = connected();
  const megabyte = new Uint8Array(2 ** 20).fill(0xc1);
  terminal.host.write(start);
  const before = bytesInUse();
  for (let count = 0; count < 24; count++) terminal.receive(megabyte);
  expect(bytesInUse() - before).toBeLessThan(8 * megabyte.length);
  terminal.host.write(end).send(screen().text('GOOD'));
  expect(terminal.lines).toEqual(['GOOD']);
});
