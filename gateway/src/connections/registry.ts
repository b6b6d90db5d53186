import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import type { Sender } from '../access/access-control.ts';
import type { Identity } from '../access/identity.ts';
import { Bridge } from '../bridge/bridge.ts';
import { CloseCode } from '../bridge/client.ts';
import type { Client } from '../bridge/client.ts';
import { DEFAULT_GRACE_SECONDS, ResumeKeys } from '../bridge/resume.ts';
import type { ResumeRequest } from '../bridge/resume.ts';
import { Refused } from '../refused.ts';
import { ConnectionLimits } from './limits.ts';
import type { Limits } from './limits.ts';

/** Who connects to what: the name of a host, and the ID of any started task. */
export interface ConnectionRequest extends Sender {
  readonly host: string;
  readonly task?: string;
  /** As at the start, so that changed rules can be applied to the connection. */
  readonly identity: Identity;
}

export interface Connection extends ConnectionRequest {
  readonly id: string;
  /** By `performance.now()`. */
  readonly start: number;
  readonly bridge: Bridge;
  /** Where the rules limit them. */
  allowedLus?: readonly string[];
}

interface ConnectionEvents {
  /** The host has accepted the connection. */
  opened: [connection: Connection];
  /** The connection has got an LU, or another one. */
  lu: [connection: Connection];
  /** The client asked for an LU that it may not have, or for none. `closed` follows. */
  refused: [connection: Connection, cause: string, lu?: string];
  /** The host's side has ended, or was never reached. It is emitted exactly once for each connection. */
  closed: [connection: Connection, cause: string];
  /** The last connection has gone. */
  empty: [];
}

/** Only the same user can resume a connection, and only for the same host and task. */
const ownerOf = ({ host, task = '', user = '' }: ConnectionRequest): string => `${host} ${task} ${user}`;

/** All connections of a gateway, including those that hold bytes for one side after the other has gone. */
export class ConnectionRegistry extends EventEmitter<ConnectionEvents> {
  readonly #all = new Map<string, Connection>();
  readonly #limits = new ConnectionLimits();
  readonly #resumeKeys = new ResumeKeys<Bridge>();
  readonly #stallMs: number;
  #stopsAt?: number;

  constructor(stallMs: number) {
    super();
    this.#stallMs = stallMs;
  }

  /** For the connections that are opened from now on. */
  configure({ limits, resume }: { limits?: Limits; resume?: { graceSeconds?: number } }, usersSignIn: boolean): void {
    this.#limits.configure(limits, usersSignIn);
    this.#resumeKeys.graceSeconds = resume?.graceSeconds ?? DEFAULT_GRACE_SECONDS;
  }

  get all(): ReadonlyMap<string, Connection> {
    return this.#all;
  }

  /** Those whose host is connected, or being connected. */
  live(): Connection[] {
    return [...this.#all.values()].filter(({ bridge }) => bridge.hasHost);
  }

  get isDraining(): boolean {
    return this.#stopsAt !== undefined;
  }

  /** Adds a connection, whose bridge the caller then connects. Throws `Refused`. */
  add(client: Client, request: ConnectionRequest, isResumable: boolean): Connection {
    if (this.isDraining) {
      throw new Refused(503, 'The gateway is about to stop. Connect again in a moment.', 'gateway-draining');
    }
    const release = this.#limits.reserve(request.user ?? request.address ?? '');
    const bridge = new Bridge(
      client,
      {
        opened: () => this.emit('opened', connection),
        gotLu: () => this.emit('lu', connection),
        closed: (cause) => this.emit('closed', connection, cause),
        finished: () => {
          release();
          this.#all.delete(connection.id);
          if (this.#all.size === 0) this.emit('empty');
        },
      },
      this.#stallMs,
    );
    const connection: Connection = { ...request, id: randomUUID(), start: performance.now(), bridge };
    if (isResumable) bridge.resumeState = this.#resumeKeys.createState(bridge, ownerOf(request));
    this.#all.set(connection.id, connection);
    return connection;
  }

  /** Throws `Refused`. */
  resume(client: Client, request: ConnectionRequest, resume: ResumeRequest): void {
    this.#resumeKeys.find(resume, ownerOf(request)).resume(client, resume);
    this.#announceStop(client);
  }

  /** Frees the host at once. The user gets the message now, or when their terminal comes back from a drop. */
  end({ bridge }: Connection, cause: string, message: string): void {
    bridge.end(CloseCode.policy, cause, message);
  }

  ping(): void {
    for (const { bridge } of this.#all.values()) bridge.client?.ping();
  }

  /** Resolves once no connection is left. */
  async emptied(): Promise<void> {
    if (this.#all.size > 0) await once(this, 'empty');
  }

  /** Takes no new connection, and tells every client when the gateway will stop. */
  drain(seconds: number): void {
    this.#stopsAt = performance.now() + seconds * 1000;
    for (const { bridge } of this.#all.values()) this.#announceStop(bridge.client);
  }

  /** A connection stays until its host has taken the client's last bytes, or until `destroy`. */
  close(): void {
    for (const { bridge } of this.#all.values()) {
      bridge.close(CloseCode.goingAway, 'gateway-stopped', 'The gateway was stopped. Connect again once it is back.');
    }
  }

  destroy(): void {
    for (const { bridge } of this.#all.values()) bridge.destroy();
  }

  #announceStop(client?: Client): void {
    if (this.#stopsAt === undefined) return;
    client?.send({ type: 'draining', seconds: Math.max(0, Math.round((this.#stopsAt - performance.now()) / 1000)) });
  }
}
