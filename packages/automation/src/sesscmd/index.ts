export { Failure, refusal, ReturnCode } from './codes.ts';
export { DIALECTS } from './dialects.ts';
export { parseCommand } from './parse.ts';
export type { Command } from './parse.ts';
export { hiddenNamesOf, runCommand } from './run.ts';
export type { SesscmdDialect, SesscmdResult } from './types.ts';
