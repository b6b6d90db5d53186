import type { AtiValue } from './values.ts';

/** The internal variables as typed properties. Unlike `set` and `value`, they are not traced. */
export abstract class AtiProperties {
  protected abstract read(name: string): string;
  protected abstract write(name: string, value: AtiValue): void;

  /** The return code of the last call that gives one. */
  get rc(): number {
    return Number(this.read('RC'));
  }
  set rc(value: number) {
    this.write('RC', value);
  }

  /** The current session, or 'NONE'. After an assignment that opens one, the next `send` or `wait` waits for it. */
  get session(): string {
    return this.read('SESSION');
  }
  set session(value: string) {
    this.write('SESSION', value);
  }

  /** The names of all sessions, with blanks between them. */
  get sessions(): string {
    return this.read('SESSIONS');
  }

  /** The session that was lost, until SESSION is next assigned. */
  get seslost(): string {
    return this.read('SESLOST');
  }

  get maxrow(): number {
    return Number(this.read('MAXROW'));
  }

  get maxcol(): number {
    return Number(this.read('MAXCOL'));
  }

  get currow(): number {
    return Number(this.read('CURROW'));
  }

  get curcol(): number {
    return Number(this.read('CURCOL'));
  }

  /** '1' while the keyboard is locked. Both values are truthy, so compare it. */
  get keylock(): '0' | '1' {
    return this.read('KEYLOCK') as '0' | '1';
  }

  /** Where the last search succeeded, or the last extraction began. */
  get hitrow(): number {
    return Number(this.read('HITROW'));
  }

  get hitcol(): number {
    return Number(this.read('HITCOL'));
  }

  /** The text that `scrhas` last found. */
  get hitstr(): string {
    return this.read('HITSTR');
  }

  /** What the last `send` typed, with `[hidden]` for what went into a hidden field. */
  get sendstr(): string {
    return this.read('SENDSTR');
  }

  /** How many seconds `send` waits for the keyboard before it drops the session. 60 at first. */
  get keyunlock(): number {
    return Number(this.read('KEYUNLOCK'));
  }
  set keyunlock(value: number | string) {
    this.write('KEYUNLOCK', value);
  }

  /** The seconds of a wait that names no time. 120 at first. */
  get maxwait(): number {
    return Number(this.read('MAXWAIT'));
  }
  set maxwait(value: number | string) {
    this.write('MAXWAIT', value);
  }

  /** The seconds between tests of a condition while the screen does not change. From 1 to 99. */
  get waitsleep(): number {
    return Number(this.read('WAITSLEEP'));
  }
  set waitsleep(value: number | string) {
    this.write('WAITSLEEP', value);
  }

  /** The lost-session warning at which an `AtiError` ends the program. 5 at first, and 0 for never. */
  get maxlostwarn(): number {
    return Number(this.read('MAXLOSTWARN'));
  }
  set maxlostwarn(value: number | string) {
    this.write('MAXLOSTWARN', value);
  }

  /** Whether a wait whose condition times out throws an `AtiError`. */
  get onerror(): boolean {
    return this.read('ONERROR') === '1';
  }
  set onerror(value: AtiValue) {
    this.write('ONERROR', value);
  }

  /** Whether new sessions are 24x80 terminals without extended attributes. */
  get session24(): boolean {
    return this.read('SESSION24') === '1';
  }
  set session24(value: AtiValue) {
    this.write('SESSION24', value);
  }

  /** Seconds since the start, or counted on from what it was set to. */
  get age(): number {
    return Number(this.read('AGE'));
  }
  set age(value: number | string) {
    this.write('AGE', value);
  }

  get milliage(): number {
    return Number(this.read('MILLIAGE'));
  }

  /** As mm/dd/yy. */
  get date(): string {
    return this.read('DATE');
  }

  get time(): string {
    return this.read('TIME');
  }

  /** As yy/mm/dd hh:mm:ss. */
  get datetime(): string {
    return this.read('DATETIME');
  }

  /** What goes to the log. */
  get trace(): string {
    return this.read('TRACE');
  }
  set trace(value: string) {
    this.write('TRACE', value);
  }

  /** What is shown while the program runs. */
  get display(): string {
    return this.read('DISPLAY');
  }
  set display(value: string) {
    this.write('DISPLAY', value);
  }

  /** Whether the screen is logged each time that a key goes to the host. */
  get audit(): boolean {
    return this.read('AUDIT') === '1';
  }
  set audit(value: AtiValue) {
    this.write('AUDIT', value);
  }

  get showtype(): boolean {
    return this.read('SHOWTYPE') === '1';
  }
  set showtype(value: AtiValue) {
    this.write('SHOWTYPE', value);
  }

  get showline(): string {
    return this.read('SHOWLINE');
  }
  set showline(value: AtiValue) {
    this.write('SHOWLINE', value);
  }

  get logdest(): string {
    return this.read('LOGDEST');
  }
  set logdest(value: string) {
    this.write('LOGDEST', value);
  }

  get logmax(): number {
    return Number(this.read('LOGMAX'));
  }
  set logmax(value: number | string) {
    this.write('LOGMAX', value);
  }

  get logcount(): number {
    return Number(this.read('LOGCOUNT'));
  }
  set logcount(value: number | string) {
    this.write('LOGCOUNT', value);
  }

  get logtrunc(): boolean {
    return this.read('LOGTRUNC') === '1';
  }
  set logtrunc(value: AtiValue) {
    this.write('LOGTRUNC', value);
  }

  /** As in tnz, this and the next three do nothing. */
  get scrdelay(): number {
    return Number(this.read('SCRDELAY'));
  }
  set scrdelay(value: number | string) {
    this.write('SCRDELAY', value);
  }

  get sessionid(): number {
    return Number(this.read('SESSIONID'));
  }
  set sessionid(value: number | string) {
    this.write('SESSIONID', value);
  }

  get scrlibs(): string {
    return this.read('SCRLIBS');
  }

  get scrupdate(): number {
    return Number(this.read('SCRUPDATE'));
  }
}
