import { Form } from '../../dialog/form.ts';
import type { Input } from '../../dialog/form.ts';
import { Style } from '../../dialog/panel.ts';
import type { Screen } from '../../dialog/screen.ts';
import type { Customer } from '../customers.ts';
import type { Item } from '../items.ts';
import { checkOrder } from '../orders.ts';
import type { OrderField } from '../orders.ts';
import type { ScreenContext } from '../context.ts';
import { itemListScreen } from './item-list.ts';
import { orderConfirmedScreen } from './order-confirmed.ts';

const FIRST_FORM: Record<OrderField, Input> = {
  customer: { caption: 'Customer', row: 4, column: 18, length: 6, hint: '1001 to 1060' },
  item: { caption: 'Item', row: 5, column: 18, length: 10, hint: 'Such as ROPE-12; F4 for a list' },
  quantity: { caption: 'Quantity', row: 6, column: 18, length: 5, numeric: true, hint: 'A whole number' },
  delivery: {
    caption: 'Delivery',
    row: 8,
    column: 18,
    length: 1,
    initial: 'S',
    hint: 'S=Standard E=Express C=Collect',
  },
  reference: { caption: 'Reference', row: 9, column: 18, length: 20, hint: 'Optional' },
};

/** The application's next release, for trying MultiChange and replay. The berth may hold anything. */
const SECOND_FORM: Record<OrderField | 'berth', Input> = {
  ...FIRST_FORM,
  // Padded to the old caption's length, so that the leader dots stay where they were.
  quantity: { ...FIRST_FORM.quantity, caption: 'Units   ' },
  berth: { caption: 'Berth', row: 7, column: 18, length: 4 },
  reference: { ...FIRST_FORM.reference, row: 10 },
};

export function orderEntryScreen(context: ScreenContext, customer?: Customer): Screen {
  const { dialog } = context;
  const inputs = context.orderForm === 2 ? SECOND_FORM : FIRST_FORM;
  const form = new Form<OrderField>({ ...inputs, customer: { ...inputs.customer, initial: customer?.number } });

  function startAfresh(): void {
    form.reset();
    if (customer) form.focus = 'item';
  }

  function placeOrder(): void {
    const request = checkOrder(form.values);
    if ('field' in request) return dialog.reject(form, request.field, request.message);
    const order = context.orders.place(request, context.now());
    startAfresh();
    dialog.open(orderConfirmedScreen(context, order));
    dialog.inform(`HS300I Order ${order.number} is confirmed.`);
  }

  function takeItem(item: Item): void {
    form.values.item = item.code;
    form.focus = 'quantity';
  }

  startAfresh();
  return {
    id: 'ORD01',
    title: 'ORDER ENTRY',
    help: [
      'Fill in the customer, the item and the quantity. Tab goes to the next field.',
      'Enter places the order. If a field is at fault, it turns red and gets the',
      'cursor, and the message line says what to do.',
      '',
      'Some orders that are refused:',
      '  Customer 1013 is on credit hold.',
      '  FLARE-RED is out of stock.',
      '  There are only 8 of ANCHOR-25.',
    ],
    form,
    actions: {
      Enter: { label: 'Place order', run: placeOrder },
      PF4: { label: 'Items', run: () => dialog.open(itemListScreen(context, takeItem)) },
      PF5: { label: 'Reset', run: startAfresh },
    },
    draw(panel) {
      panel
        .label(12, 2, 'Terms', Style.heading)
        .lines(13, 2, [
          'Prices are in pounds sterling. Standard delivery to the quay is free.',
          'Express delivery, on the same tide, costs 25.00.',
        ]);
    },
  };
}
