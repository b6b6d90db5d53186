import { findByName } from './action.ts';
import type { Action, Actions } from './action.ts';
import type { Emulator } from './emulator.ts';
import { query } from './query.ts';
import { parseBoolean } from './settings.ts';
import type { Toggle } from './settings.ts';
import { wait } from './wait.ts';

function toggleNamed(action: string, { toggles }: Emulator, wanted: string): Toggle {
  const name = findByName(Object.keys(toggles) as Toggle[], wanted);
  if (!name || name === 'ambiguous') throw new Error(`${action}(): Unknown toggle name '${wanted}'`);
  return name;
}

const connect: Action = { takes: [1, 1], run: (emulator, [host]) => emulator.connect(host) };
const disconnect: Action = { run: (emulator) => emulator.disconnect() };
const quit: Action = {
  takes: [0, 1],
  run(emulator) {
    emulator.quitting = true;
  },
};

export const SESSION_ACTIONS: Actions = {
  Connect: connect,
  Open: connect,
  Disconnect: disconnect,
  Close: disconnect,
  Quit: quit,
  Exit: quit,
  Wait: { takes: [0, 2], run: wait },
  Query: { takes: [0, 1], run: query },
  /** Libraries send this to get a status line. */
  ignore: { takes: [0, Infinity], run: () => undefined },
  Toggle: {
    takes: [1, 2],
    run(emulator, [wanted, value]) {
      const name = toggleNamed('Toggle', emulator, wanted);
      emulator.setToggle(name, value === undefined ? !emulator.toggles[name] : parseBoolean(name, value));
    },
  },
  Set: {
    takes: [0, 2],
    run(emulator, [wanted, value]) {
      if (wanted === undefined) return Object.entries(emulator.toggles).map(([name, on]) => `${name}: ${on}`);
      const name = toggleNamed('Set', emulator, wanted);
      if (value === undefined) return [String(emulator.toggles[name])];
      return emulator.setToggle(name, parseBoolean(name, value));
    },
  },
};
