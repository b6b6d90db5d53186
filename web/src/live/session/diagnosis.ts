import type { Closure } from '@greenroom/gateway-client';
import type { SessionFailure, SessionMode, Terminal } from '@greenroom/tn3270';
import { Problem } from '../../ui/problem.ts';

/** How long a host may go without a screen before we say so. */
const STALL_MS = 4000;
const PLAIN_TELNET: readonly SessionMode[] = ['disconnected', 'negotiating', 'line'];

const NOT_3270 = 'This does not look like a 3270 host';
const NOT_RESUMED = 'The session could not be resumed';
const CHECK_PORT = 'Check its address and port in the gateway, and whether that port needs TLS.';

const CLOSURE_TITLES: Record<string, string> = {
  'gateway-unreachable': 'The gateway cannot be reached',
  'gateway-lost': 'The connection was lost',
  'gateway-stopped': 'The gateway was stopped',
  'resume-elsewhere': NOT_RESUMED,
  'resume-expired': NOT_RESUMED,
  'resume-out-of-step': NOT_RESUMED,
  'host-closed': 'The host ended the session',
};

function failureProblem({ cause, message }: SessionFailure): Problem {
  if (cause === 'lu-rejected') return new Problem('The host refused the LU', message);
  return new Problem('The connection was lost', `${message} Reconnect to start a new session.`);
}

/** The notice for a host that stays connected in this mode and sends no 3270 screen. */
function stallProblem(mode: SessionMode): Problem {
  if (mode === 'negotiating') {
    return new Problem(NOT_3270, `It took the connection, but has not started a 3270 session. ${CHECK_PORT}`);
  }
  if (mode === 'line') {
    return new Problem(NOT_3270, `It sends plain text. If that is a prompt, you can answer it. ${CHECK_PORT}`);
  }
  return new Problem(
    'The host is silent',
    'It is connected, but has sent no screen. On many hosts SysReq brings up the log-on prompt.',
  );
}

/** Follows one connection's host, to say why it shows no screen and why it ended. */
export class HostDiagnosis {
  /** Why the engine cannot work with this host. */
  failure?: Problem;

  readonly #terminal: Terminal;
  readonly #onstall: (problem?: Problem) => void;
  readonly #listening: (() => void)[];
  #mode: SessionMode = 'disconnected';
  #spoke3270 = false;
  #hasScreen = false;
  /** The engine has no timers, so it cannot notice a stall itself. */
  #stallTimer?: ReturnType<typeof setTimeout>;

  /** `onstall` gets no problem when the host has moved on. */
  constructor(terminal: Terminal, onstall: (problem?: Problem) => void) {
    this.#terminal = terminal;
    this.#onstall = onstall;
    this.#listening = [
      terminal.on('output', () => (this.#hasScreen ||= !PLAIN_TELNET.includes(terminal.status.mode))),
      terminal.on('failure', (failure) => (this.failure ??= failureProblem(failure))),
    ];
  }

  /** The terminal has been attached. One that is not new already has its screen. */
  begin(isNew: boolean): void {
    this.#hasScreen = !isNew && ['3270', 'sscp-lu'].includes(this.#terminal.status.mode);
    this.update();
  }

  /** The host has sent something. */
  update(): void {
    const { mode } = this.#terminal.status;
    this.#spoke3270 ||= !PLAIN_TELNET.includes(mode);
    if (mode === 'unbound') this.#hasScreen = false;
    if (mode === this.#mode && !this.#hasScreen) return;
    this.#mode = mode;
    this.#onstall();
    clearTimeout(this.#stallTimer);
    if (!this.#hasScreen) this.#stallTimer = setTimeout(() => this.#onstall(stallProblem(mode)), STALL_MS);
  }

  stop(): void {
    clearTimeout(this.#stallTimer);
    for (const stopListening of this.#listening) stopListening();
  }

  explain({ cause, message }: Closure): Problem {
    // When our own link breaks in mid-record, the host is not to blame.
    if (this.failure && !cause.startsWith('gateway-')) return this.failure;
    const wasConnected = this.#mode !== 'disconnected';
    if (wasConnected && !this.#spoke3270 && (cause === 'host-closed' || cause === 'reset')) {
      return new Problem(NOT_3270, `It hung up without starting a 3270 session. ${CHECK_PORT}`);
    }
    return new Problem(
      CLOSURE_TITLES[cause] ?? (wasConnected ? 'The connection was lost' : 'Could not connect'),
      message,
    );
  }
}
