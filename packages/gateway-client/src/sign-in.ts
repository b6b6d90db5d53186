import type { ClosedMessage } from './protocol.ts';

/** A page that can have its user sign in again, and stay as it is. */
export interface SignInPrompt {
  /** As far as the page knows. */
  readonly isNeeded: boolean;
  /** True where another try is worthwhile. With `outlastsNo`, it also waits for a user who declines at first. */
  ask(outlastsNo?: boolean): Promise<boolean>;
}

const PROBE_MS = 3000;

export const isAboutSignIn = (cause: string): boolean => /^(no|expired|bad)-sign-in$|^signed-out$/.test(cause);

/**
 * A page is not told why a WebSocket did not open, so this asks the same address over HTTP. The gateway answers that
 * with 426, so a refusal or a redirect comes from a proxy.
 */
export async function proxyRefusal(socketUrl: string): Promise<Omit<ClosedMessage, 'type'> | undefined> {
  const options = { credentials: 'include', redirect: 'manual', signal: AbortSignal.timeout(PROBE_MS) } as const;
  const { status, type } = await fetch(socketUrl.replace(/^ws/, 'http'), options).catch(() => Response.error());
  if (status !== 401 && type !== 'opaqueredirect') return undefined;
  return { cause: 'no-sign-in', message: 'Your sign-in has expired, or was ended. Sign in again, then reconnect.' };
}
