/** Whether a gateway, and a request to it, belong to this machine alone. */
import type { IncomingMessage } from 'node:http';
import type { AccessSettings } from './access-control.ts';
import { isLoopback } from './addresses.ts';
import { DEFAULT_LISTEN } from './sites.ts';

/** With these a proxy names its client. A sidecar in front of a reader of the metrics may set only the others. */
const CLIENT_HEADERS = ['forwarded', 'x-forwarded-for', 'x-real-ip'];
const PROXY_HEADERS = [...CLIENT_HEADERS, 'via', 'x-forwarded-host', 'x-forwarded-proto'];

export const isForwarded = ({ headers }: IncomingMessage): boolean => CLIENT_HEADERS.some((name) => name in headers);

/** A proxy on this machine makes each of its users look like a local one. Only such a header shows that they are not. */
export const cameThroughProxy = ({ headers }: IncomingMessage): boolean =>
  PROXY_HEADERS.some((name) => name in headers);

/** One person's gateway, as `npm start` makes it. */
export const isDefaultSetup = ({ listen = DEFAULT_LISTEN, access, publicUrl }: AccessSettings): boolean =>
  isLoopback(listen) && !access && !publicUrl?.length;
