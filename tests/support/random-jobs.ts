// Print jobs, as lists of records, within what pr3287 gets right. docs/printing.md lists the rest.
import { Command, Ebcdic, Order, Scs, SetClass } from '@greenroom/tn3270/wire';
import fc from 'fast-check';
import { bytesOf, lu3, scs } from '../../packages/tn3270/src/printer/testing/print-host.ts';

const between = (min, max) => fc.integer({ min, max });
const list = (element, maxLength) => fc.array(element, { maxLength, size: 'max' });
const oneOf = (...values) => fc.constantFrom(...values);
const text = (letters, maxLength) => fc.string({ unit: oneOf(...letters), minLength: 1, maxLength, size: 'max' });
const ASCII = 'ABCxyz019   .,<&$_';
const set = (kind) => (operands) => [Scs.set, kind, operands.flat().length + 1, operands];

const horizontal = fc
  .tuple(between(10, 132), between(1, 9), between(1, 132), list(between(1, 132), 6))
  .map(set(SetClass.horizontalFormat));
/** pr3287 drops the last vertical tab, so that one is 0. */
const vertical = fc
  .tuple(between(10, 66), between(1, 4), between(5, 66), list(between(1, 10), 3), fc.constant(0))
  .map(set(SetClass.verticalFormat));
const { backspace, carriageReturn, formFeed, horizontalTab, lineFeed, newLine, recordSeparator, verticalTab } = Scs;
const scsPiece = fc.oneof(
  text(`${ASCII}éÄß`, 50),
  oneOf(newLine, newLine, newLine, backspace, carriageReturn, formFeed, horizontalTab, lineFeed, verticalTab),
  oneOf(recordSeparator, Scs.enablePresentation, Scs.inhibitPresentation, 0, [Scs.setAttribute, 0x41, 0xf4]),
);

export const scsJob = (hasPageLength) =>
  fc
    .tuple(fc.option(horizontal), hasPageLength ? vertical : fc.constant([]), list(list(scsPiece, 30), 4))
    .map(([across, down, records]) => [scs(across ?? [], down, 'JOB'), ...records.map(scs)]);

const field = oneOf(0x40, 0x60, 0xe8).map((attribute) => [Order.startField, attribute]);
const ignored = oneOf(Order.insertCursor, Order.programTab, [Order.setAttribute, 0x42, 0xf2]);
const control = oneOf(Ebcdic.null, Ebcdic.dup, Ebcdic.fieldMark, Ebcdic.carriageReturn, Ebcdic.lineFeed);

const unformattedLine = fc.tuple(
  list(fc.oneof(text(ASCII, 20), field, ignored, control), 5),
  text(ASCII, 20),
  oneOf(Ebcdic.newLine, Ebcdic.newLine, Ebcdic.formFeed),
);
const unformatted = fc
  .tuple(oneOf(Command.eraseWrite, Command.write), list(unformattedLine, 8), text(`${ASCII}éÄ`, 9))
  .map(([command, lines, last]) => lu3(command, 0xc8, lines, last, Ebcdic.endOfMedium));

const address = (value) => [value >> 8, value & 0xff];
const placed = fc
  .tuple(between(0, 1800), oneOf(0, 0, 7, 90), oneOf('-', ' ', Ebcdic.null))
  .map(([start, count, filler]) => [
    [Order.setBufferAddress, address(start)],
    count ? [Order.repeatToAddress, address(start + count), filler] : [],
  ]);
const formattedPiece = fc.oneof(
  text(ASCII, 90),
  placed,
  fc.oneof(field, ignored, control, oneOf(Ebcdic.newLine, Ebcdic.formFeed, [Order.startField, 0x4c])),
);
const formatted = fc
  .tuple(oneOf(Command.eraseWrite, Command.eraseWriteAlternate), oneOf(0xd8, 0xe8, 0xf8), list(formattedPiece, 25))
  .map((parts) => lu3(bytesOf(parts)));

const jobOf = (write) =>
  list(write, 3).map((writes) => [lu3(Command.eraseWrite, 0xc8, 'JOB', Ebcdic.endOfMedium), ...writes]);
export const unformattedJob = jobOf(unformatted);
export const formattedJob = jobOf(formatted);
