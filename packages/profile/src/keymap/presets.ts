import { DEFAULT_KEYMAP } from './keymap.ts';
import type { Keymap } from './keymap.ts';
import { withChanges } from './changes.ts';

export const PRESETS: Readonly<Record<string, Keymap>> = {
  Greenroom: DEFAULT_KEYMAP,
  /** The keys sit where a 3270 keyboard has them. The default Alt chords stay, for laptops. */
  PCOMM: withChanges({
    Enter: 'Newline',
    ControlLeft: 'Reset',
    Escape: 'Attn',
    'Shift+Escape': 'SysReq',
    'Alt+Insert': 'PA1',
    'Alt+Home': 'PA2',
    End: 'EraseEOF',
    'Shift+End': 'FieldEnd',
    'Alt+End': 'EraseInput',
    'Shift+Home': 'FieldMark',
  }),
};

export function presetOf(keymap: Keymap, presets = PRESETS): string | undefined {
  const isSame = (other: Keymap): boolean =>
    Object.keys({ ...keymap, ...other }).every((chord) => keymap[chord] === other[chord]);
  return Object.keys(presets).find((name) => isSame(presets[name]));
}
