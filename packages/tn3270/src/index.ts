export { loadCodePage } from '@greenroom/codepages';
export type { CodePage } from '@greenroom/codepages';
export { Cell, COLORS, HIGHLIGHTS, isOnScreen, offsetOf, positionOf } from './image/image.ts';
export type {
  Color,
  Display,
  FieldAttributes,
  FieldStart,
  Highlight,
  Position,
  ScreenImage,
  ScreenSize,
  Style,
  StyleRun,
} from './image/image.ts';
export { labelOf } from './image/label.ts';
export { spansOf } from './image/spans.ts';
export type { Look, Span } from './image/spans.ts';
export { cellText, fieldAt, fieldsOf, linesOf, textAt } from './image/text.ts';
export type { Field } from './image/text.ts';
export { isAidKey, KEYS } from './keyboard/keys.ts';
export type { AidKey, HostKey, Key } from './keyboard/keys.ts';
export type * from './types.ts';
export { MODEL_SIZES } from './session/configure.ts';
export { Terminal } from './terminal.ts';
