/** What a chord can do in the page, as opposed to on the host's screen. */
export const COMMANDS = [
  'Copy',
  'CopyAppend',
  'CopyTable',
  'Cut',
  'SelectAll',
  'SelectLeft',
  'SelectRight',
  'SelectUp',
  'SelectDown',
  'ScrollBack',
  'ScrollForward',
  'FontLarger',
  'FontSmaller',
  'FontFit',
  'FullScreen',
  'NextTab',
  'PreviousTab',
  'PrintScreen',
  'RuleLine',
  'ReadScreen',
] as const;

export type Command = (typeof COMMANDS)[number];
