/** Controls of the SNA Character String, from IBM's SNA: Sessions between Logical Units (GC20-1868). */
export const Scs = {
  verticalChannelSelect: 0x04,
  horizontalTab: 0x05,
  graphicEscape: 0x08,
  verticalTab: 0x0b,
  formFeed: 0x0c,
  carriageReturn: 0x0d,
  shiftOut: 0x0e,
  shiftIn: 0x0f,
  enablePresentation: 0x14,
  newLine: 0x15,
  backspace: 0x16,
  recordSeparator: 0x1e,
  inhibitPresentation: 0x24,
  lineFeed: 0x25,
  setAttribute: 0x28,
  /** Followed by a class, and by a length that counts itself. */
  set: 0x2b,
  bell: 0x2f,
  presentationPosition: 0x34,
  transparent: 0x35,
} as const;

export const SetClass = { horizontalFormat: 0xc1, verticalFormat: 0xc2 } as const;

/** The kinds of Presentation Position. */
export const Move = { toColumn: 0xc0, toLine: 0xc4, right: 0xc8, down: 0x4c } as const;
