import { connected, form } from '../../testing/terminal.ts';
import { sessionOf, Transfer } from '../index.ts';

export const REQUEST = { direction: 'receive', system: 'tso', hostFile: 'A', text: false };

/** A transfer whose command has gone to the host, with a timer that only the test can fire. */
export function started(options = {}, terminal = connected(form({ length: 70, text: 'OLD' }))) {
  let pending;
  const timers = {
    setTimeout: (callback, milliseconds) => (pending = { callback, milliseconds }),
    clearTimeout: (timer) => timer === pending && (pending = undefined),
  };
  const transfer = new Transfer(sessionOf(terminal), { ...REQUEST, timers, ...options });
  const ask = (record) => terminal.host.send(record).heard().join(' | ');
  return { terminal, transfer, command: terminal.host.heard()[0], ask, timer: () => pending };
}
