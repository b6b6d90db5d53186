import type { GatewayOptions, HostList } from '@greenroom/gateway-client';
import type { ChoiceChange, Choices, OwnChoices } from '@greenroom/profile';
import { withChoices } from '@greenroom/profile/choices';
import { browserStore } from '../storage.ts';
import { changeSection, holdsChoices, readSection, storedChoices } from './browser.ts';
import { Outbox } from './outbox.ts';

/** The user's own settings and keymap: on the gateway where users sign in, and otherwise in the browser. */
class Own {
  user?: string;
  /** Where nobody signs in, it holds only the sections that the browser would not store. */
  #choices = $state.raw<Choices>({});
  #revision = 0;
  #outbox?: Outbox;

  constructor() {
    globalThis.addEventListener?.('online', () => this.#outbox?.send());
    // Another window has made a change.
    globalThis.addEventListener?.('storage', ({ key }) => {
      if (this.#outbox ? key === this.#outbox.item : key && holdsChoices(key)) this.#show(this.#choices);
    });
  }

  /** Reactive. The values have not been checked. */
  read(section: string): Choices[string] {
    return this.#choices[section] ?? (this.#outbox ? undefined : readSection(section)) ?? {};
  }

  /** An undefined value takes the choice back. False where the change will be lost with the page. */
  change(section: string, values: Choices[string]): boolean {
    const changes = Object.entries(values).map(([name, value]): ChoiceChange =>
      value === undefined ? [section, name] : [section, name, value],
    );
    const changed = withChoices({ ...this.#choices, [section]: this.read(section) }, changes);
    const isKept = this.#outbox?.add(changes) ?? changeSection(section, changes);
    this.#choices = this.#outbox || !isKept || section in this.#choices ? changed : { ...this.#choices };
    return isKept;
  }

  /** Takes what came with a list of hosts. */
  follow({ user, own: stored }: HostList, gateway: GatewayOptions): void {
    const path = new URL('.', gateway.base).pathname;
    if (user !== this.user) {
      this.user = user;
      this.#outbox?.close();
      this.#outbox = user === undefined ? undefined : new Outbox(path, user, gateway, (next) => this.#take(next));
      this.#revision = 0;
      this.#show({});
    }
    if (!stored || !this.#outbox) return;
    this.#take(stored);
    this.#takeOver(path, this.#outbox);
    void this.#outbox.send();
  }

  /** What the browser has stored becomes the first user's, where they have chosen nothing else, and nobody else's. */
  #takeOver(path: string, outbox: Outbox): void {
    const mark = `greenroom.taken-over:${path}`;
    if (browserStore.readText(mark)) return;
    const found = storedChoices(path).filter(([section, name]) => !(name in this.read(section)));
    if (outbox.add(found)) browserStore.write(mark, { version: 1 });
    this.#show(this.#choices);
  }

  /** An answer may have been overtaken by a later one. */
  #take({ revision, choices }: OwnChoices): void {
    if (revision < this.#revision) return;
    this.#revision = revision;
    this.#show(choices);
  }

  #show(choices: Choices): void {
    this.#choices = withChoices(choices, this.#outbox?.changes ?? []);
  }
}

export const own = new Own();
