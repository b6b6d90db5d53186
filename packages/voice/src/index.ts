export { CODES } from './commands/failure.ts';
export { runProgram } from './commands/program.ts';
export { linesOfProgram } from './commands/rexx.ts';
export type { VoiceResult } from './commands/types.ts';
export { hashPin } from './config/pin.ts';
export { engineFor } from './voice.ts';
