/** Who is signed in, and the requests that wait for a sign-in. What the user sees of it is in shells/app/sign-in. */
import { GatewayClient } from '@greenroom/gateway-client';
import type { RequestError, SignInPrompt, SignInStatus } from '@greenroom/gateway-client';
import { currentToken } from './token.ts';

export interface AccountStatus extends SignInStatus {
  /** A proxy refused the question itself, so it has no `auth/sign-in`, and signs in whoever opens the page. */
  readonly isUnknownProxy?: boolean;
}

interface Waiter {
  readonly outlastsNo: boolean;
  resolve(isSignedIn: boolean): void;
}

const ANSWER_MS = 15_000;

class Account implements SignInPrompt {
  status = $state.raw<AccountStatus>({});
  /** The last user whom this page has seen signed in. */
  user = $state<string>();
  /** That user has signed out, or another has signed in, and the page has yet to close their terminals. */
  departed = $state<string>();
  dialog = $state<'sign-in' | 'sign-out'>();
  /** The gateway has served this page, so its user may have work here. */
  wasLetIn = false;
  #waiting: Waiter[] = [];
  #lastCheck = Promise.resolve(false);

  get isNeeded(): boolean {
    return this.status.needed !== undefined;
  }

  /** For a button or a menu. A proxy's sign-in and a portal's token cannot be ended from here. */
  get action(): { label: string; run: () => void } | undefined {
    if (this.isNeeded) return { label: 'Sign in', run: () => (this.dialog = 'sign-in') };
    return this.status.secondsLeft ? { label: 'Sign out', run: () => (this.dialog = 'sign-out') } : undefined;
  }

  /** Asks the gateway, and gives false if there was no answer. One at a time, so that an old answer cannot come last. */
  check(): Promise<boolean> {
    return (this.#lastCheck = this.#lastCheck.then(() => this.#check()));
  }

  async ask(outlastsNo = false): Promise<boolean> {
    const before = this.user;
    if (!(await this.check())) return outlastsNo;
    if (!this.isNeeded) return this.status.user !== undefined && (before ?? this.user) === this.user;
    this.dialog = 'sign-in';
    return new Promise((resolve) => this.#waiting.push({ outlastsNo, resolve }));
  }

  /** The user does not want to sign in now. */
  decline(): void {
    this.dialog = undefined;
    for (const { outlastsNo, resolve } of this.#waiting) if (!outlastsNo) resolve(false);
  }

  async #check(): Promise<boolean> {
    const options = { base: document.baseURI, token: currentToken, signal: AbortSignal.timeout(ANSWER_MS) };
    const status: AccountStatus | undefined = await new GatewayClient(options)
      .signInStatus()
      .catch(({ status }: RequestError) =>
        status === 401 ? { needed: 'no-sign-in', isUnknownProxy: true } : undefined,
      );
    if (!status) return false;
    const { user = this.user, needed } = (this.status = status);
    // A portal may hand this tab another user's token, which ends nothing.
    const hasLeft = this.user !== undefined && !currentToken() && (needed === 'signed-out' || user !== this.user);
    this.wasLetIn ||= !needed;
    if (hasLeft) this.departed = this.user;
    this.user = needed === 'signed-out' ? undefined : user;
    if (hasLeft || !needed) {
      if (hasLeft || this.dialog === 'sign-in') this.dialog = undefined;
      // What one user began must not go on under another's name.
      for (const { resolve } of this.#waiting.splice(0)) resolve(!hasLeft);
    }
    return true;
  }
}

export const account = new Account();
