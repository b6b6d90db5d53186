/** UTF-32LE comes before UTF-16LE, whose mark it starts with. */
const MARKS = Object.entries({
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-32le': [0xff, 0xfe, 0, 0],
  'utf-32be': [0, 0, 0xfe, 0xff],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
});

/** The encoding that a file's byte-order mark names. Undefined for a file without one. */
export const encodingOfMark = (bytes: Uint8Array): string | undefined =>
  MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
