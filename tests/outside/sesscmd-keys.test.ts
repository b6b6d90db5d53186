import { connect } from '@greenroom/automation/node';
import { parseCommand, runCommand } from '@greenroom/automation/sesscmd';
import { Terminal } from '@greenroom/tn3270';
import { screen } from '@greenroom/tn3270/testing';
import { expect, onTestFinished, test } from 'vitest';
import { describeWith } from '../support/describe-with.ts';
import { startS3270, withAttnOfToday } from '../support/s3270.ts';
import { startScriptedHost } from '../support/scripted-host.ts';

/** Each key leaves another mark on this: the cursor is inside the second line's first field, which is selectable. */
const FORM = screen()
  .input(1, 2, { length: 9, text: 'FIRST' })
  .input(2, 2, { length: 9, text: '?SECOND', display: 'selectable' })
  .input(2, 20, { length: 9, text: 'THIRD' })
  .input(3, 2, { length: 9, text: 'FOURTH', modified: true })
  .cursor(2, 5)
  .build();

// prettier-ignore
const FOLLOWED_BY_ENTER = {
  '@T': 'Tab()', '@B': 'BackTab()', '@N': 'Newline()', '@0': 'Home()', '@q': 'FieldEnd()', '@U': 'Up()', '@V': 'Down()',
  '@L': 'Left()', '@Z': 'Right()', '@F': 'EraseEOF()', '@A@F': 'EraseInput()', '@D': 'Delete()', '@<': 'Erase()',
  '@Ix': 'Insert() String(x)', '@I@Rx': 'Insert() Reset() String(x)', '@@': 'Key(at)', '@A@J': 'CursorSelect()',
  '@S@x': 'Dup()', '@S@y': 'FieldMark()', '@"DELETE_FIELD"': 'DeleteField()',
};
const CASES = [
  ...Object.entries(FOLLOWED_BY_ENTER).map(([text, actions]) => [text, `${actions} Enter()`]),
  ...Object.entries({ '@E': 'Enter()', '@C': 'Clear()', '@A@Q': 'Attn()', '@A@H': 'SysReq()' }),
  ...[...'xyz'].map((code, index) => [`@${code}`, `PA(${index + 1})`]),
  ...[...'123456789abcdefghijklmno'].map((code, index) => [`@${code}`, `PF(${index + 1})`]),
];

/** What the host hears for each case, from a terminal that `start` connects. */
async function heardFrom(start, amend = (heard) => heard) {
  const host = await startScriptedHost();
  onTestFinished(host.close);
  const accepted = host.accept().then(() => host.send(FORM));
  const strike = await start(host.port);
  await accepted;
  const heard = {};
  for (const [text, actions] of CASES) {
    host.send(FORM);
    await host.settle();
    await strike(text, actions);
    heard[text] = amend(await host.settle()).join(' | ');
  }
  return heard;
}

describeWith('s3270', 'SESSCMD', () => {
  test('each key abbreviation sends the bytes that s3270 sends for that key', async () => {
    const theirs = await heardFrom(async (port) => {
      const s3270 = startS3270(['-clear', 'aidWait', '-clear', 'blankFill']);
      onTestFinished(s3270.stop);
      await s3270.run(`Connect(127.0.0.1:${port})`);
      return (_, actions) => s3270.run(...actions.split(' '));
    }, withAttnOfToday);
    const ours = await heardFrom(async (port) => {
      const terminal = new Terminal();
      const link = await connect(terminal, { host: '127.0.0.1', port });
      onTestFinished(() => link.close());
      return (text) => runCommand(terminal, parseCommand(`'${text}' CMDWAIT(0)`), new Map());
    });
    expect(ours).toEqual(theirs);
    // No two cases look alike, so no two keys can have been mixed up.
    expect(new Set(Object.values(theirs).filter(Boolean)).size).toBe(CASES.length);
  });
});
