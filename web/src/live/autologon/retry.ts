/** Causes that only a person can correct. All others may go away: a host's restart, a busy LU, a full or stopped gateway. */
const PERMANENT_CAUSES = [
  'bad-handover',
  'bad-token',
  'expired-token',
  'forbidden',
  'logon-failed',
  'no-token',
  'unknown-host',
  'unknown-task',
];

export const isWorthRetrying = (cause: string): boolean => !PERMANENT_CAUSES.includes(cause);
