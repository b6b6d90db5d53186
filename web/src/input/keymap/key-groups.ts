import type { Key } from '@greenroom/tn3270';

/** Every 3270 key in groups, with their labels. */
export const KEY_GROUPS: Record<string, Partial<Record<Key, string>>> = {
  Send: {
    Enter: 'Enter',
    Clear: 'Clear',
    Reset: 'Reset',
    Attn: 'Attn',
    PA1: 'PA1',
    PA2: 'PA2',
    PA3: 'PA3',
    SysReq: 'SysReq',
  },
  Function: Object.fromEntries(Array.from({ length: 24 }, (_, index) => [`PF${index + 1}`, `PF${index + 1}`])),
  Edit: {
    Insert: 'Insert',
    Delete: 'Delete',
    Erase: 'Erase',
    EraseEOF: 'Erase EOF',
    DeleteField: 'Erase Field',
    EraseInput: 'Erase Input',
    Dup: 'Dup',
    FieldMark: 'Field Mark',
  },
  Move: {
    Tab: 'Tab',
    BackTab: 'Back Tab',
    Home: 'Home',
    Newline: 'New Line',
    Left: 'Left',
    Up: 'Up',
    Down: 'Down',
    Right: 'Right',
    PreviousWord: 'Prev Word',
    NextWord: 'Next Word',
    FieldEnd: 'Field End',
    CursorSelect: 'Cursor Sel',
  },
};
