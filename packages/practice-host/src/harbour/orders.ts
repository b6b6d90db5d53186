import { CUSTOMERS } from './customers.ts';
import type { Customer } from './customers.ts';
import { ITEMS } from './items.ts';
import type { Item } from './items.ts';

export interface Delivery {
  readonly code: string;
  readonly name: string;
  /** In pence. */
  readonly charge: number;
}

const DELIVERIES: readonly Delivery[] = [
  { code: 'S', name: 'Standard', charge: 0 },
  { code: 'E', name: 'Express', charge: 2500 },
  { code: 'C', name: 'Collect', charge: 0 },
];

export type OrderField = 'customer' | 'item' | 'quantity' | 'delivery' | 'reference';

export interface OrderRequest {
  readonly customer: Customer;
  readonly item: Item;
  readonly quantity: number;
  readonly delivery: Delivery;
  readonly reference: string;
}

export interface Order extends OrderRequest {
  readonly number: number;
  readonly placed: Date;
  /** In pence. */
  readonly total: number;
}

export interface Fault {
  readonly field: OrderField;
  readonly message: string;
}

/** What the typed values ask for, or the first fault in them. */
export function checkOrder(typed: Record<OrderField, string>): OrderRequest | Fault {
  const fault = (field: OrderField, message: string): Fault => ({ field, message });

  if (!typed.customer) return fault('customer', 'HS301E Type a customer number, such as 1001.');
  const customer = CUSTOMERS.find(({ number }) => number === typed.customer);
  if (!customer) return fault('customer', `HS302E Customer ${typed.customer} is not on file. Try 1001.`);
  if (customer.onHold) return fault('customer', `HS303E ${customer.name} is on credit hold.`);

  if (!typed.item) return fault('item', 'HS304E Type an item, or press F4 for a list.');
  const item = ITEMS.find(({ code }) => code === typed.item);
  if (!item) return fault('item', `HS305E Item ${typed.item} is not on file. Press F4 for a list.`);
  if (item.stock === 0) return fault('item', `HS306E ${item.code} is out of stock.`);

  const quantity = /^\d+$/.test(typed.quantity) ? Number(typed.quantity) : 0;
  if (quantity === 0) return fault('quantity', 'HS307E Type a whole number of 1 or more.');
  if (quantity > item.stock) return fault('quantity', `HS308E Only ${item.stock} of ${item.code} are in stock.`);

  const delivery = DELIVERIES.find(({ code }) => code === typed.delivery);
  if (!delivery) return fault('delivery', 'HS309E Type S, E or C for the delivery.');

  return { customer, item, quantity, delivery, reference: typed.reference };
}

/** Older orders are forgotten, so that a host under load does not grow. */
const ORDERS_KEPT = 5;

export class OrderBook {
  #lastNumber = 100_000;
  readonly #recent = new Map<Customer, Order[]>();

  place(request: OrderRequest, placed: Date): Order {
    const { customer, item, quantity, delivery } = request;
    const order = { ...request, number: ++this.#lastNumber, placed, total: item.price * quantity + delivery.charge };
    this.#recent.set(customer, [order, ...this.recentFor(customer)].slice(0, ORDERS_KEPT));
    return order;
  }

  /** The newest first. */
  recentFor(customer: Customer): readonly Order[] {
    return this.#recent.get(customer) ?? [];
  }
}
