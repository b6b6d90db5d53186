import { expect, test, vi } from 'vitest';
import { LineWriter, MAX_WAITING_BYTES } from './line-writer.ts';

/** A writer whose sink takes `room` bytes, and then fails with `code`. */
function writerTo(code: string, room: number) {
  const sink = { room, text: '' };
  const reported: string[] = [];
  const write = (bytes: Buffer) => {
    const count = Math.min(sink.room, bytes.length);
    if (count === 0) throw Object.assign(new Error(code), { code });
    sink.room -= count;
    sink.text += bytes.subarray(0, count);
    return count;
  };
  const writer = new LineWriter(write, {
    gapLine: (count) => `gap ${count}\n`,
    onUnwritten: (line) => reported.push(line),
  });
  return { writer, sink, reported };
}

test.each([
  ['EAGAIN', []],
  ['ENOSPC', ['two\n', 'three\n']],
])('lines that meet %s are written later, whole and in order', async (code, expected) => {
  const { writer, sink, reported } = writerTo(code, 6);
  for (const line of ['one\n', 'two\n', 'three\n']) writer.write(line);
  expect(writer.unwritten).toBe(2);
  sink.room = Infinity;
  await vi.waitUntil(() => writer.unwritten === 0);
  expect([sink.text, reported]).toEqual(['one\ntwo\nthree\n', expected]);
});

test('past the limit, lines are reported and dropped, and one line says how many', async () => {
  const { writer, sink, reported } = writerTo('EAGAIN', 0);
  const long = `${'x'.repeat(MAX_WAITING_BYTES / 2)}\n`;
  for (const line of [long, long, 'a\n', 'b\n']) writer.write(line);
  sink.room = Infinity;
  writer.write('c\n');
  expect([sink.text.replaceAll(long, 'long\n'), reported]).toEqual(['long\nlong\ngap 2\nc\n', ['a\n', 'b\n']]);
});

test('lines that a stalled reader has not taken by the close are reported', async () => {
  const { writer, reported } = writerTo('EAGAIN', 4);
  for (const line of ['one\n', 'two\n']) writer.write(line);
  await writer.close();
  expect(reported).toEqual(['two\n']);
});
