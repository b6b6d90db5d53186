import { TelnetParser } from '@greenroom/tn3270/wire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lacksNegotiation, TelnetWatch } from './telnet-watch.ts';

const hex = (text) => Buffer.from(text, 'hex');

test('exactly those bytes are skipped in which the parser finds no negotiation, whole or begun', () => {
  const bytes = fc.array(fc.constantFrom(0xff, 0xff, 0xff, 0xef, 0xf0, 0xf9, 0xfa, 0xfb, 0xfe, 6, 0x40));
  fc.assert(
    fc.property(bytes, (list) => {
      let isFound = false;
      const find = () => (isFound = true);
      const parser = new TelnetParser({
        expectsRecords: () => false,
        record() {},
        text() {},
        negotiate: find,
        subnegotiate: find,
      });
      // One at a time, since the parser does not report a subnegotiation that is empty.
      for (const byte of list) {
        const wasInCommand = parser.inCommand;
        parser.push(Uint8Array.of(byte));
        if (wasInCommand && parser.inCommand) find();
      }
      expect(lacksNegotiation(Buffer.from(list))).toBe(!isFound && !parser.inCommand);
    }),
    { numRuns: 2000 },
  );
});

test('the rest of a command is not skipped, nor data from a client that has yet to ask for its LU', () => {
  const watch = new TelnetWatch(() => {});
  const record = hex('7d4040ffef');
  expect([watch.skipFromHost(record), watch.skipFromClient(record)]).toEqual([true, true]);
  watch.fromHost(hex('fffa28'));
  watch.fromClient(hex('fffa18'));
  expect([watch.skipFromHost(record), watch.skipFromClient(record)]).toEqual([false, false]);

  expect(Object.assign(new TelnetWatch(() => {}), { check() {} }).skipFromClient(record)).toBe(false);
});
