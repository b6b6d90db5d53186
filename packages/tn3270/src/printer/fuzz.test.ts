import { loadCodePage } from '@greenroom/codepages';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Command, Order } from '../codes.ts';
import { Move, Scs, SetClass } from './scs-codes.ts';
import { END_OF_JOB, lu3, NEGOTIATION, record, scs, watchedPrinter } from './testing/print-host.ts';

const telling = [Command, Order, Scs, SetClass, Move].flatMap(Object.values);
const bytes = fc.array(fc.oneof(fc.constantFrom(...telling), fc.nat(8), fc.nat(255)), { maxLength: 40, size: 'max' });
const piece = fc.oneof(
  bytes.map(scs),
  fc.tuple(fc.constantFrom(...Object.values(Command)), bytes).map(lu3),
  fc.tuple(fc.nat(10), bytes).map(([type, data]) => record(type, data)),
  fc.constant(END_OF_JOB),
  bytes,
);
const codePages = await Promise.all(['037', '930'].map(loadCodePage));

test('Whatever a host sends, and however it is cut, the jobs are the same plain text', () => {
  fc.assert(
    fc.property(fc.array(piece), fc.constantFrom(...codePages), (pieces, codePage) => {
      const stream = [NEGOTIATION, ...pieces].flat();
      const [whole, cut] = [watchedPrinter({ codePage }), watchedPrinter({ codePage })];
      whole.receive(stream);
      for (const byte of stream) cut.receive(byte);
      for (const { printer } of [whole, cut]) printer.close();
      expect([cut.jobs, cut.sent]).toEqual([whole.jobs, whole.sent]);
      for (const { text, pages } of whole.jobs) {
        expect(text).not.toMatch(/[^\P{Cc}\n\f]/u);
        expect(pages.join('')).not.toContain('\f');
        expect(pages.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      }
    }),
  );
});
