import type { Terminal } from '@greenroom/tn3270';
import { sessionOf } from '@greenroom/tn3270/internal';
import type { WaitingKey } from '@greenroom/tn3270/internal';
import { Problem } from '../../ui/problem.ts';
import type { TerminalModel } from '../model/terminal-model.svelte.ts';

const INPUT_DROPPED = new Problem(
  'Some keys were ignored',
  'Nothing is typed ahead during an outage. Check the screen before you go on.',
);

/** Tells the operator what became of keys that an interrupted link held up. */
export function reportDelivery(terminal: Terminal, model: TerminalModel): void {
  const { delivery } = sessionOf(terminal);
  delivery.on('withdrawn', (key) => {
    if (model.notice === INPUT_DROPPED) model.notice = undefined;
    model.remark = `${key} was taken back, and will not be sent`;
  });
  delivery.on('resetAfterSending', (key) => {
    model.remark = `${key} had already gone to the host. Reset does not take it back.`;
    const stop = terminal.on('output', () => {
      stop();
      model.remark = undefined;
    });
  });
  delivery.on('inputDropped', () => (model.notice = INPUT_DROPPED));
  delivery.on('outdated', (key) => {
    model.notice = new Problem(
      `${key} was not sent`,
      'The host changed the screen while the network was interrupted. Check the screen, and press the key again.',
    );
  });
}

/** For a connection that ended while a key waited. An operator who guesses wrong does the work twice, or not at all. */
export function withFateOfKey(problem: Problem, waiting?: WaitingKey): Problem {
  if (!waiting) return problem;
  const fate = waiting.isSent ? 'may have reached the host, so check before you repeat it' : 'was not sent';
  return new Problem(problem.title, `${problem.message} Your last key, ${waiting.key}, ${fate}.`);
}
