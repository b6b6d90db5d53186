import { Bridge } from '../bridge/bridge.ts';
import type { BridgeListener } from '../bridge/bridge.ts';
import { CloseCode } from '../bridge/client.ts';
import type { Client } from '../bridge/client.ts';
import { Tickets } from '../bridge/resume.ts';
import type { ResumeRequest } from '../bridge/resume.ts';

const DEFAULT_GRACE_SECONDS = 300;

/** All the bridges of a gateway, those that are held for resume among them. */
export class Bridges {
  readonly #all = new Set<Bridge>();
  readonly #tickets: Tickets<Bridge>;
  #stopsAt?: number;
  #emptied?: () => void;

  constructor(graceSeconds = DEFAULT_GRACE_SECONDS) {
    this.#tickets = new Tickets(graceSeconds);
  }

  get isDraining(): boolean {
    return this.#stopsAt !== undefined;
  }

  /** Only a bridge with an owner can be resumed. */
  open(client: Client, listener: BridgeListener, owner?: string): Bridge {
    const bridge = new Bridge(client, listener, this.#forget);
    if (owner !== undefined) bridge.ticket = this.#tickets.issue(bridge, owner);
    this.#all.add(bridge);
    return bridge;
  }

  /** Throws `Refused`. */
  resume(client: Client, request: ResumeRequest, owner: string): void {
    const bridge = this.#tickets.find(request, owner);
    bridge.resume(client, request);
    this.#warn(bridge);
  }

  ping(): void {
    for (const { client } of this.#all) client?.ping();
  }

  /** Tells every client of the deadline, and resolves at it, or sooner once no bridge is left. */
  async drain(seconds: number): Promise<void> {
    this.#stopsAt = performance.now() + seconds * 1000;
    if (this.#all.size === 0) return;
    for (const bridge of this.#all) this.#warn(bridge);
    let deadline: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => (deadline = setTimeout((this.#emptied = resolve), seconds * 1000)));
    clearTimeout(deadline);
  }

  close(): void {
    for (const bridge of this.#all) {
      bridge.close(CloseCode.goingAway, 'gateway-stopped', 'The gateway was stopped. Connect again once it is back.');
    }
  }

  #warn({ client }: Bridge): void {
    if (this.#stopsAt === undefined) return;
    client?.tell({ type: 'draining', seconds: Math.max(0, Math.round((this.#stopsAt - performance.now()) / 1000)) });
  }

  readonly #forget = (bridge: Bridge): void => {
    this.#all.delete(bridge);
    if (this.#all.size === 0) this.#emptied?.();
  };
}
