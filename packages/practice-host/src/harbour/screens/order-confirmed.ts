import { Look } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import { dateText, moneyText } from '../format.ts';
import type { Order } from '../orders.ts';
import type { Visit } from '../visit.ts';

export function orderConfirmedScreen({ dialog }: Visit, order: Order): Screen {
  const { customer, item, quantity, delivery } = order;
  const columns = (code: string, description: string, count: string, price: string, amount: string): string =>
    code.padEnd(12) + description.padEnd(30) + count.padStart(10) + price.padStart(12) + amount.padStart(14);

  return {
    id: 'ORD02',
    title: 'ORDER CONFIRMED',
    help: ["The order is placed, and shows among the customer's recent orders.", 'Enter starts another.'],
    actions: { Enter: { label: 'Next order', run: () => dialog.back() } },
    draw(panel) {
      panel.fact(4, 2, 'Order number', String(order.number), Look.emphasis);
      panel.fact(5, 2, 'Customer', `${customer.number}  ${customer.name}, ${customer.port}`);
      panel.fact(6, 2, 'Date', dateText(order.placed)).fact(7, 2, 'Reference', order.reference || 'None');
      panel.label(10, 2, columns('Item', 'Description', 'Quantity', 'Price', 'Amount'), Look.heading);
      const goods = moneyText(item.price * quantity);
      panel.label(11, 2, columns(item.code, item.description, `${quantity}`, moneyText(item.price), goods), Look.value);
      panel.label(12, 2, columns('', `Delivery: ${delivery.name}`, '', '', moneyText(delivery.charge)), Look.value);
      panel.label(14, 2, columns('', '', '', 'Total GBP', moneyText(order.total)), Look.title);
    },
  };
}
