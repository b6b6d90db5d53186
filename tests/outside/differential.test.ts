import { Command } from '@greenroom/tn3270/wire';
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { describeWith } from '../support/describe-with.ts';
import { randomDoubleByteSession, randomSession } from '../support/random-streams.ts';
import { GREENROOM_S3270, startS3270, withAttnOfToday } from '../support/s3270.ts';
import { fromHex, startScriptedHost, toHex } from '../support/scripted-host.ts';

const running = [];
afterEach(() => Promise.all(running.splice(0).map((stop) => stop())));

/** An emulator on a host of its own. A step is a record from the host, as an array, or an action. */
async function startRig(options, command) {
  const host = await startScriptedHost();
  const emulator = startS3270(['-utf8', '-clear', 'aidWait', ...options], command);
  running.push(host.close, emulator.stop);
  const connected = emulator.act(`Connect(127.0.0.1:${host.port})`);
  await host.accept();
  host.send(fromHex('f5c3'));
  await connected;

  return async function play(step) {
    const ok = typeof step === 'string' ? (await emulator.act(step)).ok : host.send(step);
    const sent = await host.settle();
    // s3270 runs what was typed ahead a turn later.
    await emulator.act('');
    const [text, cells] = await Promise.all([emulator.act('Ascii'), emulator.act('ReadBuffer(Ebcdic)')]);
    sent.push(...(await host.settle()));
    // s3270 4.1 leaves out the blank that stands for the second half of a character split over two rows.
    const lines = text.data.map((line) => line.trimStart());
    return {
      ok,
      sent: command ? sent : withAttnOfToday(sent),
      status: text.status.replace(/ \S+$/, ''),
      text: lines,
      cells: cells.data,
    };
  };
}

/** The steps on which s3270 4.1 is no witness. docs/conformance.md gives the reason for each. */
function isKnownDifference(step, { ok, status, cells }) {
  const [keyboard, formatting, protection, , , , , , row, column] = status.split(' ');
  const ahead = cells
    .slice(row)
    .join(' ')
    .replace(/SA\(.*?\) /g, '')
    .split(' ')
    .slice(column)
    .slice(0, 4);
  const unsure = keyboard === 'L' || formatting === 'U';
  if (step[0] === Command.eraseAllUnprotected) return keyboard === 'L';
  if (keyboard === 'L' && ok && /^(Tab|BackTab|Home|Up|Down|Left|Right|EraseEOF|EraseInput)$/.test(step)) return true;
  if (step === 'ToggleInsert' && cells.join().includes('43=f8')) return true;
  if (step === 'Erase') return unsure || protection === 'P' || ahead[0].startsWith('SF') || row + column === '00';
  if (/^Key\(U\+\w{4}\)$/.test(step)) return ahead.includes('0e');
  return unsure && ['Delete', 'ToggleInsert', 'NextWord', 'PreviousWord', 'FieldEnd', 'DeleteField'].includes(step);
}

const describeStep = (step) => (typeof step === 'string' ? step : toHex(step));

/** A step costs in step with the screen, so a larger one gets fewer sessions. */
async function expectAgreement(options, cells, scenario, runs?) {
  const [ours, theirs] = await Promise.all([startRig(options, GREENROOM_S3270), startRig(options)]);
  const property = fc.asyncProperty(scenario, async (steps) => {
    // The first drops what the last session typed ahead.
    for (const step of ['Reset', 'Reset']) await Promise.all([ours(step), theirs(step)]);
    let last;
    for (const [index, step] of steps.entries()) {
      if (last && isKnownDifference(step, last)) continue;
      const [got, wanted] = await Promise.all([ours(step), theirs(step)]);
      // A key for the host that is not sent fails here, and is `ok` in s3270.
      if (wanted.sent.length === 0 && /^(Enter|Clear|CursorSelect|P[FA]\()/.test(step)) got.ok = wanted.ok;
      expect(
        got,
        `after ${steps
          .slice(0, index + 1)
          .map(describeStep)
          .join(' ')}`,
      ).toEqual(wanted);
      last = wanted;
    }
  });
  const share = cells > 4096 ? 0.03 : 0.06;
  await fc.assert(property, { numRuns: runs ?? Math.ceil(fc.readConfigureGlobal().numRuns * share) });
}

describeWith('s3270', 'random screens and keys give the same cells, status and replies as in s3270', () => {
  test.each([
    ['a model 2', 24 * 80, ['-model', '3279-2', '-codepage', 'cp037', '-clear', 'blankFill']],
    ['a model 2 with blank fill', 24 * 80, ['-model', '3279-2']],
    ['a monochrome model 5', 27 * 132, ['-model', '3278-5', '-codepage', 'cp1141', '-clear', 'blankFill']],
    ['62x160 with 14-bit addresses', 62 * 160, ['-oversize', '160x62', '-clear', 'blankFill']],
  ])('on %s', (_, cells, options) => expectAgreement(options, cells, randomSession(cells)));

  test('when Insert with blank fill meets trailing blanks and underscores', () => {
    const insertingBefore = (text) => [
      [...fromHex('f5c31d401140c61d60')],
      ...['Home', `String("${text}")`, 'Home', 'ToggleInsert', 'Key(a)'],
    ];
    const texts = ['_', 'b_', 'b _', 'b_c', 'bcd _'];
    return expectAgreement(['-model', '3279-2'], 24 * 80, fc.constantFrom(...texts.map(insertingBefore)));
  });

  test('when Insert pushes text over the end of the screen, from each of the last cells', () => {
    // The field has the last three cells and the first five.
    const inserting = (column, length) => [
      [
        ...fromHex(
          `f5c3 1140c5 1d60 1140e0 c8 11c150 c9 115cf0 d1 115d7c 1d40 ${'c1c2c3c4c5c6c7'.slice(0, length * 2)}`,
        ),
      ],
      ...[`MoveCursor(23,${column})`, 'ToggleInsert', 'Key(x)'],
    ];
    const steps = [77, 78, 79].flatMap((column) => [2, 3, 4, 5, 7].flatMap((length) => inserting(column, length)));
    return expectAgreement(['-model', '3279-2', '-clear', 'blankFill'], 24 * 80, fc.constant(steps), 1);
  });

  test('after Create Partition', () => {
    const records = ['f5c3 c1c2c3 1140c5 13', 'f3 00040c00 00084000f1c3c4c5', '7ec3', 'f3 00040c00 00074000f5c3c6'];
    const steps = records.map((record) => [...fromHex(record)]);
    return expectAgreement(['-model', '3279-4'], 43 * 80, fc.constant(steps), 1);
  });

  test('in Japanese input fields', () =>
    expectAgreement(
      ['-model', '2', '-codepage', 'cp939', '-clear', 'blankFill'],
      24 * 80,
      randomDoubleByteSession(24 * 80),
    ));
});
