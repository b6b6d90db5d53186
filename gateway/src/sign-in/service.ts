import type { OidcSettings } from '../access/oidc-settings.ts';
import type { Connection, ConnectionRegistry } from '../connections/registry.ts';
import type { Log } from '../log.ts';
import type { Provider } from './provider.ts';
import { SignInStore } from './store.ts';

const WATCH_MS = 1000;
const CLEAN_MS = 10 * 60_000;
const SIGNED_OUT = 'You have signed out, or someone else has signed in, in the browser that opened this terminal.';

/** What runs while `access.oidc` is set. A reload makes a new one. */
export class SignInService {
  readonly settings: OidcSettings;
  readonly store: SignInStore;
  readonly provider: Promise<Provider>;
  readonly #connections: ConnectionRegistry;
  readonly #timers: NodeJS.Timeout[];

  constructor(settings: OidcSettings, data: string, connections: ConnectionRegistry, log?: Log) {
    this.settings = settings;
    this.store = new SignInStore(data);
    this.#connections = connections;
    this.provider = import('./provider.ts').then(({ Provider }) => new Provider(settings, log));
    // This logs what is wrong, and the gateway goes on: open terminals and tokens need no provider.
    this.provider.then((provider) => provider.check()).catch(() => undefined);

    let lastFault: string | undefined;
    const report = ({ message }: Error): void => {
      if (message !== lastFault) log?.warn({ detail: message }, 'The sign-ins in the data folder cannot be used.');
      lastFault = message;
    };
    this.#timers = [
      setInterval(() => this.endTerminals().catch(report), WATCH_MS).unref(),
      setInterval(() => this.store.removeOldFiles().catch(report), CLEAN_MS).unref(),
    ];
  }

  /** Ends this replica's connections whose sign-ins were ended on any replica. */
  async endTerminals(): Promise<void> {
    if (this.#connections.all.size === 0) return;
    const ended = await this.store.ended();
    if (ended.size === 0) return;
    const hasEnded = ({ identity: { signIn } }: Connection): boolean => signIn !== undefined && ended.has(signIn.id);
    for (const connection of this.#connections.live().filter(hasEnded)) {
      this.#connections.end(connection, 'sign-in-ended', SIGNED_OUT);
    }
  }

  stop(): void {
    this.#timers.forEach(clearInterval);
  }
}
