import { IncomingResponseMessage, Timers } from 'sip.js/lib/core/index.js';
import { parseMessage } from './messages.ts';
import type { Message } from './messages.ts';

const REMEMBERED_REPLIES = 64;

const transactionOf = (message: Message, method = message.method): string => `${message.viaBranch} ${method}`;

/**
 * The stack is written for reliable transports. This adds what UDP needs (RFC 3261, section 17): a request is repeated
 * until it is answered, and a message that comes again gets the same reply again. The stack repeats a 200 to an INVITE,
 * and the ACK of one, by itself.
 */
export class Retransmitter {
  readonly #transmit: (text: string) => void;
  readonly #timers = new Map<string, NodeJS.Timeout>();
  readonly #replies = new Map<string, string>();

  constructor(transmit: (text: string) => void) {
    this.#transmit = transmit;
  }

  send(text: string): void {
    this.#transmit(text);
    const message = parseMessage(text);
    if (!message) return;
    if (message instanceof IncomingResponseMessage) this.#remember(transactionOf(message), text);
    // The ACK of a refusal has the branch of its INVITE.
    else if (message.method === 'ACK') this.#remember(transactionOf(message, 'INVITE'), text);
    else this.#repeat(message, text, Timers.T1, 0);
  }

  /** False for a repeat, which has been dealt with. */
  receive(message: Message): boolean {
    const transaction = transactionOf(message);
    const isResponse = message instanceof IncomingResponseMessage;
    if (isResponse && (message.method === 'INVITE' || message.statusCode! >= 200)) {
      clearTimeout(this.#timers.get(transaction));
    }
    const reply = this.#replies.get(transaction);
    if (reply) this.#transmit(reply);
    return !reply;
  }

  stop(): void {
    for (const timer of this.#timers.values()) clearTimeout(timer);
  }

  #remember(transaction: string, reply: string): void {
    this.#replies.set(transaction, reply);
    if (this.#replies.size > REMEMBERED_REPLIES) this.#replies.delete(this.#replies.keys().next().value!);
  }

  #repeat(request: Message, text: string, waitMs: number, waitedMs: number): void {
    if (waitedMs + waitMs >= Timers.TIMER_B) return;
    const timer = setTimeout(() => {
      this.#transmit(text);
      const next = request.method === 'INVITE' ? waitMs * 2 : Math.min(waitMs * 2, Timers.T2);
      this.#repeat(request, text, next, waitedMs + waitMs);
    }, waitMs);
    this.#timers.set(transactionOf(request), timer);
  }
}
