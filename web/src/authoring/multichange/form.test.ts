import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { readScript } from '@greenroom/script';
import { applyRequests, formatRequest, readControlFile, tallyOf } from '@greenroom/script/multichange';
import { expect, test } from 'vitest';
import { commandOf } from './command.ts';
import { emptyForm, formOf, readForm } from './form.ts';
import { differences, pick, stepAt } from './picking.ts';

const ORDER = readScript(readFileSync(new URL('../../../../public/demos/order-entry.script', import.meta.url), 'utf8'));
const [SIGN_ON, ORDER_FORM] = [stepAt(ORDER, 0), stepAt(ORDER, 4)];
const cells = (row, column, width = 1) => ({ row, column, width, height: 1 });

test.each([
  "ADD-INPUT SCREEN('A') AT(1,2) NUMBER(3) VALUE('it''s') DESCRIPTION('Why')",
  "REPLACE-INPUT SCREEN('A') LOCATION(5,18) VALUE('X') TO('Y') TO-LOCATION(6,18)",
  "REPLACE-INPUT SCREEN('A') LOCATION(5,18) TO('')",
  "DELETE-INPUT SCREEN(' A ') LOCATION(5,18)",
  "MOVE-INPUT SCREEN('A') NUMBER(1) TO-NUMBER(2)",
  "ADD-FIELD SCREEN('A') TYPE(I) LOCATION(7,18) LENGTH(4) INTENSITY(D) NUMERIC(Y) AUTOSKIP(Y) MDT(Y) OVERLAP(Y)",
  "ADD-FIELD SCREEN('A') TYPE(O) LOCATION(7,2) LENGTH(4) VALUE('数量') END-MARKER(N)",
  "DELETE-FIELD SCREEN('A') LOCATION(7,2) LENGTH(4) FILLER('-')",
  "DELETE-FIELD SCREEN('A') LOCATION(7,2) LENGTH(4) STOPPER(Y) OVERLAY(Y)",
  "MODIFY-CONSTANT SCREEN('A') LOCATION(6,2) LENGTH(8) FROM('Quantity') TO('')",
  "ADD-SCRIPT SCREEN('A') SCRIPT('extra')",
  "ERASE-INTERACTION DATA('B') DATA-AT(2,2) PAUSE(Y) OUTPUT-ONLY(Y)",
])('updating a request without touching its form leaves it as it was: %s', (line) => {
  const [request] = readControlFile(line).requests;
  expect(formatRequest(readForm(formOf(request)).request)).toBe(formatRequest(request));
});

test('each fault is told at its own box', () => {
  const form = { ...emptyForm('MODIFY-CONSTANT'), screenRow: '44', locationRow: '１', locationColumn: '133' };
  expect(readForm({ ...form, length: '3', to: '数量' })).toEqual({
    faults: {
      screen: 'Select some text on the screen, or type it.',
      screenRow: 'Give a row from 1 to 43.',
      screenColumn: 'Give a column from 1 to 132.',
      locationColumn: 'Give a column from 1 to 132.',
      to: expect.stringContaining('takes 4 columns, and the length is 3'),
    },
  });
  expect(readForm({ ...form, length: '61' }).faults.length).toBe('Give a length from 1 to 60.');
});

test('a click takes a phrase without its leader, and a drag takes what it covers without blanks', () => {
  const form = emptyForm('MODIFY-CONSTANT');
  const title = { screen: 'ORDER ENTRY', screenRow: '1', screenColumn: '31' };
  expect(pick(ORDER_FORM, form, 'screen', cells(1, 39))).toEqual(title);
  expect(pick(ORDER_FORM, form, 'screen', cells(1, 28, 20))).toEqual(title);
  expect(pick(ORDER_FORM, form, 'screen', cells(18, 5))).toMatch(/no text/);
  expect(pick(ORDER_FORM, form, 'location', cells(6, 5))).toMatchObject({ value: 'Quantity', length: '8' });
});

test('a click in an input field takes its start or its number, and never what was typed in a hidden one', () => {
  const form = emptyForm('REPLACE-INPUT');
  expect(pick(ORDER_FORM, form, 'location', cells(5, 26))).toEqual({
    locationRow: '5',
    locationColumn: '18',
    value: 'ROPE-21',
  });
  expect(pick(ORDER_FORM, { ...form, style: 'number' }, 'target', cells(6, 19))).toEqual({ targetNumber: '3' });
  expect(pick(ORDER_FORM, form, 'location', cells(5, 3))).toMatch(/Nothing can be typed/);
  expect(pick(SIGN_ON, form, 'location', cells(15, 24))).toMatchObject({ locationRow: '15', value: '' });
});

test('a field that is picked for deletion goes, and the comparison marks it', async () => {
  const form = emptyForm('DELETE-FIELD');
  Object.assign(form, pick(ORDER_FORM, form, 'screen', cells(1, 33)), pick(ORDER_FORM, form, 'location', cells(9, 25)));
  const { results } = await applyRequests(ORDER, [readForm(form).request]);
  const [outcome] = results[0].outcomes;
  expect(tallyOf(results)).toMatchObject({ rejected: 0 });
  expect(differences(outcome.before(), outcome.after())).toEqual([{ row: 9, column: 18, length: 20 }]);
});

test('a shell gives the command each name as it is, and none as an option', () => {
  const members = ["it's $(echo x) `echo y`; *.script", '~', 'a\\b "c"!'];
  const command = commandOf({ control: '-c.txt', input: 'my demos', output: 'my demos', members }, 'posix');
  const words = execFileSync('sh', ['-c', `greenroom() { printf '%s\\n' "$@"; }; ${command}`], { encoding: 'utf8' });
  expect(words.trimEnd().split('\n')).toEqual([
    ...['multichange', './-c.txt', 'my demos', '--out', 'my demos'],
    ...members.flatMap((member) => ['--member', member]),
    '--replace',
  ]);
});

test('for PowerShell, straight and curled quotes are doubled', () => {
  expect(commandOf({ control: "it's’ $x", input: 'a', output: 'b', members: [] }, 'powershell')).toBe(
    "greenroom multichange 'it''s’’ $x' a --out b",
  );
});
