/** Causes that only a person can correct, or that wait for one. All others may go away: a host's restart, a busy LU, a full or stopped gateway. */
const PERMANENT_CAUSES = [
  'bad-handover',
  'bad-sign-in',
  'bad-token',
  'expired-sign-in',
  'expired-token',
  'forbidden',
  'idle',
  'logon-failed',
  'lu-forbidden',
  'no-sign-in',
  'no-token',
  'sign-in-ended',
  'signed-out',
  'unknown-host',
  'unknown-task',
];

export const isWorthRetrying = (cause: string): boolean => !PERMANENT_CAUSES.includes(cause);
