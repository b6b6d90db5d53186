import { toInteger } from './action.ts';
import type { Action, Actions } from './action.ts';
import { query } from './query.ts';
import { settingText } from './settings.ts';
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

/** These were taken out of s3270. Only a key or a second script could have ended the pause. */
const pausesScript: Action = {
  takes: [0, 1],
  run() {
    throw new Error('Scripts run one after another, so none can pause for another. Use Wait()');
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
  CloseScript: {
    takes: [0, 1],
    run(emulator) {
      emulator.scriptClosed = true;
    },
  },
  PauseScript: pausesScript,
  ContinueScript: pausesScript,
  Wait: { takes: [0, 5], run: wait },
  Pause: {
    run: (emulator) =>
      wait(emulator, [String(toInteger(settingText(emulator.resources, 'unlockDelayMs')) / 1000), 'Seconds']),
  },
  Query: show,
  Show: show,
  /** Libraries send this to get a status line. */
  ignore: nothing,
  Bell: { run: () => ['(ding)'] },
  // These act on the window of x3270 and wc3270, and change nothing that a host sees.
  Info: nothing,
  Redraw: nothing,
  Scroll: nothing,
  Title: nothing,
  WindowState: nothing,
  Execute: runsPrograms,
  Script: runsPrograms,
};
