/** Ends that only a person can mend. All others may pass: a host's restart, a busy LU, a full or stopped gateway. */
const LASTING = [
  'bad-handover',
  'bad-token',
  'expired-token',
  'forbidden',
  'logon-failed',
  'no-token',
  'unknown-host',
  'unknown-task',
];

export const isWorthRetrying = (cause: string): boolean => !LASTING.includes(cause);
