/** What the gateway and its clients say to each other. */
import type { OwnChoices, Profile } from '@greenroom/profile';

/** What only some hosts need. Each is the engine's option of the same name. */
export interface HostKeys {
  readonly terminalType?: string;
  readonly deviceName?: string;
  readonly contentionResolution?: boolean;
  readonly unlockOnBind?: boolean;
  readonly reportBackground?: boolean;
}

/** A host as its users may know it. Its address stays in the gateway. */
export interface HostInfo extends HostKeys {
  readonly name: string;
  readonly description?: string;
  /** Whether the gateway reaches the host over TLS. */
  readonly tls: boolean;
  readonly model?: 2 | 3 | 4 | 5;
  readonly codePage?: string;
  /** The LU to ask for, or several to try in turn. */
  readonly lu?: string | string[];
  /** The rules give the caller those in `lu`, and the gateway refuses any other. */
  readonly onlyTheseLus?: boolean;
  /** For the caller. Absent where no profile applies and the host has no label. */
  readonly profile?: Profile;
}

/** The answer to `GET api/hosts`. */
export interface HostList {
  /** Those that the caller may reach. */
  readonly hosts: HostInfo[];
  /** Who the gateway takes the caller for. Absent where nobody signs in. */
  readonly user?: string;
  /** That user's own settings and keymap. A portal's page does not get them. */
  readonly own?: OwnChoices;
}

/** The answer to `GET api/sign-in`. It is empty where nobody signs in, and where only a new token would help. */
export interface SignInStatus {
  readonly user?: string;
  /** Until the built-in sign-in expires. Where this is given, `POST auth/sign-out` ends it. */
  readonly secondsLeft?: number;
  /** Why the browser must go to `auth/sign-in`, which leads back to the page with the fragment `#/signed-in`. */
  readonly needed?: 'no-sign-in' | 'expired-sign-in' | 'bad-sign-in' | 'signed-out';
  /** Why that would fail just now. */
  readonly fault?: string;
}

/** The answer to `POST auth/sign-out`. */
export interface SignOutResult {
  /** The provider's own page for signing out. */
  readonly providerSignOut?: string;
}

export interface TaskInfo {
  /** Its START command, with the member written out and no password. */
  readonly command: string;
  /** While one is 'held', the server logs on. Otherwise the client gets the host's first screen. */
  readonly password: 'none' | 'held' | 'rejected';
}

/** The answer to `GET api/logon/NAME`, which takes `?task=TASK`. The recipe's type is AutoLogon's. */
export interface LogonInfo<Recipe> {
  readonly recipe: Recipe;
  readonly task?: TaskInfo;
}

/** The connection to the host is open. It comes before the host's first byte. */
export interface ConnectedMessage {
  readonly type: 'connected';
  readonly tls?: { readonly protocol: string; readonly cipher: string };
  /** Only for a client that offered the subprotocol `resumable`, and only where the gateway allows it. */
  readonly resume?: ResumeTerms;
  /** On `ws/NAME?task=TASK`, where the server has logged on. The host's bytes go on from this terminal. */
  readonly handover?: Handover;
  /** For a client that has not read the list of hosts. `lu` is there only where the rules limit the LUs. */
  readonly switches?: HostKeys & Pick<HostInfo, 'lu'>;
  /** It may have changed since the list of hosts was read. */
  readonly profile?: Profile;
}

/** A terminal that the server has logged on, as `Terminal.save` gives it. It holds no typed hidden text. */
export interface Handover {
  readonly state: string;
  readonly hostText?: string;
  readonly lu?: string;
  /** Why the commands after the log-on did not all run. */
  readonly warning?: string;
}

export interface ResumeTerms {
  /** A secret. To resume, offer the subprotocol `resume.KEY.RECEIVED`. */
  readonly key: string;
  /** How long the connection is held after a drop. */
  readonly graceSeconds: number;
}

/** Takes the place of `connected` on a resume. The host's bytes follow, from the count that the client gave. */
export interface ResumedMessage extends Pick<ConnectedMessage, 'tls' | 'profile'> {
  readonly type: 'resumed';
  /** With a new key. The old one works until the client's next `ack`. */
  readonly resume: ResumeTerms;
  /** How many of the client's bytes the gateway has had. The client sends the rest again. */
  readonly received: number;
  /** The hidden state from the client's `leave`. */
  readonly parcel?: string;
}

/** How many bytes its sender has had on this connection in all. The gateway answers each with its own. */
export interface AckMessage {
  readonly type: 'ack';
  readonly received: number;
}

/** The user is at work, although nothing has gone to the host. It starts the idle time again. */
export interface ActiveMessage {
  readonly type: 'active';
}

/** The gateway will stop in this many seconds. */
export interface DrainingMessage {
  readonly type: 'draining';
  readonly seconds: number;
}

/** Something that the user should read now. The connection goes on. */
export interface NoticeMessage {
  readonly type: 'notice';
  /** A notice to everyone has the same one on each connection, and may come again after a resume. */
  readonly id?: string;
  /** A short code for programs. */
  readonly cause: string;
  readonly title: string;
  readonly message: string;
}

/** A reload of the config has changed the profile, or taken it away. */
export interface ProfileMessage extends Pick<ConnectedMessage, 'profile'> {
  readonly type: 'profile';
}

/** The page is being reloaded or closed. The gateway holds the connection briefly. */
export interface LeaveMessage {
  readonly type: 'leave';
  /** Hidden state that the page must not store. The gateway keeps it in memory, and returns it at the resume. */
  readonly parcel?: string;
  /** The user must sign in before the page can resume, so the connection is held as long as after a drop. */
  readonly needsSignIn?: boolean;
}

/** A text frame from a client. Only one that can resume sends `ack` and `leave`. */
export type ClientMessage = AckMessage | ActiveMessage | LeaveMessage;

/** The last message before the gateway closes the WebSocket. It comes after the host's last byte. */
export interface ClosedMessage {
  readonly type: 'closed';
  /** A short code for programs: 'host-closed', 'unknown-host', 'refused', 'untrusted-certificate' and so on. */
  readonly cause: string;
  /** The same for people: what happened, and what to do next. */
  readonly message: string;
}

/** A text frame on `ws/NAME`, as JSON. Binary frames are the host's bytes, unchanged. Ignore a type that is new to you. */
export type ControlMessage =
  ConnectedMessage | ResumedMessage | AckMessage | DrainingMessage | NoticeMessage | ProfileMessage | ClosedMessage;

/** What became of reading the config again. */
export interface ReloadResult {
  /** What is wrong with it. The old config then stays, whole. */
  readonly fault?: string;
  /** The changed keys that keep their old values until the next start. */
  readonly needsRestart?: string[];
  /** How many connections were ended, because the new rules refuse them. */
  readonly ended?: number;
}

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
  /** The user who saved this revision. Absent where nobody signs in, and for a revision that release 0.1.0 saved. */
  readonly savedBy?: string;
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
  /** Why the caller can save nothing at all. */
  readonly readOnly?: string;
  /** The largest script that the library takes. */
  readonly maxBytes: number;
}
