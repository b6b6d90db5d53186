export { hiddenInputsOf } from './hidden.ts';
export type { HiddenInput } from './hidden.ts';
export { replay } from './replay.ts';
export { terminalFor } from './terminal-for.ts';
export type { ReplayOptions, ScreenResult, Stop } from './types.ts';
export { ScriptUpdate } from './update.ts';
