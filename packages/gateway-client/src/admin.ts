/** The answers of the routes under `api/admin/`. Times are in milliseconds since 1970. */
import type { ReloadResult } from './protocol.ts';

/** The longest message that an administrator can send to users, in UTF-16 units. */
export const MAX_MESSAGE_LENGTH = 500;
/** A certificate is listed from this many days before it expires. */
export const CERTIFICATE_WARNING_DAYS = 30;

/** An item of the answer to `GET api/admin/connections`. */
export interface ConnectionInfo {
  /** The same as `connection` in the audit log. */
  readonly id: string;
  /** Null where nobody signs in. */
  readonly user: string | null;
  readonly host: string;
  /** Null while none is known. */
  readonly lu: string | null;
  readonly task?: string;
  readonly address?: string;
  readonly forwardedFor?: string;
  readonly since: number;
  readonly idleSeconds: number;
  /** While it is 'held', its client is away, and may resume. */
  readonly state: 'connecting' | 'open' | 'held';
  readonly isPrinter: boolean;
  /** The name of the replica that has it. */
  readonly replica: string;
}

/** The failures of one host that had one cause. */
export interface HostFailure {
  readonly host: string;
  readonly cause: string;
  /** What the last user was told, and the system's own words. */
  readonly message: string;
  readonly detail?: string;
  readonly user?: string;
  readonly count: number;
  readonly first: number;
  readonly last: number;
}

export interface CertificateInfo {
  /** What it is for, such as "CA of prod". */
  readonly use: string;
  readonly subject: string;
  readonly expires: number;
}

export interface ReplicaInfo {
  readonly id: string;
  readonly name: string;
  /** Why it did not answer. */
  readonly silence?: string;
}

/** The answer to `GET api/admin/overview`. */
export interface Overview {
  /** The one that took the request comes first. */
  readonly replicas: ReplicaInfo[];
  /** Why that one may not know of all others. */
  readonly linkFault?: string;
  readonly connections: ConnectionInfo[];
  /** The latest first. */
  readonly failures: HostFailure[];
  /** The first to expire comes first. */
  readonly certificates: CertificateInfo[];
}

/** The answer to ending connections, and to sending a notice. */
export interface ActionResult {
  /** How many connections were ended, or got the notice. */
  readonly count: number;
  /** The names of the replicas that did not answer. */
  readonly silent: string[];
}

/** An item of the answer to `POST api/admin/reload`. */
export type ReplicaReload = ReplicaInfo & ReloadResult;

/** The answer to `GET api/rights`. */
export interface CallerRights {
  readonly admin: boolean;
}
