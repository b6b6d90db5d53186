/** What the gateway and its clients say to each other. Types only, so that the page can import this file. */

/** A host as its users may know it. Its address stays in the gateway. */
export interface HostInfo {
  readonly name: string;
  readonly description?: string;
  /** Whether the gateway reaches the host over TLS. */
  readonly tls: boolean;
  readonly model?: 2 | 3 | 4 | 5;
  readonly codePage?: string;
  /** The LU to ask for, or several to try in turn. */
  readonly lu?: string | string[];
}

/** The answer to `GET api/hosts`. */
export interface HostList {
  /** Those that the caller may reach. */
  readonly hosts: HostInfo[];
  /** The portals that may embed the page. */
  readonly origins: readonly string[];
  /** Who the gateway takes the caller for. Absent where nobody signs in. */
  readonly user?: string;
}

/** The connection to the host is open. It comes before the host's first byte. */
export interface ConnectedMessage {
  readonly type: 'connected';
  readonly tls?: { readonly protocol: string; readonly cipher: string };
}

/** The last message before the gateway closes the WebSocket. It comes after the host's last byte. */
export interface ClosedMessage {
  readonly type: 'closed';
  /** A short code for programs: 'host-closed', 'unknown-host', 'refused', 'untrusted-certificate' and so on. */
  readonly cause: string;
  /** The same for people: what happened, and what to do next. */
  readonly message: string;
}

/** A text frame on `ws/NAME`, as JSON. Binary frames are the host's bytes, unchanged. Ignore a type that is new to you. */
export type ControlMessage = ConnectedMessage | ClosedMessage;

/** A demo in the library. Its script is at `demos/NAME.script`. */
export interface LibraryEntry {
  readonly name: string;
  /** Absent where the script has none. */
  readonly title?: string;
  readonly description?: string;
  /** 0 for a file that cannot be played. */
  readonly imageCount: number;
  /** In bytes. */
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly updated: number;
  /** Absent for a file that an administrator put in the folder, which cannot be changed from outside. */
  readonly revision?: number;
}

/** The answer to `GET api/demos`. */
export interface DemoList {
  readonly demos: LibraryEntry[];
}

/** The answer to `GET api/demos/NAME`. */
export interface NameInfo {
  /** Newest first. Empty while the library has no such demo. */
  readonly revisions: LibraryEntry[];
  /** Why nothing can be saved under this name. */
  readonly refusal?: string;
  /** The largest script that the library takes. */
  readonly maxBytes: number;
}
