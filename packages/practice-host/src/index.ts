export { startPracticeHost } from './practice-host.ts';
export type { PracticeHost, PracticeHostOptions } from './practice-host.ts';
