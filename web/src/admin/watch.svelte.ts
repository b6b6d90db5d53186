import type { RequestError } from '@greenroom/gateway-client';
import type { Overview } from '@greenroom/gateway-client/admin';
import { Problem } from '../ui/problem.ts';
import { fetchOverview } from './api.ts';

const REFRESH_MS = 2000;
const REFUSALS: Record<number, string> = {
  401: 'You need to sign in',
  403: 'This page is for administrators',
  404: 'This site has no gateway',
};

/** Keeps the overview current while the page can be seen. */
export class OverviewWatch {
  overview = $state.raw<Overview>();
  /** When `overview` came. */
  updated = $state(0);
  /** Why the last request failed. After a refusal there is no overview, and no further request. */
  problem = $state.raw<Problem>();
  #timer?: ReturnType<typeof setTimeout>;
  /** Tells an answer that a later request has been made. */
  #request = 0;

  async refresh(): Promise<void> {
    this.stop();
    const request = this.#request;
    const { overview, error } = await fetchOverview().then(
      (overview) => ({ overview, error: undefined }),
      (error: RequestError) => ({ overview: undefined, error }),
    );
    if (request !== this.#request) return;
    const refusal = REFUSALS[error?.status ?? 0];
    this.problem = error && new Problem(refusal ?? 'The gateway does not answer', error.message);
    if (overview || refusal) this.overview = overview;
    if (overview) this.updated = Date.now();
    if (!refusal) this.#refreshSoon();
  }

  stop(): void {
    this.#request++;
    clearTimeout(this.#timer);
  }

  #refreshSoon(): void {
    this.#timer = setTimeout(() => (document.hidden ? this.#refreshSoon() : void this.refresh()), REFRESH_MS);
  }
}
