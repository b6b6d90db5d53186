/** `greenroom/ati`. These names are kept for good. */
export { AtiError } from './ati/errors.ts';
export * from './ati/keywords.ts';
export { escape } from './ati/mnemonics.ts';
export * from './ati/module.ts';
export * from './ati/rexx/keys.ts';
export * from './ati/rexx/strings.ts';
export type { Condition, Conditions, ProgramOptions, RowCol, SearchOptions, SetOptions } from './ati/types.ts';
export type { WaitResult, WaitTime, WhenBlock } from './ati/types.ts';
export { num } from './ati/values.ts';
export type { AtiValue } from './ati/values.ts';
export { getscrn, sesscmd } from './sesscmd/sesscmd.ts';
export type { SesscmdDialect, SesscmdOptions, SesscmdResult, SesscmdSessions } from './sesscmd/types.ts';

/** The values of a flag, as `value` gives them. */
export const TRUE = '1';
export const FALSE = '0';

export { autoLogon } from './autologon/on-ati.ts';
export type { LogonOptions } from './autologon/on-ati.ts';
export { LogonError } from './autologon/types.ts';
export type { LogonRecipe } from './autologon/types.ts';
