/** What a portal may rely on. docs/embedding.md has the attributes. */
import type { Key, KeyResult, Position, Terminal } from '@greenroom/tn3270';

/** A JWT for the gateway, or a function that gives a fresh one each time that one is needed. */
export type Token = string | (() => string | undefined | Promise<string | undefined>);

/** What went wrong, in words for the user. */
export interface ErrorDetail {
  readonly title: string;
  readonly message: string;
}

/** A terminal's screen. A hidden field reads as blanks. */
export interface ScreenDetail {
  readonly lines: readonly string[];
  /** From 1. */
  readonly cursor?: Position;
  /** Whether the keyboard is locked. */
  readonly locked: boolean;
}

/** A viewer's place in a demo. */
export interface StepDetail {
  /** From 1. */
  readonly screen: number;
  readonly screens: number;
}

export interface RunResult {
  /** False if a command was refused or found nothing. */
  readonly ok: boolean;
  readonly message?: string;
}

/** The `detail` of each event. All of them bubble. */
export interface GreenroomEvents {
  'greenroom-connect': null;
  'greenroom-disconnect': null;
  /** The host has written to the screen. */
  'greenroom-screen': ScreenDetail;
  /** A demo has opened, or moved to another screen. */
  'greenroom-step': StepDetail;
  /** The viewer has asked to leave the demo, with F3 or END. */
  'greenroom-end': null;
  'greenroom-error': ErrorDetail;
}

/** `<greenroom-terminal>`. Its methods wait for it to load, and reject if it cannot or is not in a document. */
export interface GreenroomTerminalElement extends HTMLElement {
  token?: Token;
  /** The engine, from the first `greenroom-connect` on. Another host, model, code page, LU or switch makes a new one. */
  readonly terminal: Terminal | undefined;
  /** Resolves once the host is connected, which is at once if it already is. */
  connect(): Promise<void>;
  /** Frees the LU. The last screen stays. */
  disconnect(): Promise<void>;
  read(): Promise<ScreenDetail>;
  type(text: string): Promise<KeyResult>;
  press(key: Key): Promise<KeyResult>;
}

/** `<greenroom-demo>`. Its methods wait for it to load, and reject if it cannot or is not in a document. */
export interface GreenroomDemoElement extends HTMLElement {
  token?: Token;
  /** A script to play, in place of `src` and `name`. */
  text?: string;
  play(): Promise<void>;
  pause(): Promise<void>;
  /** Runs Session Demo commands, such as `LOCATE 7`. */
  run(commands: string): Promise<RunResult>;
}

type CustomEvents = { [Name in keyof GreenroomEvents]: CustomEvent<GreenroomEvents[Name]> };

declare global {
  interface HTMLElementTagNameMap {
    'greenroom-terminal': GreenroomTerminalElement;
    'greenroom-demo': GreenroomDemoElement;
  }
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- only an interface merges
  interface GlobalEventHandlersEventMap extends CustomEvents {}
}
