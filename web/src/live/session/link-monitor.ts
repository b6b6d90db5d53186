import type { GatewayConnection } from '@greenroom/gateway-client';
import type { EngineSession } from '@greenroom/tn3270/internal';

/** Silence is counted in ticks, so that a page that was busy reads what has arrived before it blames the link. */
const TICK_MS = 250;
const SILENT_TICKS = 4;

/** Tells the engine when a resumable link is interrupted, and when the gateway has confirmed it. */
export class LinkMonitor {
  readonly #session: EngineSession;
  readonly #gateway: GatewayConnection;
  /** The count of bytes that the gateway's answer must reach. */
  #awaited?: number;
  /** While the link is stalled, the answers that arrive are old ones. 'ending' means that one has arrived. */
  #stall?: 'silent' | 'ending';
  #silentTicks = 0;
  #ticker?: ReturnType<typeof setInterval>;

  constructor(session: EngineSession, gateway: GatewayConnection) {
    this.#session = session;
    this.#gateway = gateway;
    session.delivery.requestConfirmation = () => this.#ask();
    gateway.on('received', () => this.#heard());
    gateway.on('acknowledged', (count) => this.#acknowledged(count));
    gateway.on('resuming', (isResuming) => {
      this.stop();
      if (isResuming) this.#interrupt();
      // A resume asks by itself, and the answer comes after all that the host wrote meanwhile.
      else this.#awaited = gateway.sent;
    });
  }

  /** For when the browser says that it is offline. A gateway on the same machine still answers. */
  suspect(): void {
    this.#ask();
    this.#stalled();
  }

  stop(): void {
    clearInterval(this.#ticker);
    this.#ticker = this.#awaited = this.#stall = undefined;
  }

  #ask(): void {
    if (this.#awaited === undefined) this.#silentTicks = 0;
    this.#awaited = this.#gateway.sent;
    this.#ticker ??= setInterval(() => this.#tick(), TICK_MS);
    this.#gateway.check();
  }

  #tick(): void {
    if (this.#stall === 'ending') {
      this.#stall = undefined;
      this.#ask();
    } else if (++this.#silentTicks >= SILENT_TICKS && !this.#session.delivery.isInterrupted) this.#stalled();
  }

  #heard(): void {
    this.#silentTicks = 0;
    if (this.#stall) this.#stall = 'ending';
  }

  #acknowledged(count: number): void {
    this.#heard();
    if (this.#stall || this.#awaited === undefined || count < this.#awaited) return;
    this.stop();
    this.#session.calls.run(() => this.#session.delivery.confirm());
  }

  #stalled(): void {
    this.#stall = 'silent';
    this.#interrupt();
  }

  #interrupt(): void {
    this.#session.calls.run(() => this.#session.delivery.interrupt());
  }
}
