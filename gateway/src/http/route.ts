import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Caller } from '../access/access-control.ts';
import type { Site } from '../access/sites.ts';
import type { Client } from '../bridge/client.ts';

/** A request, as a route sees it. Its URL no longer has the gateway's base path. */
export interface Call {
  readonly request: IncomingMessage;
  /** What the first group of the route's path matched, not yet decoded. */
  readonly name: string;
  readonly site: Site;
  /** What the audit log says about the request if it is refused. A route adds to this as it learns more. */
  readonly subject: { user?: string; host?: string };
  /** Rejects with `Refused`. A route that does not call this needs no sign-in. */
  caller(): Promise<Caller>;
}

/** A row of the route table. Rows are tried in order. To refuse a request, throw `Refused`. */
export interface Route {
  readonly path: RegExp;
  /** GET and HEAD by default. */
  readonly methods?: readonly string[];
  /** For health checks and metrics: answers any method, Host and Origin, with or without the base path. */
  readonly isProbe?: boolean;
  /** Answers the request, or returns false to leave it to a later row. */
  handle(call: Call, response: ServerResponse): void | false | Promise<void | false>;
  /** Checks a WebSocket's request before the handshake, and returns the function that takes over after it. */
  upgrade?(call: Call): Promise<(client: Client) => void>;
  /** Answers a refusal or a failure, where plain text will not do. */
  showFailure?(response: ServerResponse, status: number, message: string): void;
  /** What to tell the user when `handle` throws anything but `Refused`. */
  explainFailure?(error: Error): string;
}
