/** A sign-in that is at the provider. Only its browser's cookie knows of it, so any replica can finish it. */
import type { ServerResponse } from 'node:http';
import { Refused } from '../refused.ts';
import type { Cookies } from './cookies.ts';
import type { AttemptChecks } from './provider.ts';
import { expiryOf, hashOf, newSecret, nowInSeconds } from './store.ts';

const ATTEMPT_SECONDS = 30 * 60;
/** So many tabs can sign in at once. Their cookies then take 3 KB, of the 8 KB that nginx allows a header. */
const MOST_ATTEMPTS = 30;

export const newAttempt = (): string => newSecret(nowInSeconds() + ATTEMPT_SECONDS);

export const checksOf = (attempt: string): AttemptChecks => ({
  // The time is for the message, since the cookie has gone by then.
  state: `${expiryOf(attempt)}.${hashOf(`state ${attempt}`)}`,
  nonce: hashOf(`nonce ${attempt}`),
  verifier: hashOf(`verifier ${attempt}`),
});

export function keepAttempt(cookies: Cookies, response: ServerResponse, attempt: string): void {
  cookies.remove(response, 'attempt', cookies.secrets('attempt').slice(0, 1 - MOST_ATTEMPTS));
  cookies.set(response, 'attempt', attempt, ATTEMPT_SECONDS);
}

export function usedOrForeign(): Refused {
  const advice = 'Sign in again. If this comes back, allow cookies for this site.';
  return new Refused(400, `This sign-in was already used, or did not start in this browser. ${advice}`, 'bad-callback');
}

/** The attempt that a callback's `state` belongs to. Throws `Refused`. */
export function takeAttempt(cookies: Cookies, response: ServerResponse, state: string): string {
  const secondsLeft = expiryOf(state) - nowInSeconds();
  if (secondsLeft <= 0) {
    const message = `This sign-in was started more than ${ATTEMPT_SECONDS / 60} minutes ago, and has expired.`;
    throw new Refused(400, `${message} Sign in again.`, 'expired-callback');
  }
  const attempt = cookies.secrets('attempt').find((each) => checksOf(each).state === state);
  if (!attempt || secondsLeft > 2 * ATTEMPT_SECONDS) throw usedOrForeign();
  cookies.remove(response, 'attempt', [attempt]);
  return attempt;
}
