import { loadCodePage } from '@greenroom/codepages';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KEYS, Terminal } from '../index.ts';
import { SECRET } from '../screen/cell.ts';
import { anyStream, keystroke } from '../testing/arbitraries.ts';
import { bytesOf, ebcdic, hex } from '../testing/host.ts';
import { attached, bound, connected, form, screen, update } from '../testing/terminal.ts';

const english = await loadCodePage('037');
const japanese = await loadCodePage('939');
const passwordForm = () => form({ length: 8, display: 'hidden' });
const KEPT = { display: 'hidden', modified: true };

/** A new terminal that goes on from a saved one. */
function restored(saved, options?) {
  const terminal = attached(options);
  const sent = [];
  const mustRetype = terminal.restore(saved, { send: (bytes) => sent.push(hex(bytes)) });
  return { terminal, sent, mustRetype };
}

function typedInto(record, text) {
  const terminal = connected(record);
  terminal.type(text);
  return terminal;
}

function take(terminal, step) {
  if (Array.isArray(step)) terminal.receive(Uint8Array.from(step));
  else if (typeof step === 'number') terminal.moveCursor({ row: Math.floor(step / 80) + 1, column: (step % 80) + 1 });
  else if (KEYS.includes(step)) terminal.press(step);
  else terminal.type(step);
}

test('a terminal that is saved and restored at any byte shows and sends the same as one that is not', () => {
  const options = fc.record({
    model: fc.constantFrom(2, 5),
    codePage: fc.constantFrom(english, japanese),
    lu: fc.constantFrom([], ['A', 'B']),
    typeAhead: fc.constant(false),
  });
  const start = fc.constantFrom(
    (host) => host,
    (host) => host.agreeTn3270(),
    (host) => host.agreeTn3270e(),
    (host) => host.agreeTn3270e(['bindImage', 'responses', 'sysreq', 'contentionResolution']).bind(),
  );
  const steps = fc.array(fc.tuple(fc.oneof(anyStream, keystroke), fc.nat()), { maxLength: 12, size: 'max' });
  const property = fc.property(options, start, steps, (options, start, steps) => {
    const [steady, first] = [attached(options), attached(options)];
    const sent = [[], []];
    for (const { host } of [steady, first]) start(host);
    // The steady terminal is restored only here, so that both are heard alike.
    steady.restore(steady.save(), { send: (bytes) => sent[0].push(hex(bytes)) });
    let moved: Terminal = first;
    for (const [step, cut] of steps) {
      const at = cut % (step.length + 1);
      for (const piece of Array.isArray(step) ? [step.slice(0, at), step.slice(at)] : [step]) {
        const saved = moved.save();
        if (JSON.parse(saved.state).cells.some((cell) => cell & SECRET)) return;
        moved = new Terminal(options);
        moved.restore(saved, { send: (bytes) => sent[1].push(hex(bytes)) });
        take(steady, piece);
        take(moved, piece);
      }
      expect(JSON.stringify([moved.status, moved.image(), sent[1]])).toBe(
        JSON.stringify([steady.status, steady.image(), sent[0]]),
      );
    }
  });
  fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) });
});

test('a restored terminal keeps its LU, its input and its sequence numbers', () => {
  const first = bound(form({ length: 4 }));
  first.press('Enter');
  first.host.send(update());
  first.type('AB');
  const { terminal, sent } = restored(first.save());
  terminal.press('Enter');
  expect(terminal.status).toMatchObject({ lu: 'LU1', application: 'TSO', lock: 'waiting' });
  expect(sent).toEqual([`00 00 00 00 01 7d 40 c3 11 40 c1 ${ebcdic('AB')} ff ef`]);
});

test.each([
  ['as typed', () => {}],
  ['once sent', (terminal) => terminal.press('Enter')],
  [
    'once the host has protected its field',
    ({ host }) => host.send(update().field(1, 1, { ...KEPT, protected: true })),
  ],
  ['once the host has made its field visible', ({ host }) => host.send(update().field(1, 1))],
])('what is saved does not depend on a password or its length, %s', (_, then) => {
  const [short, long] = ['AB', 'SECRET7'].map((password) => {
    const terminal = typedInto(passwordForm(), password);
    then(terminal);
    return terminal.save();
  });
  expect(short).toEqual(long);
});

test('type-ahead is not saved', () => {
  const terminal = connected(passwordForm());
  terminal.press('Enter');
  const before = terminal.save();
  expect(terminal.type('SECRET')).toBe('queued');
  expect(terminal.save()).toEqual(before);
});

test("the host's hidden text stays out of the state, whole or half received, and goes back to the host", () => {
  const holding = (text) => screen().label(1, 2, text, KEPT).field(2, 1);
  const [one, other] = ['STATE1', 'PW'].map((text) => connected(holding(text)));
  one.host.write(bytesOf(update().label(3, 2, 'STATE1', KEPT)));
  other.host.write(bytesOf(update().label(3, 2, 'PW', KEPT)));
  expect(one.save().state).toBe(other.save().state);

  const { terminal, sent, mustRetype } = restored(one.save());
  terminal.host.write('ffef');
  terminal.press('Enter');
  expect(mustRetype).toBe(false);
  expect(sent).toEqual([`7d 40 40 11 40 c1 ${ebcdic('STATE1')} 11 c2 61 ${ebcdic('STATE1')} ff ef`]);
});

test('a password that was not kept must be typed again before its field is sent', () => {
  const { terminal, sent, mustRetype } = restored(typedInto(passwordForm(), 'SECRET').save());
  expect([mustRetype, terminal.pressAll('Down', 'Enter'), terminal.cursor]).toEqual([true, 'lost-input', [1, 2]]);
  expect(terminal.press('Enter')).toBe('lost-input');
  terminal.type('NEW');
  terminal.press('Enter');
  expect(sent).toEqual([`7d 40 c4 11 40 c1 ${ebcdic('NEW')} ff ef`]);
});

test('lost text in a protected field is never sent as empty, and Clear gets past it', () => {
  const first = typedInto(passwordForm(), 'SECRET');
  first.host.send(update().field(1, 1, { ...KEPT, protected: true }));
  const { terminal, sent } = restored(first.save());
  terminal.host.send('f6');
  expect(terminal.status.programCheck.message).toContain('hidden text that was not kept');
  expect(terminal.press('PF3')).toBe('lost-input');
  terminal.press('Clear');
  expect(sent).toEqual(['6d ff ef']);
});

test('damage, another version, other options or missing hidden text are refused, and change nothing', () => {
  const saved = connected(screen().label(1, 2, 'STATE', KEPT)).save();
  const terminal = connected(screen().text('MINE'));
  const later = saved.state.replace('"version":1', '"version":2');
  expect(() => terminal.restore({ ...saved, state: later }, {})).toThrow('another version');
  expect(() => terminal.restore({ state: saved.state }, {})).toThrow('is missing');
  expect(() => terminal.restore({ ...saved, hostText: saved.hostText.slice(0, -1) }, {})).toThrow('is damaged');
  expect(() => restored(saved, { model: 4 })).toThrow('other options');
  expect(terminal.lines).toEqual(['MINE']);
});
