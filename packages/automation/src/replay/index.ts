export { hiddenInputsOf, maskedInputsOf } from './missing-inputs.ts';
export type { MissingInput } from './missing-inputs.ts';
export { replay } from './replay.ts';
export { describeSent, inputCountOf } from './sent.ts';
export { terminalFor } from './terminal-for.ts';
export type { ReplayOptions, ScreenResult, Stop } from './types.ts';
export { ScriptUpdate } from './update.ts';
