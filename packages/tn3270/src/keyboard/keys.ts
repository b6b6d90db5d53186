import { AID_CODES } from '../codes.ts';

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
export const isHostKey = (key: string): key is HostKey =>
  isAidKey(key) || key === 'Attn' || key === 'SysReq' || key === 'CursorSelect';
export const isMoveKey = (key: string): key is MoveKey => MOVE_KEYS.includes(key as MoveKey);
export const isEditKey = (key: string): key is EditKey => EDIT_KEYS.includes(key as EditKey);
