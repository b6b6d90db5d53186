import { formatInput, formatOutput, readScript } from '@greenroom/script';
import { connected, screen } from '@greenroom/tn3270/testing';

export const titled = (title, options?) => screen(options).label(1, 2, title);

export const signOn = (password = { display: 'hidden' }, title = 'SIGN ON') =>
  titled(title)
    .label(3, 2, 'User')
    .input(3, 12, { length: 8 })
    .label(4, 2, 'Password')
    .input(4, 12, { length: 8, ...password })
    .label(5, 2, 'Group')
    .input(5, 12, { length: 8 })
    .cursor(3, 12);

export const imageOf = (record, options?) => connected(record, options).image();

/** A script from hosts' records, inputs, and text as it stands. */
export function scriptOf(...parts) {
  let last = imageOf(screen());
  const text = parts.map((part) => {
    if (typeof part === 'string') return part;
    if (part.key) return formatInput({ entries: [], ...part }, last);
    return formatOutput({ screen: (last = imageOf(part)) });
  });
  return readScript(text.join(''));
}

/** A terminal whose host answers each key with the next of `answers`: records, each after its delay in milliseconds. */
export function answering(first, ...answers) {
  const terminal = connected(first);
  const sent = [];
  terminal.host.onMessage = (message) => {
    sent.push(message);
    const answer = answers.shift() ?? [];
    for (const [delay, step] of Array.isArray(answer) ? answer : [[10, answer]]) {
      setTimeout(() => (step === 'hang up' ? terminal.detach() : terminal.host.send(step)), delay);
    }
  };
  return { terminal, sent };
}
