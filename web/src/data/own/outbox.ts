import { GatewayClient } from '@greenroom/gateway-client';
import type { GatewayOptions } from '@greenroom/gateway-client';
import type { ChoiceChange, OwnChoices } from '@greenroom/profile';
import { isValidChange } from '@greenroom/profile/choices';
import { browserStore } from '../storage.ts';

const VERSION = 1;
const ANSWER_MS = 20_000;
const LONGEST_WAIT_MS = 60_000;

/** A user's changes that the gateway has not confirmed. They outlast the page, and are sent until it does. */
export class Outbox {
  readonly item: string;
  readonly #user: string;
  readonly #gateway: GatewayOptions;
  readonly #onstored: (stored: OwnChoices) => void;
  /** Only while the browser will not store them. */
  #inMemory?: ChoiceChange[];
  #isSending = false;
  #isClosed = false;
  #waitMs = 1000;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(path: string, user: string, gateway: GatewayOptions, onstored: (stored: OwnChoices) => void) {
    this.item = `greenroom.unsent:${path} ${user}`;
    this.#user = user;
    this.#gateway = gateway;
    this.#onstored = onstored;
  }

  get changes(): ChoiceChange[] {
    const { version, changes } = browserStore.read(this.item);
    return this.#inMemory ?? (version === VERSION && Array.isArray(changes) ? changes.filter(isValidChange) : []);
  }

  /** False where they would not outlast the page. */
  add(added: readonly ChoiceChange[]): boolean {
    const isReplaced = ([section, name]: ChoiceChange): boolean =>
      added.some((change) => change[0] === section && change[1] === name);
    this.#keep([...this.changes.filter((change) => !isReplaced(change)), ...added.filter(isValidChange)]);
    void this.send();
    return !this.#inMemory;
  }

  async send(): Promise<void> {
    const sent = this.changes;
    if (this.#isSending || this.#isClosed || sent.length === 0) return;
    clearTimeout(this.#timer);
    this.#isSending = true;
    const stored = await new GatewayClient({ ...this.#gateway, signal: AbortSignal.timeout(ANSWER_MS) })
      .changeOwn(this.#user, sent)
      .catch(() => undefined);
    this.#isSending = false;
    this.#waitMs = stored ? 1000 : Math.min(this.#waitMs * 2, LONGEST_WAIT_MS);
    if (!stored) return void (this.#timer = setTimeout(() => this.send(), this.#waitMs));
    const done = sent.map((change) => JSON.stringify(change));
    this.#keep(this.changes.filter((change) => !done.includes(JSON.stringify(change))));
    if (!this.#isClosed) this.#onstored(stored);
    return this.send();
  }

  /** Another user has signed in. What is left waits for this one's next visit. */
  close(): void {
    this.#isClosed = true;
  }

  #keep(changes: ChoiceChange[]): void {
    const isStored = browserStore.write(this.item, changes.length > 0 ? { version: VERSION, changes } : undefined);
    this.#inMemory = isStored ? undefined : changes;
  }
}
