/** What the commands need from a telephone line. `sip/` is the real one. */
export type Dial = (request: DialRequest) => Promise<Dialled>;

/** Every sound is mono, signed 16-bit, at this rate. */
export const SAMPLE_RATE = 8000;

export interface Pbx {
  /** As `sip:pbx.example.com:5060;transport=tcp`. */
  uri: string;
  /** The account that calls, for From and for a digest challenge. */
  user?: string;
  password?: string;
  /** The name for a digest challenge, where it is not `user`. */
  authUser?: string;
  /** The SIP domain in From and To, where it is not the host of `uri`. */
  domain?: string;
  /** PEM certificates to trust for TLS, in place of the system's. */
  ca?: string;
}

export interface DialRequest {
  pbx: Pbx;
  /** Only `0-9 * # A-D`, perhaps after a `+`. */
  number: string;
  /** How long it may ring before the attempt is cancelled as `noanswer`. */
  ringMs: number;
  /** Cancels the attempt. The promise then resolves with `error`, once nothing is left open. */
  signal: AbortSignal;
}

/** A failure resolves too, once nothing is left open. Its `cause` is for people, and never holds a password. */
export type Dialled =
  | { state: 'connected'; call: Call }
  | {
      state: 'busy' | 'noanswer' | 'error';
      cause: string;
      /** Another attempt would fail in the same way, and might lock the account or ring someone needlessly. */
      isFinal?: true;
    };

/** An answered call. The commands never play and send tones at the same time. */
export interface Call {
  /** Resolves when either side has hung up, or the line has failed. It never rejects. */
  readonly ended: Promise<void>;
  /** Resolves when the sound is over, `signal` aborts, or the call ends. */
  play(samples: Int16Array, signal: AbortSignal): Promise<void>;
  /** Presses one key, of `0-9 * # A-D`. Resolves when it is released, or the call ends. Rejects if the far end takes no tones. */
  sendTone(key: string, durationMs: number): Promise<void>;
  /** The listener is called once for each key that the far end presses, as `0-9 * # A-D`. */
  onKey(listener: (key: string) => void): void;
  /** Resolves once no socket or timer is left. It is safe to repeat, is called after `ended` too, and never rejects. */
  hangUp(): Promise<void>;
}
