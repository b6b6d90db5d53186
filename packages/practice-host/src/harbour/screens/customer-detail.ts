import { Style } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import type { Customer } from '../customers.ts';
import { dateText, moneyText } from '../format.ts';
import type { ScreenContext } from '../context.ts';
import { orderEntryScreen } from './order-entry.ts';

const columns = (order: string, date: string, item: string, quantity: string, total: string): string =>
  order.padEnd(10) + date.padEnd(14) + item.padEnd(12) + quantity.padStart(10) + total.padStart(14);

export function customerDetailScreen(context: ScreenContext, customer: Customer): Screen {
  const { dialog } = context;
  return {
    id: 'CUS02',
    title: 'CUSTOMER DETAIL',
    help: ['The account, and the last five orders since this host started.', 'F6 takes an order for this customer.'],
    actions: {
      Enter: { run: () => dialog.back() },
      PF6: { label: 'Order', run: () => dialog.open(orderEntryScreen(context, customer)) },
    },
    draw(panel) {
      panel.labelledValue(4, 2, 'Customer', customer.number).labelledValue(5, 2, 'Name', customer.name, Style.title);
      panel.labelledValue(6, 2, 'Home port', `${customer.port}, ${customer.country}`);
      panel.labelledValue(
        8,
        2,
        'Status',
        customer.onHold ? 'On credit hold' : 'Open',
        customer.onHold ? Style.error : Style.value,
      );
      panel.labelledValue(9, 2, 'Balance', `GBP ${moneyText(customer.balance).padStart(9)}`);
      panel.labelledValue(10, 2, 'Credit limit', `GBP ${moneyText(customer.creditLimit).padStart(9)}`);
      const rows = context.orders
        .recentFor(customer)
        .map(({ number, placed, item, quantity, total }) =>
          columns(String(number), dateText(placed), item.code, String(quantity), moneyText(total)),
        );
      panel.label(13, 2, columns('Order', 'Date', 'Item', 'Quantity', 'Total'), Style.heading);
      panel.lines(14, 2, rows.length > 0 ? rows : ['No recent orders. Press F6 to take one.'], Style.value);
    },
  };
}
