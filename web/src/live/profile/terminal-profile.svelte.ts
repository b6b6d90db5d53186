import type { Feature, Lockable, Profile } from '@greenroom/profile';
import { withChanges } from '@greenroom/profile/keymap';
import type { Keymap } from '@greenroom/profile/keymap';
import { storedKeymap } from '../../input/keymap/stored.ts';
import { DEFAULT_SETTINGS } from '@greenroom/profile/settings';
import type { Settings } from '@greenroom/profile/settings';

/** Where a terminal's own settings come from, and where a change goes. */
export interface Chosen {
  read(): Partial<Settings>;
  /** An undefined value goes back to its default. */
  change(values: Partial<Settings>): void;
}

const NAMES = Object.keys(DEFAULT_SETTINGS) as (keyof Settings)[];

/** For a terminal whose settings are not stored. */
export function chosenInMemory(first: Partial<Settings> = {}): Chosen {
  let values = $state.raw(first);
  return { read: () => values, change: (change) => void (values = { ...values, ...change }) };
}

/** A class, so that Svelte leaves its accessors as they are. */
class LiveSettings {}

/** What holds in one terminal: a lock, or else the user's choice, or else the profile's default, or else Greenroom's. */
export class TerminalProfile {
  /** As the gateway last gave it. */
  central = $state.raw<Profile>({});
  /** Reactive. To assign to one is to choose it, which does nothing while it is locked. */
  readonly settings = new LiveSettings() as Settings;
  readonly #chosen: Chosen;

  constructor(chosen = chosenInMemory()) {
    this.#chosen = chosen;
    let values = (): Partial<Settings> => chosen.read();
    // A derived value stops following once the effect that made it has ended, and a tab outlasts the page that opened it.
    $effect.root(() => {
      const read = $derived(chosen.read());
      values = () => read;
    });
    const valueOf = (name: keyof Settings): unknown => {
      const own = this.lockedBy(name) || values()[name] === '' ? undefined : values()[name];
      return own ?? this.central.settings?.[name] ?? DEFAULT_SETTINGS[name];
    };
    for (const name of NAMES) {
      Object.defineProperty(this.settings, name, {
        enumerable: true,
        get: () => valueOf(name),
        set: (value) => {
          if (!this.lockedBy(name) && value !== valueOf(name)) chosen.change({ [name]: value });
        },
      });
    }
  }

  get keymap(): Keymap {
    const { keymap = {} } = this.central;
    return this.lockedBy('keymap') ? withChanges(keymap) : storedKeymap(keymap);
  }

  /** The name of the profile that locks it. */
  lockedBy(what: Lockable): string | undefined {
    return this.central.locked?.[what];
  }

  isOff(feature: Feature): boolean {
    return this.central.off?.includes(feature) ?? false;
  }

  /** The user's choice for a locked setting stays, for when the lock goes. */
  useDefaults(): void {
    const names = NAMES.filter((name) => name in this.#chosen.read() && !this.lockedBy(name));
    this.#chosen.change(Object.fromEntries(names.map((name) => [name, undefined])));
  }
}
