import { listScreen } from '../../dialog/list.ts';
import type { Screen } from '../../dialog/screen.ts';
import { moneyText } from '../format.ts';
import { ITEMS } from '../items.ts';
import type { Item } from '../items.ts';
import type { ScreenContext } from '../context.ts';

const columns = (code: string, description: string, unit: string, price: string, stock: string): string =>
  code.padEnd(12) + description.padEnd(32) + unit.padEnd(7) + price.padStart(10) + stock.padStart(12);

export function itemListScreen({ dialog }: ScreenContext, take: (item: Item) => void): Screen {
  return listScreen(dialog, {
    id: 'ITM01',
    title: 'ITEM LIST',
    help: [
      'Type S beside an item, or put the cursor on its row, and press Enter.',
      'The item goes into your order. F7 and F8 turn the pages.',
    ],
    instruction: 'Type an option, then Enter.  S=Select',
    heading: columns('Item', 'Description', 'Unit', 'Price', 'In stock'),
    entries: ITEMS,
    rowOf: (item) => columns(item.code, item.description, item.unit, moneyText(item.price), String(item.stock)),
    choices: {
      S(item) {
        take(item);
        dialog.back();
      },
    },
    actions: { PF3: { label: 'Exit', run: () => dialog.back() } },
  });
}
