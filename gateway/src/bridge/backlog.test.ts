import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Backlog } from './backlog.ts';

test('each backlog gives exactly its own unacknowledged bytes, though they share pages', () => {
  const size = fc.oneof(fc.nat(3), fc.nat(20_000), fc.constant(8192));
  const steps = fc.array(fc.tuple(fc.nat(1), size, size), { maxLength: 30, size: 'max' });
  const property = fc.property(steps, (steps) => {
    const streams = [0, 1].map(() => ({ backlog: new Backlog(), rest: Buffer.alloc(0), count: 0 }));
    for (const [which, added, taken] of steps) {
      const stream = streams[which];
      const bytes = randomBytes(added);
      stream.backlog.add(bytes);
      stream.backlog.acknowledge((stream.count += Math.min(taken, stream.rest.length + added)));
      stream.rest = Buffer.concat([stream.rest, bytes]).subarray(taken);
      expect(streams.every(({ backlog, rest }) => backlog.bytes.equals(rest))).toBe(true);
    }
  });
  fc.assert(property);
});
