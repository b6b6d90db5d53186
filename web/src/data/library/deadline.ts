/** Ends a request that is getting nowhere. A network that is cut may neither answer nor fail, and a browser would wait for minutes. */
import { Problem } from '../../ui/problem.ts';

const ANSWER_SECONDS = 30;
const PROBE_SECONDS = 20;
/** As on a link of 32 kbit/s. */
const SLOWEST_BYTES_A_SECOND = 4000;

export const secondsFor = (bytes: number): number => Math.floor(bytes / SLOWEST_BYTES_A_SECOND);

export interface Patience {
  /** What the user can do when there is no answer. */
  readonly advice: string;
  /** The time that a long request may take beyond the usual, provided that the gateway can still be reached. */
  readonly extraSeconds?: number;
}

/**
 * `fetch` does not tell how far an upload has got, nor that a server is at work, so a long request is watched with
 * short ones. Any answer to those will do.
 */
export async function inTime<Answer>(
  call: (signal: AbortSignal) => Promise<Answer>,
  { advice, extraSeconds = 0 }: Patience,
): Promise<Answer> {
  const ended = new AbortController();
  const start = performance.now();
  const waited = (): number => (performance.now() - start) / 1000;
  let timer = setTimeout(check, ANSWER_SECONDS * 1000);

  async function check(): Promise<void> {
    const left = ANSWER_SECONDS + extraSeconds - waited();
    if (left < 1) return ended.abort();
    timer = setTimeout(() => ended.abort(), Math.min(left, PROBE_SECONDS) * 1000);
    const probe = fetch(new URL('healthz', document.baseURI), { cache: 'no-store', signal: ended.signal });
    if (!(await probe.catch(() => undefined)) || ended.signal.aborted) return;
    clearTimeout(timer);
    timer = setTimeout(check, Math.min(left, ANSWER_SECONDS) * 1000);
  }

  try {
    return await call(ended.signal);
  } catch (error) {
    if (!ended.signal.aborted) throw error;
    const seconds = Math.floor(Math.max(ANSWER_SECONDS, waited()) / 10) * 10;
    throw new Problem('The library did not answer', `There was no answer in ${seconds} seconds. ${advice}`);
  } finally {
    clearTimeout(timer);
    ended.abort();
  }
}
