import type { Device } from './device.ts';

/** SCS is for LU type 1, and the 3270 data stream for LU type 3. */
export type PrintForm = 'scs' | 'lu3';

export interface Printer {
  readonly lu: string;
  /** Sends a job of one record. A printer that is behind with reading is busy. */
  print(application: string, form: PrintForm, data: readonly number[]): 'printed' | 'busy' | 'unable';
}

/** A terminal, as the application that it is logged on to sees it. */
export interface Terminal {
  readonly lu: string;
  readonly device: Device;
  /** Sends a 3270 record in answer to the terminal. */
  send(record: Uint8Array): void;
  /** Sends a record that answers no key. It is dropped while the client is behind with reading, or at the SSCP. */
  sendUnsolicited(record: Uint8Array): void;
  /** Where this terminal's jobs go, if a printer is connected. */
  printer(): Printer | undefined;
  /** Ends the application's session. */
  logOff(): void;
}

/** One terminal's session with an application. */
export interface ApplicationSession {
  /** Paints the whole screen: at the start, and whenever something else has used it. */
  repaint(): void;
  /** The record is valid only until this returns. */
  receive(record: Uint8Array): void;
  /** The Attn key. */
  attention(): void;
  end(): void;
}

export interface Application {
  /** What a user logs on to, and what the BIND names. Up to eight characters. */
  readonly name: string;
  logOn(terminal: Terminal): ApplicationSession;
}
