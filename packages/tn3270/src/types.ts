import type { CodePage } from '@greenroom/codepages';
import type { ScreenImage, ScreenSize } from './image/image.ts';
import type { HostKey } from './keyboard/keys.ts';

export type Model = 2 | 3 | 4 | 5;

/** How the keyboard behaves. These may change during a session. */
export interface KeyboardSettings {
  /** Numeric fields refuse all but digits and `+ - . ,`. Off by default. */
  numericLock: boolean;
  /** Nulls left of typed text become blanks, and trailing blanks give room to Insert. Off by default. */
  blankFill: boolean;
  /** With blank fill, trailing underscores give room to Insert too. Off by default. */
  underscoreFill: boolean;
  /** Keys pressed while the host has the keyboard locked wait until it unlocks. On by default. */
  typeAhead: boolean;
}

/** What only some hosts need. */
export interface HostSwitches {
  /** Replaces the terminal type that the model implies. */
  terminalType?: string;
  /**
   * Told to a host that asks by NEW-ENVIRON, as IBM i does. Equals signs at its end become a number, which goes up each
   * time the host asks again.
   */
  deviceName?: string;
  /** False leaves out that TN3270E function, for a host that agrees to it and never gives the keyboard back. */
  contentionResolution?: boolean;
  /** True unlocks the keyboard at a BIND, for an application that sends no first screen. */
  unlockOnBind?: boolean;
  /** True states the background colour in the Query Reply. It confuses an old GDDM. */
  reportBackground?: boolean;
}

export type HostSwitch = keyof HostSwitches;

export interface TerminalOptions extends Partial<KeyboardSettings>, HostSwitches {
  /** 2 by default. */
  model?: Model;
  /** An alternate size of one's own, up to 16,383 cells. The terminal then calls itself IBM-DYNAMIC. */
  dynamicSize?: ScreenSize;
  /** False for a 3278, which reports no colours. True by default. */
  color?: boolean;
  /** 037 by default. */
  codePage?: CodePage;
  /** The LU to ask for, or several to try in turn. */
  lu?: string | readonly string[];
  /** False keeps to plain TN3270 even where the host offers TN3270E. */
  tn3270e?: boolean;
}

/** The connection to the host. Its owner passes the host's bytes to `Terminal.receive`. */
export interface Transport {
  /** May keep the bytes, and may call the terminal. Must not throw. */
  send(bytes: Uint8Array): void;
}

export type SessionMode =
  | 'disconnected'
  /** Connected, but the host has not yet agreed on 3270 mode or sent any text. */
  | 'negotiating'
  /** Plain Telnet text (NVT). */
  | 'line'
  /** TN3270E is agreed, and neither an application nor the SSCP has sent anything. */
  | 'unbound'
  /** Talking to VTAM itself, as at its log-on prompt. */
  | 'sscp-lu'
  | '3270';

/** A mistake at the keyboard. It locks the keyboard until Reset. For 'lost-input', see `Terminal.restore`. */
export type OperatorError = 'protected' | 'overflow' | 'numeric' | 'double-byte' | 'minus-function' | 'lost-input';

export type LockReason =
  | 'disconnected'
  /** No screen has come yet. */
  | 'connecting'
  /** A key was sent, and the host has not answered. */
  | 'waiting'
  /** The host answered, but has not given the keyboard back. */
  | 'system'
  | OperatorError;

/** 'queued' waits in the type-ahead buffer. 'unmappable' is a character that the code page lacks. */
export type KeyResult = 'ok' | 'queued' | 'locked' | 'unmappable' | OperatorError;

/** The host sent a record that the architecture does not allow. */
export interface ProgramCheck {
  /** The SNA sense code, such as 0x1003 (function not supported) or 0x1005 (parameter error). */
  readonly sense: number;
  readonly message: string;
}

/** What the operator information area shows. */
export interface TerminalStatus {
  readonly mode: SessionMode;
  readonly tn3270e: boolean;
  /** The LU, once it is known. */
  readonly lu?: string;
  /** The application that bound the session, where the host says. */
  readonly application?: string;
  readonly lock?: LockReason;
  readonly insert: boolean;
  /** How many keys wait in the type-ahead buffer. */
  readonly typedAhead: number;
  /** Stays set until the next valid record or Reset. */
  readonly programCheck?: ProgramCheck;
}

/** Why the terminal cannot work with this host. */
export interface SessionFailure {
  /** 'not-accepted' is a connection that ended just after the host was told the terminal's type or name. */
  readonly cause: 'lu-rejected' | 'not-accepted' | 'cut-off';
  /** The option that may help. */
  readonly option?: HostSwitch;
  /** A plain sentence for the user. */
  readonly message: string;
}

/** A connected terminal, without type-ahead and without anything that was typed into a hidden field. */
export interface SavedTerminal {
  /** Holds no hidden text at all, and may be stored. It has a version, and is otherwise opaque. */
  readonly state: string;
  /** The host's own hidden text and any half-received record. It may hold a password, so keep it in memory only. */
  readonly hostText?: string;
}

export interface TerminalEvents {
  /** The screen or the status may have changed. At most one for each call of a method, as that call ends. */
  change: () => void;
  /** The host wrote to the screen. One for each record, or each piece of line-mode text. */
  output: () => void;
  /** A key has gone to the host, and its answer is yet to come. The image is the screen as the operator left it. */
  send: (key: HostKey, image: ScreenImage) => void;
  bell: () => void;
  failure: (failure: SessionFailure) => void;
}
