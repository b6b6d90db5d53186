import type { IncomingMessage } from 'node:http';

export interface Refusal {
  readonly status: number;
  readonly message: string;
}

/** Any port will do, since an SSH tunnel may change it. */
const LOOPBACK_HOST = /^(?:(?:[a-z\d-]+\.)*localhost|127(?:\.\d{1,3}){3}|\[::1\])(?::\d+)?$/;

/**
 * Why a request may not come in, if it may not. Any web page can aim its visitor's browser at loopback: directly, which
 * shows in Origin, or by pointing its own DNS name there, which shows in Host. A client with no Origin is no web page.
 */
export function refusalOf({ headers }: IncomingMessage): Refusal | undefined {
  const host = headers.host?.toLowerCase() ?? '';
  if (!LOOPBACK_HOST.test(host)) {
    return { status: 403, message: 'This gateway serves its own machine only. Open it as localhost or 127.0.0.1.' };
  }
  if (headers.origin !== undefined && headers.origin.toLowerCase() !== `http://${host}`) {
    return { status: 403, message: 'A page from another site may not use this gateway.' };
  }
  return undefined;
}
