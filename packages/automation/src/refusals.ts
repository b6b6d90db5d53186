import type { KeyResult } from '@greenroom/tn3270';

const REFUSALS: Partial<Record<KeyResult, string>> = {
  protected: 'the cursor is in no input field',
  overflow: 'the field is full',
  numeric: 'the field takes numbers only',
  'double-byte': 'the field does not take characters of that width',
  'minus-function': 'the host takes no such key now',
  'lost-input': 'a hidden field has lost what was typed into it',
};

/** Why the keyboard did not take something, as the end of a sentence. */
export const explainRefusal = (result: KeyResult): string => REFUSALS[result] ?? 'the terminal cannot take it now';
