import { listScreen } from '../../dialog/list.ts';
import type { Screen } from '../../dialog/screen.ts';
import { CUSTOMERS } from '../customers.ts';
import { moneyText } from '../format.ts';
import type { ScreenContext } from '../context.ts';
import { customerDetailScreen } from './customer-detail.ts';
import { orderEntryScreen } from './order-entry.ts';

const columns = (number: string, name: string, port: string, balance: string, status: string): string =>
  `${number.padEnd(8)}${name.padEnd(28)}${port.padEnd(18)}${balance.padStart(10)}   ${status}`;

export function customerListScreen(context: ScreenContext): Screen {
  const { dialog } = context;
  return listScreen(dialog, {
    id: 'CUS01',
    title: 'CUSTOMER LIST',
    help: [
      'F8 shows the next page, and F7 the page before.',
      '',
      'Type S beside a customer to see the account, or O to take an order, and',
      "press Enter. With no option typed, Enter shows the account on the cursor's",
      'row. A customer on hold cannot order.',
    ],
    instruction: 'Type an option, then Enter.  S=Show  O=Order',
    heading: columns('Number', 'Name', 'Port', 'Balance', 'Status'),
    entries: CUSTOMERS,
    rowOf: ({ number, name, port, country, balance, onHold }) =>
      columns(number, name, `${port}, ${country}`, moneyText(balance), onHold ? 'Hold' : 'Open'),
    choices: {
      S: (customer) => dialog.open(customerDetailScreen(context, customer)),
      O: (customer) => dialog.open(orderEntryScreen(context, customer)),
    },
  });
}
