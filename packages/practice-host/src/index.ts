export { startPracticeHost } from './practice-host.ts';
export type { PracticeHost, PracticeHostOptions } from './practice-host.ts';
export { PRACTICE_MEMBERS, PRACTICE_RECIPE } from './autologon.ts';
