// `greenroom/tn3270`. These names are published and can never be removed, so index.ts gives the other workspaces more.
export { loadCodePage } from '@greenroom/codepages';
export type { CodePage } from '@greenroom/codepages';
export type { Color, FieldAttributes, Highlight, Position, ScreenImage, ScreenSize } from './image/image.ts';
export { fieldAt, textAt } from './image/checked.ts';
export { fieldsOf, linesOf } from './image/text.ts';
export type { Field } from './image/text.ts';
export { KEYS } from './keyboard/keys.ts';
export type { HostKey, Key } from './keyboard/keys.ts';
export { Terminal } from './terminal.ts';
export type {
  KeyboardSettings,
  KeyResult,
  LockReason,
  Model,
  SavedTerminal,
  TerminalEvents,
  TerminalOptions,
  TerminalStatus,
  Transport,
} from './types.ts';
