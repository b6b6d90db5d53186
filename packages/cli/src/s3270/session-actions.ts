import type { Action, Actions } from './action.ts';
import { query } from './query.ts';
import { wait } from './wait.ts';

const connect: Action = { takes: [1, 1], run: (emulator, [host]) => emulator.connect(host) };
const disconnect: Action = { run: (emulator) => emulator.disconnect() };
const quit: Action = {
  takes: [0, 1],
  run(emulator) {
    emulator.quitting = true;
  },
};

const show: Action = { takes: [0, 1], run: query };
const nothing: Action = { takes: [0, Infinity], run: () => undefined };
const runsPrograms: Action = {
  takes: [0, Infinity],
  run() {
    throw new Error('greenroom s3270 runs no other programs');
  },
};

export const SESSION_ACTIONS: Actions = {
  Connect: connect,
  Open: connect,
  Reconnect: {
    run(emulator) {
      if (!emulator.target) throw new Error('Reconnect(): No previous host to connect to');
      return emulator.connect(emulator.target.name);
    },
  },
  Disconnect: disconnect,
  Close: disconnect,
  Quit: quit,
  Exit: quit,
  Wait: { takes: [0, 2], run: wait },
  Query: show,
  Show: show,
  /** Libraries send this to get a status line. */
  ignore: nothing,
  Info: nothing,
  Bell: nothing,
  Execute: runsPrograms,
  Script: runsPrograms,
};
