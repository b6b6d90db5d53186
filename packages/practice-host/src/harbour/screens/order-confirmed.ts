import { Style } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import type { PrintForm } from '../../server/application.ts';
import { dateText } from '../format.ts';
import { orderNote, orderTable } from '../order-note.ts';
import type { Order } from '../orders.ts';
import type { ScreenContext } from '../context.ts';

export function orderConfirmedScreen({ dialog, terminal }: ScreenContext, order: Order): Screen {
  const { customer } = order;

  function print(form: PrintForm): void {
    const printer = terminal.printer();
    if (!printer) return dialog.warn(`HS311E No printer is connected. Start one for ${terminal.lu}, or PRINTER1.`);
    const outcome = printer.print('HARBOUR', form, orderNote(order, form));
    if (outcome === 'printed') dialog.inform(`HS310I Order ${order.number} is sent to printer ${printer.lu}.`);
    else if (outcome === 'busy') dialog.warn(`HS312E Printer ${printer.lu} is busy. Try again.`);
    else dialog.warn(`HS313E Printer ${printer.lu} does not take that form. Try ${form === 'scs' ? 'F9' : 'F6'}.`);
  }

  return {
    id: 'ORD02',
    title: 'ORDER CONFIRMED',
    help: [
      "The order is placed, and shows among the customer's recent orders.",
      'Enter starts another.',
      'With a printer connected, F6 prints the order in SCS, and F9 as LU type 3.',
    ],
    get actions() {
      const hasPrinter = terminal.printer() !== undefined;
      return {
        Enter: { label: 'Next order', run: () => dialog.back() },
        PF6: { label: hasPrinter ? 'Print' : undefined, run: () => print('scs') },
        PF9: { label: hasPrinter ? 'Print LU3' : undefined, run: () => print('lu3') },
      };
    },
    draw(panel) {
      const [heading, goods, delivery, total] = orderTable(order);
      panel.labelledValue(4, 2, 'Order number', String(order.number), Style.emphasis);
      panel.labelledValue(5, 2, 'Customer', `${customer.number}  ${customer.name}, ${customer.port}`);
      panel
        .labelledValue(6, 2, 'Date', dateText(order.placed))
        .labelledValue(7, 2, 'Reference', order.reference || 'None');
      panel.label(10, 2, heading, Style.heading).label(11, 2, goods, Style.value);
      panel.label(12, 2, delivery, Style.value).label(14, 2, total, Style.title);
    },
  };
}
