import { AttributeType, Command, encodeAddress, Order } from '@greenroom/tn3270/wire';
import fc from 'fast-check';

const oneOf = (...values) => fc.constantFrom(...values);
const joined = (...parts) => fc.tuple(...parts).map((all) => all.flat(3));
const some = (part, maxLength) => fc.array(part, { maxLength, size: 'max' }).map((all) => all.flat());
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** Addresses gather at the start, a row end and the end of the screen, so that fields are short, meet and wrap. */
export const addressIn = (cells) =>
  fc.oneof(
    fc.integer({ min: 0, max: 30 }),
    fc.integer({ min: 70, max: 90 }),
    fc.integer({ min: cells - 20, max: cells - 1 }),
    fc.nat(cells - 1),
  );

const fieldByte = weighted(
  [3, oneOf(0x40, 0xc1, 0x50, 0xc8, 0x4c, 0xc4)],
  [2, oneOf(0x60, 0xf0, 0xe8, 0x6c, 0x61, 0xe4)],
);
const graphic = weighted([4, fc.integer({ min: 0x41, max: 0xfe })], [2, oneOf(0x40, 0x6d, 0x6f, 0x6e, 0x50)]);
// No backgrounds: s3270 4.1 reports them wrongly in ReadBuffer.
const lookPair = fc.oneof(
  joined(oneOf(AttributeType.color), oneOf(0, 0xf1, 0xf2, 0xf7, 0xff, 0x7f)),
  joined(oneOf(AttributeType.highlight), oneOf(0, 0xf0, 0xf1, 0xf2, 0xf4)),
);
const counted = (pair) => fc.array(pair, { maxLength: 3 }).map((pairs) => [pairs.length, ...pairs.flat()]);
const fieldPairs = counted(fc.oneof(lookPair, joined(oneOf(AttributeType.field), fieldByte)));
const escapedBox = joined(oneOf(Order.graphicEscape), oneOf(0xc5, 0xd5, 0xa2, 0x85));

function orders(cells) {
  const address = addressIn(cells).map((at) => encodeAddress(at, cells));
  const order = weighted(
    [6, some(graphic, 12)],
    [5, joined(oneOf(Order.setBufferAddress), address)],
    [5, joined(oneOf(Order.startField), fieldByte)],
    [2, joined(oneOf(Order.startFieldExtended), fieldPairs)],
    [1, joined(oneOf(Order.modifyField), fieldPairs)],
    [2, joined(oneOf(Order.setAttribute), fc.oneof(lookPair, oneOf([AttributeType.all, 0])))],
    [2, oneOf([Order.insertCursor])],
    [2, oneOf([Order.programTab])],
    [1, joined(oneOf(Order.repeatToAddress), address, fc.oneof(graphic, oneOf(0), escapedBox))],
    [1, joined(oneOf(Order.eraseUnprotectedToAddress), address)],
    [1, escapedBox],
    [1, oneOf([0x00], [0x1c], [0x1e], [0x15], [0x0c], [0x0d], [0x19], [0x3f], [0x01])],
  );
  return some(order, 24);
}

/** A write that erases first, for a screen of this many cells. */
export const firstScreen = (cells) =>
  joined(oneOf(cells === 1920 ? Command.eraseWrite : Command.eraseWriteAlternate), oneOf(0xc3), orders(cells));

/** Any well-formed record that leaves the screen at this size. */
export function hostRecord(cells) {
  const write = joined(oneOf(Command.write), oneOf(0xc2, 0xc3, 0x40, 0xc1), orders(cells));
  const structured = (field) => joined(oneOf([Command.writeStructuredField, 0, 0]), field);
  return weighted(
    [6, write],
    [1, structured(joined(oneOf([0x40, 0]), write))],
    [1, structured(joined(oneOf([0x09, 0]), oneOf([0], [1], [2, 0x41, 0x42], [2, 0x42])))],
    [1, structured(joined(oneOf([0x01, 0]), oneOf(Command.readBuffer, Command.readModified)))],
    [2, oneOf([Command.readBuffer], [Command.readModified], [Command.readModifiedAll], [Command.eraseAllUnprotected])],
  );
}

/** An s3270 action that an operator could take. */
const keyAction = (cells) =>
  weighted(
    [8, oneOf(...'aZ7 _-').map((character) => `Key(U+${character.charCodeAt(0).toString(16)})`)],
    [
      5,
      oneOf('Tab', 'BackTab', 'Home', 'Newline', 'Up', 'Down', 'Left', 'Right', 'FieldEnd', 'NextWord', 'PreviousWord'),
    ],
    [
      4,
      oneOf(
        'Delete',
        'Erase',
        'EraseEOF',
        'DeleteField',
        'Dup',
        'FieldMark',
        'ToggleInsert',
        'CursorSelect',
        'EraseInput',
      ),
    ],
    [2, addressIn(cells).map((address) => `MoveCursor(${address})`)],
    [3, oneOf('Reset')],
    [1, oneOf('Enter', 'PF(3)', 'PF(24)', 'PA(1)', 'Clear', 'SysReq', 'Attn')],
  );

/** A screen, then keys and further records. */
export function randomSession(cells) {
  const step = fc.oneof({ weight: 5, arbitrary: keyAction(cells) }, { weight: 1, arbitrary: hostRecord(cells) });
  return fc
    .tuple(firstScreen(cells), fc.array(step, { maxLength: 40, size: 'max' }))
    .map(([first, rest]) => [first, ...rest]);
}

/** Japanese input fields of each kind, some over the end of a row, and then typing in them. */
export function randomDoubleByteSession(cells) {
  const pairs = some(oneOf([0x44, 0x81], [0x45, 0x8f], [0x42, 0xc1]), 4);
  const mixedText = some(
    fc.oneof(some(oneOf(0xc1, 0xf1), 3), joined(oneOf([0x0e, 0x44, 0x82]), pairs, oneOf([0x0f, 0xc2]))),
    2,
  );
  const input = fc.oneof(
    joined(oneOf([Order.startFieldExtended, 2, AttributeType.field, 0x40, AttributeType.inputControl, 1]), mixedText),
    joined(oneOf([Order.startField, 0x40]), mixedText),
    joined(oneOf([Order.startFieldExtended, 2, AttributeType.field, 0x40, AttributeType.charset, 0xf8]), pairs),
  );
  const at = (address) => [Order.setBufferAddress, ...encodeAddress(address, cells)];
  const field = (start, length) =>
    joined(oneOf(at(start)), input, oneOf([...at(start + length + 1), Order.startField, 0xf0]));
  const first = joined(oneOf([Command.eraseWrite, 0xc3]), field(4, 40), field(72, 61));
  const key = weighted(
    [4, oneOf('Key(U+3042)', 'Key(U+56fd)')],
    [2, oneOf('Key(A)')],
    [5, oneOf('Left', 'Right', 'Right', 'Tab', 'Home')],
    [2, oneOf('Delete', 'EraseEOF', 'Erase', 'ToggleInsert', 'Reset')],
  );
  return fc
    .tuple(first, fc.array(key, { maxLength: 16, size: 'max' }))
    .map(([screen, keys]) => [screen, 'Home', ...keys, 'Enter']);
}
