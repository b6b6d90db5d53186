import type { HostKey, LockReason, ScreenImage } from '@greenroom/tn3270';

/** A START command merged with its member. */
export interface Start {
  /** The name after `BBVTAS.`, which tells one display from another. */
  readonly task: string;
  readonly applid: string;
  /** The LU to ask for. */
  readonly termid: string;
  readonly user: string;
  readonly password?: string;
  /** OPT, a command each. An empty one is a bare Enter. */
  readonly commands: readonly string[];
  readonly caps: boolean;
  readonly account?: string;
  readonly devgroup?: string;
  readonly syspref?: string;
}

/** One text, or several. Letter case counts, and a run of blanks is one blank. */
export type Texts = string | readonly string[];

/** What to do at one screen. Texts may hold {USERID}, {PASSWORD}, {APPLID}, {TERMID}, {ACCOUNT}, {DEVGROUP}, {SYSPREF}. */
export interface LogonScreen {
  /** The screen shows all of these. */
  readonly when: Texts;
  /** Only on the way to one of these APPLIDs. */
  readonly for?: Texts;
  /** Typed at the cursor. */
  readonly type?: string;
  /** The text for each field, which is named by its label or as "row,column". */
  readonly fill?: Readonly<Record<string, string>>;
  /** Enter by default. */
  readonly key?: HostKey;
  /** The screen may come more than once. */
  readonly repeat?: boolean;
}

/** How a host's log-on screens are filled in. It is plain JSON, and holds no secret. */
export interface LogonRecipe {
  /** The APPLIDs that may be asked for. Any, by default. */
  readonly applications?: Texts;
  /** In any order, and each may or may not come. The first that fits is used. */
  readonly screens: readonly LogonScreen[];
  /** Any of these shows that the user is logged on. */
  readonly ready: Texts;
  /** Any of these shows that the host refuses the user or the password. */
  readonly rejected?: Texts;
  /** Any of these shows other trouble, in the log-on or after a command of OPT. */
  readonly failed?: Texts;
  /** The labels of the field that takes OPT. Where the screen has none of them, it goes to the cursor. */
  readonly commandField?: Texts;
  /** For each answer of the host. 30 by default. */
  readonly timeoutSeconds?: number;
  /** How long the host must be silent before a command of OPT is typed. 0 by default. */
  readonly settleMs?: number;
}

export type LogonProgress =
  /** The host's log-on screens are being filled in. */
  | { readonly step: 'logon' }
  /** It comes just before the key that sends the password. */
  | { readonly step: 'password-sent' }
  /** The host has accepted the user, and the password if one was sent. */
  | { readonly step: 'logged-on' }
  /** `number` counts from 1. */
  | { readonly step: 'command'; readonly number: number; readonly of: number }
  | { readonly step: 'done' };

export type LogonFault =
  /** The host refused the user or the password. */
  | 'rejected'
  /** The password went out, and the log-on did not finish: a drop, silence or other trouble. It counts as refused. */
  | 'unconfirmed'
  | 'no-password'
  | 'lost'
  | 'timeout'
  /** The host showed one of the recipe's `failed` texts before any password. */
  | 'failed'
  /** The user is logged on, but the host refused a command of OPT. */
  | 'command'
  /** The recipe or a value does not fit the screen. */
  | 'misfit';

export class LogonError extends Error {
  override readonly name = 'LogonError';
  readonly reason: LogonFault;
  /** With asterisks where the host has repeated the password. */
  declare readonly screen?: ScreenImage;
  readonly lock?: LockReason;

  constructor(reason: LogonFault, message: string, screen?: ScreenImage, lock?: LockReason) {
    super(message);
    this.reason = reason;
    this.lock = lock;
    // Not enumerable, or Node would print its cells with the error.
    Object.defineProperty(this, 'screen', { value: screen });
  }

  /** Whether a new connection may be tried with nobody there. Never after a password that was not accepted. */
  get canRetry(): boolean {
    return this.reason === 'lost' || this.reason === 'timeout' || this.reason === 'failed';
  }
}
