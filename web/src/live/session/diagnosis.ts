import type { Closure } from '@greenroom/gateway-client';
import type { HostSwitch, SessionFailure, SessionMode, Terminal } from '@greenroom/tn3270';
import { sessionOf, wantedSwitch } from '@greenroom/tn3270/internal';
import { Problem } from '../../ui/problem.ts';
import { ENDED_BY_ADMINISTRATOR } from './gateway-notice.ts';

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
  'expired-sign-in': 'You need to sign in',
  'no-sign-in': 'You need to sign in',
  'sign-in-ended': 'Your sign-in has ended',
  'host-closed': 'The host ended the session',
  forbidden: 'You do not have access',
  'lu-forbidden': 'You may not have this LU',
  idle: 'The session has timed out',
  'session-too-long': 'The session has timed out',
};

/** A known symptom, whose notice offers the switch that it names. */
export class SwitchProblem extends Problem {
  readonly option: HostSwitch;

  constructor(option: HostSwitch, title: string, message: string) {
    super(title, message);
    this.option = option;
  }
}

const SYMPTOMS: Partial<Record<HostSwitch, Problem>> = {
  contentionResolution: new SwitchProblem(
    'contentionResolution',
    'The host keeps the keyboard locked',
    'Some hosts stay at X SYSTEM for good under contention resolution. If this one is not just busy, turn that off, which ends this session.',
  ),
  unlockOnBind: new SwitchProblem(
    'unlockOnBind',
    'The application has sent no screen',
    'It may be waiting for you to type. Press Reset to unlock the keyboard, or let Unlock on BIND do that each time.',
  ),
};

function failureProblem({ cause, option, message }: SessionFailure): Problem {
  if (option === 'deviceName') return new SwitchProblem(option, 'The host wants a device name', message);
  if (option) return new SwitchProblem(option, 'The host did not accept the terminal type', message);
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
  /** What the host's last bytes pointed to, since a terminal that is detached no longer knows. */
  #wanted?: HostSwitch;
  /** The symptom whose notice shows. */
  #shown?: HostSwitch;
  /** The engine has no timers, so it cannot notice a stall itself. */
  #stallTimer?: ReturnType<typeof setTimeout>;

  /** `onstall` gets no problem when the host has moved on. */
  constructor(terminal: Terminal, onstall: (problem?: Problem) => void) {
    this.#terminal = terminal;
    this.#onstall = onstall;
    this.#listening = [
      terminal.on('output', () => (this.#hasScreen ||= !PLAIN_TELNET.includes(terminal.status.mode))),
      terminal.on('failure', (failure) => (this.failure ??= failureProblem(failure))),
      // Reset ends a symptom without a word from the host.
      terminal.on('change', () => this.#shown && this.#shown !== wantedSwitch(sessionOf(terminal)) && this.#report()),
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
    const wanted = wantedSwitch(sessionOf(this.#terminal));
    if (mode === this.#mode && wanted === this.#wanted && !this.#hasScreen) return;
    this.#mode = mode;
    this.#wanted = wanted;
    this.#report();
    clearTimeout(this.#stallTimer);
    if (!this.#hasScreen || wanted) this.#stallTimer = setTimeout(() => this.#stalled(), STALL_MS);
  }

  #stalled(): void {
    const session = sessionOf(this.#terminal);
    const wanted = wantedSwitch(session);
    const symptom = wanted && SYMPTOMS[wanted];
    if (symptom) return this.#report(symptom, wanted);
    if (this.#hasScreen || this.#wanted === 'unlockOnBind') return;
    const failure = wanted && this.#mode !== 'line' && session.link?.negotiation.failure;
    this.#report(failure ? failureProblem(failure) : stallProblem(this.#mode));
  }

  #report(problem?: Problem, symptom?: HostSwitch): void {
    this.#shown = symptom;
    this.#onstall(problem);
  }

  stop(): void {
    clearTimeout(this.#stallTimer);
    for (const stopListening of this.#listening) stopListening();
  }

  explain({ cause, message }: Closure): Problem {
    if (cause === ENDED_BY_ADMINISTRATOR) return new Problem('An administrator ended this session', message);
    // When our own link breaks in mid-record, the host is not to blame.
    if (this.failure && !cause.startsWith('gateway-')) return this.failure;
    const wasConnected = this.#mode !== 'disconnected';
    if (wasConnected && !this.#spoke3270 && (cause === 'host-closed' || cause === 'reset')) {
      const message = `It hung up without starting a 3270 session. ${CHECK_PORT}`;
      if (!this.#wanted) return new Problem(NOT_3270, message);
      const name = this.#wanted === 'deviceName' ? 'device name' : 'terminal type';
      return new SwitchProblem(this.#wanted, NOT_3270, `${message} If its text is about the ${name}, set that here.`);
    }
    return new Problem(
      CLOSURE_TITLES[cause] ?? (wasConnected ? 'The connection was lost' : 'Could not connect'),
      message,
    );
  }
}
