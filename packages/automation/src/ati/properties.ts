import type { AtiValue } from './values.ts';

/** The internal variables as typed properties. Unlike `set` and `value`, they are not traced. */
export interface AtiProperties {
  /** The return code of the last call that gives one. */
  rc: number;
  /** The current session, or 'NONE'. After an assignment that opens one, the next `send` or `wait` waits for it. */
  session: string;
  /** The names of all sessions, with blanks between them. */
  readonly sessions: string;
  /** The session that was lost, until SESSION is next assigned. */
  readonly seslost: string;
  readonly maxrow: number;
  readonly maxcol: number;
  readonly currow: number;
  readonly curcol: number;
  /** '1' while the keyboard is locked. Both values are truthy, so compare it. */
  readonly keylock: '0' | '1';
  /** Where the last search succeeded, or the last extraction began. */
  readonly hitrow: number;
  readonly hitcol: number;
  /** The text that `scrhas` last found. */
  readonly hitstr: string;
  /** What the last `send` typed, with `[hidden]` for what went into a hidden field. */
  readonly sendstr: string;
  /** How many seconds `send` waits for the keyboard before it drops the session. 60 at first. */
  get keyunlock(): number;
  set keyunlock(value: number | string);
  /** The seconds of a wait that names no time. 120 at first. */
  get maxwait(): number;
  set maxwait(value: number | string);
  /** The seconds between tests of a condition while the screen does not change. From 1 to 99. */
  get waitsleep(): number;
  set waitsleep(value: number | string);
  /** The lost-session warning at which an `AtiError` ends the program. 5 at first, and 0 for never. */
  get maxlostwarn(): number;
  set maxlostwarn(value: number | string);
  /** Whether a wait whose condition times out throws an `AtiError`. */
  get onerror(): boolean;
  set onerror(value: AtiValue);
  /** Whether new sessions are 24x80 terminals without extended attributes. */
  get session24(): boolean;
  set session24(value: AtiValue);
  /** Seconds since the start, or counted on from what it was set to. */
  get age(): number;
  set age(value: number | string);
  readonly milliage: number;
  /** As mm/dd/yy. */
  readonly date: string;
  readonly time: string;
  /** As yy/mm/dd hh:mm:ss. */
  readonly datetime: string;
  /** What goes to the log. */
  trace: string;
  /** What is shown while the program runs. */
  display: string;
  /** Whether the screen is logged each time that a key goes to the host. */
  get audit(): boolean;
  set audit(value: AtiValue);
  get showtype(): boolean;
  set showtype(value: AtiValue);
  get showline(): string;
  set showline(value: AtiValue);
  logdest: string;
  get logmax(): number;
  set logmax(value: number | string);
  get logcount(): number;
  set logcount(value: number | string);
  get logtrunc(): boolean;
  set logtrunc(value: AtiValue);
  /** As in tnz, this and the next three do nothing. */
  get scrdelay(): number;
  set scrdelay(value: number | string);
  get sessionid(): number;
  set sessionid(value: number | string);
  readonly scrlibs: string;
  readonly scrupdate: number;
}
