import type { ScreenImage, Terminal } from '@greenroom/tn3270';

/** Whose manual a command follows: CA Automation Point's or CA OPS/MVS's. */
export type SesscmdDialect = 'automation-point' | 'ops-mvs';

/** An `Ati`, or connected terminals by name. */
export type SesscmdSessions =
  | { getTerminal(name: string): Terminal | undefined }
  | ReadonlyMap<string, Terminal>
  | Readonly<Record<string, Terminal>>;

export interface SesscmdOptions {
  /** Holds the command to one manual. Without it, whatever either allows is taken, and the operands choose. */
  readonly dialect?: SesscmdDialect;
  /** The sets of sessions that SUBSYS can name. The first argument is the set OPSS. */
  readonly subsystems?: Readonly<Record<string, SesscmdSessions>>;
  /** What `@"HIDDEN:NAME"` types, by NAME. */
  readonly hidden?: Readonly<Record<string, string | undefined>>;
}

export interface SesscmdResult {
  /** 0, 12 (host lost), 32 (keyboard locked) or 36 (no response). Below 0, the command is at fault. */
  readonly rc: number;
  /** The cause of any other code than 0. It never repeats the command's text. */
  readonly message?: string;
  /** The operand at fault. */
  readonly operand?: string;
  /** Absent for a command that could not be read. */
  readonly dialect?: SesscmdDialect;
  /** What in the command chose the dialect, where something did. */
  readonly chosenBy?: string;
  /** The value of ID. */
  readonly id?: string;
  /** The text of STOPMSG that was found. */
  readonly matched?: string;
  /** The screen for display, after MAXCMDOUT and TRUNCATE. */
  readonly lines: readonly string[];
  /** By their names in the manuals, such as `LINE.1` and `CSRROW`. */
  readonly variables: Readonly<Record<string, string>>;
  /** Absent where no session was reached. */
  readonly screen?: ScreenImage;
}
