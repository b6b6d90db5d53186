// A recording of the practice host is corrected, and must then replay on that host and work as an exercise.
import { waitFor } from '@greenroom/automation';
import { connect } from '@greenroom/automation/node';
import { replay } from '@greenroom/automation/replay';
import { openDemo, Practice } from '@greenroom/demo';
import { startPracticeHost } from '@greenroom/practice-host';
import { readScript, Recorder, trimScript } from '@greenroom/script';
import { detourOf, echoesOf, findDetours, removeDetour } from '@greenroom/script/correct';
import { replaceEchoes, setTypedValue, valuesOf } from '@greenroom/script/correct';
import { linesOf, Terminal } from '@greenroom/tn3270';
import { expect, onTestFinished, test } from 'vitest';

/** A host of its own, so that the LU and the order number are the same each time. */
async function atSignOn() {
  const [host, terminal] = [await startPracticeHost({ port: 0 }), new Terminal()];
  const link = await connect(terminal, { host: '127.0.0.1', port: host.port });
  onTestFinished(async () => (link.close(), await host.close()));
  await waitFor(terminal, () => linesOf(terminal.image())[0].includes('SIGN ON') && !terminal.status.lock, {
    timeoutMs: 30_000,
  });
  return terminal;
}

/** A step is `KEY:text|text`, with one text for each field from the cursor on. The key is Enter by default. */
function perform(target, step) {
  const [, key = 'Enter', typing] = /^(?:(\w+):)?(.*)/.exec(step)!;
  typing.split('|').forEach((text, index) => {
    if (index > 0) target.press('Tab');
    if (text) target.press('EraseEOF');
    if (text) target.type(text);
  });
  target.press(key);
}

async function record(steps) {
  const terminal = await atSignOn();
  const recorder = new Recorder(terminal);
  for (const step of steps) {
    perform(terminal, step);
    await waitFor(terminal, () => !terminal.status.lock, { timeoutMs: 30_000 });
  }
  return readScript(recorder.stop());
}

const SIGN_ON = 'DEMO|tide4table';
const ORDER = '1001|ROPE-12|20';

async function expectTrue(script, steps) {
  expect(script.groups).toHaveLength(2 * steps.length + 1);
  expect(await replay(await atSignOn(), script, { hidden: ['tide4table'], patienceMs: 0 })).toBeUndefined();
  const practice = new Practice(await openDemo(script.text));
  for (const step of steps) perform(practice, step);
  expect(practice.state.score?.percent).toBe(100);
}

test.each([
  ['a wrong item', [SIGN_ON, '1', '1001|ROPE-21|20', 'ROPE-12'], ['mistake 5-7']],
  ['two tries', [SIGN_ON, '1', '9|rope-21|20', '1001', 'ROPE-12'], ['mistake 5-9']],
  ['a field that was forgotten', [SIGN_ON, '1', '1001|ROPE-12', '20'], ['mistake 5-7']],
  ['a default that was spoiled', [SIGN_ON, '1', `${ORDER}|X`, 'S'], ['mistake 5-7']],
  ['a wrong password and option', ['DEMO|WRONG', 'tide4table', '9', '1', ORDER], ['mistake 1-3', 'mistake 5-7']],
  ['a key that is not active', [SIGN_ON, '1', 'PF9:1001', '|ROPE-12|20'], ['mistake 5-7']],
  ['a PA key', [SIGN_ON, '1', 'PA1:1001', '|ROPE-12|20'], ['mistake 5-7']],
  ['Clear', [SIGN_ON, '1', 'Clear:', ORDER], ['mistake 5-7']],
  ['the help, half-way through the form', [SIGN_ON, '1', 'PF1:1001', '', '|ROPE-12|20'], ['detour 5-9']],
  ['a wrong task', [SIGN_ON, '2', 'PF8:', 'PF3:', '1', ORDER], ['detour 3-9']],
  ['a form that was given up', [SIGN_ON, '1', '7', 'PF3:', '1', ORDER], ['detour 3-9']],
])('%s is found, and removing it leaves a true demo', async (_, steps, expected) => {
  const script = await record(steps);
  const found = findDetours(script);
  expect(found.map(({ kind, from, to }) => `${kind} ${from}-${to}`)).toEqual(expected);
  const corrected = found.reduceRight(removeDetour, script);
  expect(findDetours(corrected)).toEqual([]);
  await expectTrue(corrected, [SIGN_ON, '1', ORDER]);
});

test.each([
  ['two orders', [SIGN_ON, '1', ORDER, '', ORDER, 'PF12:', ORDER]],
  ['an order, and then another task', [SIGN_ON, '1', ORDER, 'PF3:', '2']],
  ['the pages of a list', [SIGN_ON, '2', 'PF8:', 'PF8:', 'S']],
])('%s holds no mistake', async (_, steps) => expect(findDetours(await record(steps))).toEqual([]));

test('deleting the typo, the error screen or both means the mistake, and deleting other steps does not', async () => {
  const script = await record([SIGN_ON, '1', '1001|ROPE-21|20', 'ROPE-12']);
  for (const [first, last] of [[6, 6], [7, 7], [6, 7], [7, 8]]) expect(detourOf(script, first, last)).toEqual({ from: 5, to: 7 }); // prettier-ignore
  for (const image of [1, 2, 3, 4, 5, 8, 9]) expect(detourOf(script, image, image)).toBeUndefined();
  expect(detourOf(script, 6, 8)).toBeUndefined();
  expect(findDetours(script)[0].message).toBe('HS305E Item ROPE-21 is not on file. Press F4 for a list.');
  expect(findDetours(trimScript(script, { last: 7 }))).toEqual([]);
});

test('a value that was picked from a list is typed once the list is deleted', async () => {
  const script = await record([SIGN_ON, '1', 'PF4:1001', 'S', '20']);
  const corrected = removeDetour(script, detourOf(script, 7, 7)!);
  const [, item] = valuesOf(corrected.groups[5]);
  await expectTrue(corrected, [SIGN_ON, '1', `1001|${item.text}|20`]);
});

test('a corrected value and its echo replay, and the exercise asks for the new one', async () => {
  const script = await record([SIGN_ON, '1', `${ORDER}||po 4171`]);
  const reference = valuesOf(script.groups[5]).find(({ label }) => label === 'Reference')!;
  const typed = setTypedValue(script, 6, reference, 'po 4711-b');
  const correction = { image: 6, was: reference.text, is: 'po 4711-b' };
  expect(echoesOf(typed, correction)).toEqual([7]);
  await expectTrue(replaceEchoes(typed, correction), [SIGN_ON, '1', `${ORDER}||PO 4711-B`]);
});
