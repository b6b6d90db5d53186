import type { Dialog } from '../dialog/dialog.ts';
import type { Terminal } from '../server/application.ts';
import type { Catalog } from '../tso/catalog.ts';
import type { Operations } from './operations.ts';
import type { OrderBook } from './orders.ts';

/** What a screen works with: its own terminal and dialog, and what all terminals of the host share. */
export interface ScreenContext {
  readonly terminal: Terminal;
  readonly dialog: Dialog;
  readonly now: () => Date;
  readonly orderForm: 1 | 2;
  readonly transferMode: 'dft' | 'cut';
  readonly orders: OrderBook;
  readonly catalog: Catalog;
  readonly operations: Operations;
  /** The user ID at each LU that is signed on. */
  readonly users: Map<string, string>;
}
