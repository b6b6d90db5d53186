import { Command, Ebcdic, Scs, SetClass } from '@greenroom/tn3270/wire';
import type { PrintForm } from '../server/application.ts';
import { encodeText } from '../server/ebcdic.ts';
import { dateText, moneyText } from './format.ts';
import type { Order } from './orders.ts';

const WIDTH = 80;
/** The write control character that starts the printer, and leaves the lines to New Line. */
const PRINT_UNFORMATTED = 0xc8;

/** The heading, the goods, the delivery and the total, for the screen and for paper. */
export function orderTable({ item, quantity, delivery, total }: Order): string[] {
  const row = (code: string, description: string, count: string, price: string, amount: string): string =>
    code.padEnd(12) + description.padEnd(30) + count.padStart(10) + price.padStart(12) + amount.padStart(14);
  return [
    row('Item', 'Description', 'Quantity', 'Price', 'Amount'),
    row(item.code, item.description, `${quantity}`, moneyText(item.price), moneyText(item.price * quantity)),
    row('', `Delivery: ${delivery.name}`, '', '', moneyText(delivery.charge)),
    row('', '', '', 'Total GBP', moneyText(total)),
  ];
}

/** The order as a record for a printer. Both forms print the same. */
export function orderNote(order: Order, form: PrintForm): number[] {
  const { number, customer, placed, reference } = order;
  const [heading, goods, delivery, total] = orderTable(order);
  const rule = '-'.repeat(heading.length);
  const text = encodeText(`HARBOUR SUPPLY - ORDER ${number}

Customer    ${customer.number}  ${customer.name}, ${customer.port}
Date        ${dateText(placed)}
Reference   ${reference || 'None'}

${[heading, rule, goods, delivery, rule, total].join('\n')}
`);
  if (form === 'scs') return [Scs.set, SetClass.horizontalFormat, 2, WIDTH, ...text];
  return [Command.eraseWrite, PRINT_UNFORMATTED, ...text, Ebcdic.endOfMedium];
}
