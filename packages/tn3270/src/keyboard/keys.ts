/** The attention identifier (AID) that each key sends. */
// prettier-ignore
export const AID_CODES = {
  Enter: 0x7d, Clear: 0x6d, PA1: 0x6c, PA2: 0x6e, PA3: 0x6b,
  PF1: 0xf1, PF2: 0xf2, PF3: 0xf3, PF4: 0xf4, PF5: 0xf5, PF6: 0xf6,
  PF7: 0xf7, PF8: 0xf8, PF9: 0xf9, PF10: 0x7a, PF11: 0x7b, PF12: 0x7c,
  PF13: 0xc1, PF14: 0xc2, PF15: 0xc3, PF16: 0xc4, PF17: 0xc5, PF18: 0xc6,
  PF19: 0xc7, PF20: 0xc8, PF21: 0xc9, PF22: 0x4a, PF23: 0x4b, PF24: 0x4c,
} as const;
export type AidKey = keyof typeof AID_CODES;

/** A key that reaches the host. */
export type HostKey = AidKey | 'Attn' | 'SysReq' | 'CursorSelect';

const MOVE_KEYS = [
  'Tab',
  'BackTab',
  'Home',
  'Newline',
  'Up',
  'Down',
  'Left',
  'Right',
  'FieldEnd',
  'NextWord',
  'PreviousWord',
] as const;
export type MoveKey = (typeof MOVE_KEYS)[number];

/** 'Erase' deletes the character left of the cursor, as Backspace does on a PC. */
const EDIT_KEYS = ['Delete', 'Erase', 'EraseEOF', 'EraseInput', 'DeleteField', 'Dup', 'FieldMark'] as const;
export type EditKey = (typeof EDIT_KEYS)[number];

/** 'Insert' switches insert mode on or off. */
export type Key = HostKey | MoveKey | EditKey | 'Insert' | 'Reset';

export const KEYS: readonly Key[] = [
  ...(Object.keys(AID_CODES) as AidKey[]),
  'Attn',
  'SysReq',
  'CursorSelect',
  ...MOVE_KEYS,
  ...EDIT_KEYS,
  'Insert',
  'Reset',
];

export const isAidKey = (key: string): key is AidKey => Object.hasOwn(AID_CODES, key);
export const isMoveKey = (key: string): key is MoveKey => MOVE_KEYS.includes(key as MoveKey);
export const isEditKey = (key: string): key is EditKey => EDIT_KEYS.includes(key as EditKey);
