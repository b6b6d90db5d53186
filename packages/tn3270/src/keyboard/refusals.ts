import type { KeyResult } from '../types.ts';

/** No message names the character, which may be part of a password. */
const REFUSALS: Partial<Record<KeyResult, string>> = {
  protected: 'You cannot type here',
  overflow: 'The field is full',
  numeric: 'Numbers only',
  'double-byte': 'Wrong character width for this field',
  'minus-function': 'That key does not work here',
  'lost-input': 'Type the hidden field again, or use Clear',
  unmappable: 'The code page lacks that character',
};

/** Why the keyboard refused a key or a text, as a capitalised phrase with no full stop. */
export const explainRefusal = (result: KeyResult): string => REFUSALS[result] ?? 'The keyboard is locked';
