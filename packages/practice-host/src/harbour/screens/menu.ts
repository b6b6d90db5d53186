import { Form } from '../../dialog/form.ts';
import { Style } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import type { ScreenContext } from '../context.ts';
import { consoleScreen } from './console.ts';
import { customerListScreen } from './customer-list.ts';
import { orderEntryScreen } from './order-entry.ts';
import { readyScreen } from './ready.ts';
import { testCardScreen } from './test-card.ts';

const TASKS = [
  { code: 'ORDR', name: 'Order entry', about: 'Take an order for a customer', open: orderEntryScreen },
  { code: 'CUST', name: 'Customers', about: 'Browse the accounts', open: customerListScreen },
  { code: 'CARD', name: 'Test card', about: 'See every colour and character', open: testCardScreen },
  { code: 'CONS', name: 'Operator console', about: 'Watch messages as they arrive', open: consoleScreen },
  { code: 'TSO', name: 'READY prompt', about: 'Keep and transfer files', open: readyScreen },
];

export function menuScreen(context: ScreenContext): Screen {
  const { dialog, terminal, users } = context;
  const form = new Form({ option: { row: 20, column: 14, length: 4 } });

  function signOff(): void {
    dialog.back();
    dialog.inform('HS109I Sign-off is complete.');
  }

  function choose(): void {
    const { option } = form.values;
    if (option === 'X' || option === 'CESF') return signOff();
    const task = TASKS.find(({ code }, index) => option === code || option === String(index + 1));
    if (!task) return dialog.reject(form, 'option', `HS201E Type a number from 1 to ${TASKS.length}, or X.`);
    form.reset();
    dialog.open(task.open(context));
  }

  return {
    id: 'MNU01',
    title: 'MAIN MENU',
    help: [
      'Type the number of a task, or its transaction code, and press',
      'Enter. X, CESF and F3 sign you off.',
      '',
      'For a first try, choose 1 and order some ROPE-12 for customer 1001.',
    ],
    form,
    actions: { Enter: { run: choose }, PF3: { label: 'Sign off', run: signOff }, PF12: undefined },
    draw(panel) {
      panel.label(4, 2, 'Choose a task, then press Enter.', Style.label);
      const entry = (row: number, option: string, { name, about, code }: Omit<(typeof TASKS)[0], 'open'>): void => {
        panel.label(row, 6, option, Style.title).label(row, 10, name, Style.value);
        panel.label(row, 31, about, Style.label).label(row, 68, code, Style.frame);
      };
      TASKS.forEach((task, index) => entry(7 + 2 * index, String(index + 1), task));
      entry(17, 'X', { code: 'CESF', name: 'Sign off', about: 'Go back to the sign-on screen' });
      panel.label(20, 2, 'Option ===>', Style.label);
    },
    close: () => users.delete(terminal.lu),
  };
}
