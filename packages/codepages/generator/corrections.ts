/** By code, the characters that replace glibc's. A character that loses its code in this way can still be typed. */
export type Corrections = Readonly<Record<number, string>>;

/** Where a page departs from glibc, by page name. docs/code-pages.md says who agrees with IBM in each case. */
export const CORRECTIONS: Readonly<Record<string, Corrections>> = {
  // Code page 037 with the brackets where older C compilers expect them.
  bracket: { 0xad: '[', 0xbd: ']', 0xba: 'Ý', 0xbb: '¨' },
  // Code page 1047 with the characters of Latin-9, by IBM's table as the ICU project publishes it.
  // prettier-ignore
  924: {
    0x4a: 'Ý', 0x6a: 'Š', 0x9d: 'ž', 0x9f: '€', 0xb0: '¢', 0xb7: 'Œ',
    0xb8: 'œ', 0xb9: 'Ÿ', 0xba: '¬', 0xbb: 'š', 0xbe: 'Ž',
  },
  // A macron for glibc's overline, as in IBM's table and x3270.
  285: { 0xa1: '¯' },
  // glibc exchanges a pair in each. These are IBM's places, as in glibc's own euro pages 1143 and 1149.
  278: { 0x71: '\\', 0xe0: 'É' },
  871: { 0x4a: 'Þ', 0xc0: 'þ' },
  // To match x3270's screens: a macron for the overline, and the euro that 1390 and 1399 have there.
  930: { 0xa1: '¯', 0xe1: '€' },
  939: { 0xa0: '¯', 0xe1: '€' },
  // To match x3270's screens: other code points for the same overline, tilde and middle dot.
  935: { 0xa1: '¯' },
  937: { 0x43a1: '～' },
  1388: { 0xa1: '¯', 0x4345: '・' },
};

/**
 * Input methods disagree on these: the key that gives a wave dash on macOS gives a fullwidth tilde on Windows.
 * A double-byte set that lacks one member of a group takes it as the first member that it has.
 */
export const LOOK_ALIKES: readonly string[] = ['〜～', '−－', '—―', '‖∥', '¦￤', '・·‧'];
