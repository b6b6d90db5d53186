import type { Terminal } from '@greenroom/tn3270';
import type { Tracer } from './tracer.ts';

/** Where the SESSION_ variables say to connect. */
export interface SessionTarget {
  /** A name or an address, or a gateway's URL as `wss://gateway/ws/NAME`. */
  readonly host: string;
  readonly port?: number;
  /** Undefined where SESSION_SSL is not set. */
  readonly tls?: boolean;
  readonly startTls: boolean;
  readonly verify: boolean;
  /** These three are names of PEM files. */
  readonly caFile?: string;
  readonly certFile?: string;
  readonly keyFile?: string;
  /** For a gateway that asks its users to sign in. */
  readonly token?: string;
}

export interface Connection {
  /** Why it ended, in words for the user. */
  readonly loss: string | undefined;
  /** Detaches the terminal. */
  close(): void;
}

/** All that differs between Node and the browser. */
export interface Platform {
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Attaches the terminal, and detaches it when the host is lost. Rejects with an error for the user. */
  connect(terminal: Terminal, target: SessionTarget): Promise<Connection>;
  /** Programs that share their variables share one. */
  createTracer(): Tracer;
}
