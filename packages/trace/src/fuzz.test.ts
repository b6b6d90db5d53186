import { checkScript, ScriptError } from '@greenroom/script';
import { linesOf } from '@greenroom/tn3270';
import { attached, bound, connected, screen, update } from '@greenroom/tn3270/testing';
import { frameRecord } from '@greenroom/tn3270/wire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../tests/support/runs.ts';
import { anyRecord, anyStream } from '../../../packages/tn3270/src/testing/arbitraries.ts';
import { importTrace, viewTrace } from './read/index.ts';
import { traced } from './testing/traced.ts';

/** Neither has a byte of the visible text. The second has FF, which Telnet doubles. */
const SECRETS = [
  { written: [0xd8, 0xe9, 0xe7, 0xd1], typed: 'QZXJ' },
  { written: [0xff, 0xf7, 0xff, 0xff], typed: 'k7w9' },
];
const VISIBLE = [0xc1, 0xc2, 0xc3, 0xc4];
const HIDING = [
  [0x1d, 0x4c],
  [0x29, 2, 0x42, 0xf2, 0xc0, 0x4d],
];
const FAULTS = [[0x11, 0x7f, 0x7f], [0x0f]];

const field = fc.record({
  hiding: fc.option(fc.constantFrom(...HIDING, 'modify')),
  textAs: fc.constantFrom('text', 'repeat', 'escaped', 'later write'),
  isTextFirst: fc.boolean(),
  isTyped: fc.boolean(),
});
const session = fc.record({
  isExtended: fc.boolean(),
  fields: fc.array(field, { minLength: 1, maxLength: 5 }),
  fault: fc.option(fc.tuple(fc.nat(9), fc.constantFrom(...FAULTS)), { freq: 2 }),
  reads: fc.array(fc.constantFrom('Enter', 'f2', 'f6', '6e', 'f3 00 07 09 00 02 42 43'), { maxLength: 4 }),
  readSize: fc.integer({ min: 1, max: 40 }),
});

/** Each field starts three cells before the end of a row, so that the first wraps round the screen. */
function run({ isExtended, fields, fault, reads, readSize }, secret) {
  const terminal = isExtended ? bound() : connected();
  const trace = traced(terminal);
  const send = (record) => {
    const bytes = frameRecord([...(isExtended ? [0, 0, 0, 0, 0] : []), ...record]);
    for (let at = 0; at < bytes.length; at += readSize) terminal.receive(bytes.subarray(at, at + readSize));
  };
  const rowOf = (index) => index * 2 || 24;
  const at = (index, column) => [...update().at(rowOf(index), column).build().slice(2)];
  const textOf = ({ hiding, textAs }, index) => {
    const text = hiding ? secret.written : VISIBLE;
    if (textAs === 'repeat') return [...at(index, 78), 0x3c, ...at(index, 80).slice(1), text[0]];
    return [...at(index, 78), ...(textAs === 'escaped' ? text.flatMap((byte) => [0x08, byte]) : text)];
  };
  const parts = fields.flatMap((field, index) => {
    const modify = [0x1d, 0x40, ...at(index, 77), 0x2c, 1, 0xc0, 0x4c];
    const attribute = [...at(index, 77), ...(field.hiding === 'modify' ? modify : (field.hiding ?? [0x1d, 0x40]))];
    const text = field.textAs === 'later write' ? [] : textOf(field, index);
    return field.isTextFirst ? [text, attribute] : [attribute, text];
  });
  if (fault) parts.splice(fault[0], 0, fault[1]);
  send([...screen().build(), ...parts.flat()]);
  // After a fault the fields are missing, and what follows would be on the screen for all to see.
  if (fault) return { text: trace.text };
  fields.forEach((field, index) => {
    if (field.textAs === 'later write') send([...update().build(), ...textOf(field, index)]);
  });
  const written = { text: trace.text, lines: linesOf(terminal.image()) };
  fields.forEach(({ isTyped, hiding }, index) => {
    terminal.moveCursor({ row: rowOf(index), column: 79 });
    if (isTyped) terminal.type(hiding ? secret.typed : 'abcd');
  });
  for (const read of reads) {
    if (read === 'Enter') terminal.pressAll('Reset', 'Enter');
    else send(Buffer.from(read.replaceAll(' ', ''), 'hex'));
  }
  return { text: trace.text, written };
}

test('a trace is the same whatever the hidden fields hold, and keeps all that is visible', async () => {
  await fc.assert(
    fc.asyncProperty(session, async (steps) => {
      const [one, other] = SECRETS.map((secret) => run(steps, secret));
      expect(one.text).toBe(other.text);
      if (!one.written) return;
      const view = await viewTrace(one.written.text, 'test.trc');
      expect(linesOf(view.screenAt(view.entries.length - 1))).toEqual(one.written.lines);
    }),
  );
});

test('whatever a host sends, a trace changes nothing, can be viewed, and gives a valid script or a clear error', async () => {
  const start = fc.constantFrom(attached, connected, bound);
  await fc.assert(
    fc.asyncProperty(start, fc.array(anyRecord, { maxLength: 3 }), anyStream, async (make, records, stream) => {
      const [plain, followed] = [make(), make()];
      const trace = traced(followed);
      for (const terminal of [plain, followed]) {
        for (const record of records) {
          terminal.host.send(record);
          terminal.type('A');
          terminal.pressAll('Reset', 'Enter');
        }
        terminal.host.write(stream).write('ff f1');
      }
      expect([followed.image(), followed.host.heard()]).toEqual([plain.image(), plain.host.heard()]);
      const refused = (error) => expect(error).toBeInstanceOf(ScriptError);
      await viewTrace(trace.text, 'test.trc').then((view) => view.screenAt(view.entries.length - 1), refused);
      await importTrace(trace.text, { file: 'test.trc' }).then(
        ({ script }) => expect(checkScript(script).filter(({ severity }) => severity === 'error')).toEqual([]),
        refused,
      );
    }),
    runs(0.5),
  );
});
