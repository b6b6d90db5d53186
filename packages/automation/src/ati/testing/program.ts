import { connected, screen } from '@greenroom/tn3270/testing';
import { Ati } from '../ati.ts';

const Host = connected().host.constructor;

const parts = () =>
  screen()
    .label(1, 2, 'PARTS')
    .label(1, 74, 'Sheet 3')
    .label(3, 2, 'Code')
    .input(3, 10, { length: 4 })
    .label(4, 2, 'Note')
    .input(4, 10, { length: 6, text: 'spare' })
    .label(5, 2, 'PIN')
    .input(5, 10, { length: 6, display: 'hidden' })
    .label(7, 2, 'Bin A1 holds 12')
    .label(8, 2, 'Bin B2 holds 345 (a+b)')
    .label(9, 78, 'OVERFLOW')
    .label(24, 76, 'READY')
    .cursor(3, 10);

/** A tracer that keeps all that it is told, and a platform whose hosts show `parts`. The host DOWN refuses. */
export function platformOf(environment = {}) {
  const heard = [];
  const targets = [];
  const variables = new Map();
  const note =
    (kind) =>
    (...args) =>
      void heard.push([kind, ...args.filter((argument) => !argument?.image)]);
  const kinds = ['call', 'result', 'screenRead', 'typed', 'warning', 'error', 'say', 'logwrt'];
  const tracer = {
    ...Object.fromEntries(kinds.map((kind) => [kind, note(kind)])),
    get: (name) => variables.get(name) ?? '0',
    set: (name, value) => void variables.set(name, value),
  };
  const platform = {
    environment,
    createTracer: () => tracer,
    async connect(terminal, target) {
      targets.push(target);
      if (target.host === 'DOWN') throw new Error('The connection was refused.');
      terminal.host = new Host(terminal);
      terminal.host.say('DO terminalType').askTerminalType();
      terminal.announcedType = terminal.host.heard().at(-1).split(' ').at(-1);
      terminal.host.agreeTn3270().send(parts());
      return { loss: undefined, close: () => terminal.detach() };
    },
  };
  const told = (kind) => heard.filter(([each]) => each === kind).map(([, first]) => first);
  return { ati: new Ati(platform), platform, heard, told, targets };
}

/** A program whose session S1 shows this record. */
export function program(record = parts(), options?) {
  const made = platformOf();
  const terminal = connected(record, options);
  made.ati.attach('S1', terminal);
  return { ...made, terminal, host: terminal.host };
}
