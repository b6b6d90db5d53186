import { Form } from '../../dialog/form.ts';
import { Style } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import type { ScreenContext } from '../context.ts';
import { viewScreen } from './views.ts';

interface Profile {
  readonly account: string;
  readonly devices: string;
  readonly prefix: string;
}

type Choices = Record<string, { about: string; run(): void }>;

function choiceScreen({ dialog }: ScreenContext, id: string, title: string, choices: Choices): Screen {
  const form = new Form({ option: { row: 20, column: 14, length: 60 } });
  const entries = Object.entries(choices);

  function choose(): void {
    const { option } = form.values;
    const choice = entries.find(([key]) => key === option)?.[1];
    if (option && !choice)
      return dialog.reject(form, 'option', `HS701E Type one of ${Object.keys(choices).join(', ')}.`);
    form.reset();
    choice?.run();
  }

  return {
    id,
    title,
    form,
    actions: { Enter: { run: choose }, PF3: { label: 'Exit', run: () => dialog.back() }, PF12: undefined },
    draw(panel) {
      entries.forEach(([key, { about }], index) => {
        panel.label(6 + 2 * index, 6, key, Style.title).label(6 + 2 * index, 10, about, Style.value);
      });
      panel.label(20, 2, 'Option ===>', Style.label);
    },
  };
}

export function selectionScreen(context: ScreenContext, { account, devices, prefix }: Profile): Screen {
  const { dialog, terminal, users } = context;
  const systems = (): Screen =>
    choiceScreen(context, 'MON11', 'SYSTEM MONITORS', {
      1: { about: 'The system and its work', run: () => dialog.open(viewScreen(context)) },
      X: { about: 'Go back', run: () => dialog.back() },
    });
  const screen = choiceScreen(context, 'MON10', 'SELECTION MENU', {
    Z: { about: 'System monitors', run: () => dialog.open(systems()) },
    X: { about: 'Log off', run: () => dialog.back() },
  });
  return {
    ...screen,
    draw(panel) {
      screen.draw(panel);
      panel.labelledValue(14, 6, 'Terminal', terminal.lu).labelledValue(15, 6, 'Account', account);
      panel.labelledValue(16, 6, 'Device group', devices).labelledValue(17, 6, 'Prefix', prefix);
    },
    close: () => users.delete(terminal.lu),
  };
}
