import type { IncomingMessage } from 'node:http';

export interface Refusal {
  readonly status: number;
  readonly message: string;
}

/** A refusal that is thrown. Its message is for the user. */
export class Refused extends Error implements Refusal {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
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

/** To publish is to save or delete. */
export type LibraryAction = 'read' | 'publish';

/** Who may do what in the library. Every request for it is put to this, once `refusalOf` has let it in. */
export function libraryRefusalOf({ headers }: IncomingMessage, action: LibraryAction): Refusal | undefined {
  // A foreign Origin has been refused already. A write must show ours, in case something on the way drops the header.
  if (action === 'publish' && headers.origin === undefined) {
    return { status: 403, message: "To change the library, send this gateway's address as the Origin header." };
  }
  return undefined;
}
