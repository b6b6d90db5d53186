import type { SessionFailure, SessionMode } from '@greenroom/tn3270';
import { Problem } from '../../ui/problem.ts';
import type { Closure } from './connection.ts';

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

export function failureProblem({ cause, message }: SessionFailure): Problem {
  if (cause === 'lu-rejected') return new Problem('The host refused the LU', message);
  return new Problem('The connection was lost', `${message} Reconnect to start a new session.`);
}

/** `mode` is the last before the connection closed. `spoke3270` is whether it ever got beyond plain Telnet. */
export function closureProblem({ cause, message }: Closure, mode: SessionMode, spoke3270: boolean): Problem {
  if (mode !== 'disconnected' && !spoke3270 && (cause === 'host-closed' || cause === 'reset')) {
    return new Problem(NOT_3270, `It hung up without starting a 3270 session. ${CHECK_PORT}`);
  }
  const title = CLOSURE_TITLES[cause] ?? (mode === 'disconnected' ? 'Could not connect' : 'The connection was lost');
  return new Problem(title, message);
}

export function freshStartNews(reason: string): Problem {
  return new Problem('This is a new session', `The one before the reload has ended. ${reason}`);
}

export function drainNews(seconds: number): Problem {
  const time = new Date(Date.now() + seconds * 1000).toLocaleTimeString();
  return new Problem(`The gateway stops at ${time}`, 'Finish what you are doing and sign off. Then connect again.');
}

/** What to say of a host that stays connected in this mode and sends no 3270 screen. */
export function stallProblem(mode: SessionMode): Problem {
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
