import { findByName } from './action.ts';
import type { Actions } from './action.ts';
import type { Emulator } from './emulator.ts';
import { parseBoolean } from './resources.ts';
import { isToggle, SETTING_NAMES, settingText } from './settings.ts';
import type { Setting } from './settings.ts';

function settingNamed(action: string, wanted: string): Setting {
  const name = findByName(SETTING_NAMES, wanted);
  if (!name || name === 'ambiguous') throw new Error(`${action}(): Unknown toggle name '${wanted}'`);
  return name;
}

function valueOf({ resources, session, trace }: Emulator, name: Setting): string {
  if (name === 'trace') return String(trace.file !== undefined);
  return name === 'insertMode' ? String(session.keyboard.insert) : settingText(resources, name);
}

async function toggle(emulator: Emulator, [wanted, value]: readonly string[]): Promise<void> {
  const name = settingNamed('Toggle', wanted);
  if (value === undefined && !isToggle(name)) throw new Error(`Toggle(): ${name} needs a value`);
  await emulator.configure([[name, value ?? String(!parseBoolean(name, valueOf(emulator, name)))]]);
}

export const SETTING_ACTIONS: Actions = {
  Toggle: { takes: [1, 2], run: toggle },
  MonoCase: { run: (emulator) => toggle(emulator, ['monoCase']) },
  ToggleReverse: { run: (emulator) => toggle(emulator, ['reverseInputMode']) },
  Set: {
    takes: [0, Infinity],
    run(emulator, args) {
      if (args.length === 0) return SETTING_NAMES.map((name) => `${name}: ${valueOf(emulator, name)}`.trim());
      if (args.length === 1) return [valueOf(emulator, settingNamed('Set', args[0]))];
      if (args.length % 2) throw new Error('Set(): Each name needs a value');
      const names = args.filter((_, index) => index % 2 === 0);
      return emulator.configure(names.map((name, index) => [settingNamed('Set', name), args[index * 2 + 1]]));
    },
  },
};
