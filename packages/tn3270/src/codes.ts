/** Values of the 3270 data stream, from IBM's 3270 Data Stream Programmer's Reference (GA23-0059). */

export const Command = {
  write: 0xf1,
  eraseWrite: 0xf5,
  eraseWriteAlternate: 0x7e,
  eraseAllUnprotected: 0x6f,
  readBuffer: 0xf2,
  readModified: 0xf6,
  readModifiedAll: 0x6e,
  writeStructuredField: 0xf3,
} as const;

/** Bits of the write control character. */
export const Wcc = { reset: 0x40, alarm: 0x04, restoreKeyboard: 0x02, resetModified: 0x01 } as const;

export const Order = {
  programTab: 0x05,
  graphicEscape: 0x08,
  setBufferAddress: 0x11,
  eraseUnprotectedToAddress: 0x12,
  insertCursor: 0x13,
  startField: 0x1d,
  setAttribute: 0x28,
  startFieldExtended: 0x29,
  modifyField: 0x2c,
  repeatToAddress: 0x3c,
} as const;

/** EBCDIC controls that take a cell, and the blank. */
export const Ebcdic = {
  null: 0x00,
  formFeed: 0x0c,
  carriageReturn: 0x0d,
  shiftOut: 0x0e,
  shiftIn: 0x0f,
  newLine: 0x15,
  endOfMedium: 0x19,
  dup: 0x1c,
  fieldMark: 0x1e,
  lineFeed: 0x25,
  substitute: 0x3f,
  space: 0x40,
  eightOnes: 0xff,
} as const;

/** Bits of a field attribute. */
export const FieldBits = {
  protected: 0x20,
  numeric: 0x10,
  displayMask: 0x0c,
  selectable: 0x04,
  bright: 0x08,
  hidden: 0x0c,
  modified: 0x01,
} as const;

export const AttributeType = {
  all: 0x00,
  highlight: 0x41,
  color: 0x42,
  charset: 0x43,
  background: 0x45,
  field: 0xc0,
  inputControl: 0xfe,
} as const;

export const CharsetValue = { apl: 0xf1, dbcs: 0xf8 } as const;

/** Attention identifiers that no single key stands for. */
export const Aid = {
  none: 0x60,
  readPartition: 0x61,
  selectorPen: 0x7e,
  structuredField: 0x88,
  testRequest: 0xf0,
} as const;

export const ReplyModeCode = { field: 0, extendedField: 1, character: 2 } as const;

/** The attention identifier (AID) that each key sends. */
// prettier-ignore
export const AID_CODES = {
  Enter: 0x7d, Clear: 0x6d, PA1: 0x6c, PA2: 0x6e, PA3: 0x6b,
  PF1: 0xf1, PF2: 0xf2, PF3: 0xf3, PF4: 0xf4, PF5: 0xf5, PF6: 0xf6,
  PF7: 0xf7, PF8: 0xf8, PF9: 0xf9, PF10: 0x7a, PF11: 0x7b, PF12: 0x7c,
  PF13: 0xc1, PF14: 0xc2, PF15: 0xc3, PF16: 0xc4, PF17: 0xc5, PF18: 0xc6,
  PF19: 0xc7, PF20: 0xc8, PF21: 0xc9, PF22: 0x4a, PF23: 0x4b, PF24: 0x4c,
} as const;
