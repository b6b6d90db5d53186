export interface ConsoleMessage {
  readonly time: Date;
  /** Starts with the message ID; an urgent one starts with the number to reply to. */
  readonly text: string;
  readonly urgent?: boolean;
}

const ROUTINE = [
  'HSB101I JOB STOCKUPD STARTED IN CLASS A',
  'HSW210I PICKING LIST PRINTED AT WAREHOUSE 2',
  'HSB102I JOB STOCKUPD ENDED, RC=0000',
  'HSN305I LINK TO THE QUAYSIDE OFFICE IS ACTIVE',
  'HSW214W FLARE-RED IS BELOW ITS REORDER LEVEL',
  'HSB101I JOB INVOICES STARTED IN CLASS B',
  'HSD420I CHECKPOINT TAKEN FOR FILE ORDERS',
  'HSB102I JOB INVOICES ENDED, RC=0004',
  'HSW220I DELIVERY VAN 3 LEFT FOR BERTH 12',
];

const URGENT = [
  'HSW901A COLD STORE IS TOO WARM. REPLY ACK',
  'HSD902A FILE ORDERS IS 95% FULL. REPLY ACK',
  'HSN903A LINK TO WAREHOUSE 2 IS DOWN. REPLY ACK',
];

/** One message in this many is urgent, unless an urgent one still waits for its reply. */
const URGENT_EVERY = 8;
const MAX_REPLY_NUMBER = 99;

/** The messages that all consoles of a host share. They are generated only while a console is open. */
export class Operations {
  readonly #now: () => Date;
  readonly #intervalMs: number;
  readonly #watchers = new Set<(message: ConsoleMessage) => void>();
  readonly #waiting = new Map<number, ConsoleMessage>();
  #timer?: NodeJS.Timeout;
  #routineCount = 0;
  #urgentCount = 0;
  #ticks = 0;

  constructor(now: () => Date, intervalMs: number) {
    this.#now = now;
    this.#intervalMs = intervalMs;
  }

  /** The urgent messages that have had no reply, oldest first. */
  get waiting(): ConsoleMessage[] {
    return [...this.#waiting.values()];
  }

  /** Returns the function that stops watching. */
  watch(watcher: (message: ConsoleMessage) => void): () => void {
    if (this.#watchers.size === 0) this.#timer = setInterval(() => this.#tick(), this.#intervalMs);
    this.#watchers.add(watcher);
    return () => {
      this.#watchers.delete(watcher);
      if (this.#watchers.size === 0) clearInterval(this.#timer);
    };
  }

  /** Reply numbers wrap around, so the hundredth message replaces the first. */
  raiseUrgent(): void {
    const number = (this.#urgentCount % MAX_REPLY_NUMBER) + 1;
    const text = `*${twoDigits(number)} ${URGENT[this.#urgentCount++ % URGENT.length]}`;
    const message = { time: this.#now(), text, urgent: true };
    this.#waiting.delete(number);
    this.#waiting.set(number, message);
    this.#broadcast(message);
  }

  /** False if no message of that number waits. */
  reply(number: number, user: string, answer: string): boolean {
    if (!this.#waiting.delete(number)) return false;
    this.#broadcast({ time: this.#now(), text: `HSC600I REPLY TO ${twoDigits(number)} FROM ${user} IS: ${answer}` });
    return true;
  }

  #tick(): void {
    if (++this.#ticks % URGENT_EVERY === 0 && this.#waiting.size === 0) this.raiseUrgent();
    else this.#broadcast({ time: this.#now(), text: ROUTINE[this.#routineCount++ % ROUTINE.length] });
  }

  #broadcast(message: ConsoleMessage): void {
    for (const watcher of this.#watchers) watcher(message);
  }
}

const twoDigits = (number: number): string => String(number).padStart(2, '0');
