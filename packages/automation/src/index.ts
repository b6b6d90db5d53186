export { hostHasKeyboard, WaitError, waitFor, waitUpTo } from './wait.ts';
export type { WaitOptions } from './wait.ts';
