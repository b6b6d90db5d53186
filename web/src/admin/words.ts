import type { ActionResult } from '@greenroom/gateway-client/admin';
import { counted } from '@greenroom/script/counted';

const DAY_MS = 24 * 3600_000;
const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const DAY_AND_TIME = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
});

/** Without the day, where that is today. */
export const shortTime = (time: number): string =>
  (new Date(time).toDateString() === new Date().toDateString() ? TIME : DAY_AND_TIME).format(time);

export function duration(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return `${seconds} s`;
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function expiry(expires: number): string {
  const left = expires - Date.now();
  if (left < 0) return 'Expired';
  return left < DAY_MS ? 'Expires within a day' : `Expires in ${counted(Math.floor(left / DAY_MS), 'day')}`;
}

export const listOf = (names: readonly string[]): string => new Intl.ListFormat('en-GB').format(names);

/** Empty where all replicas answered. */
export const whoWasMissed = ({ silent }: ActionResult): string =>
  silent.length > 0 ? `${listOf(silent)} did not answer, so the sessions there were not reached.` : '';
