/** What the gateway tells a page of the central profiles, and of its user's own choices. */
import type { Changes } from './keymap/changes.ts';
import type { Settings } from './settings.ts';

/** What a profile can turn off. */
export const FEATURES = ['recording', 'copying', 'transfer', 'printing'] as const;
export type Feature = (typeof FEATURES)[number];

export type Lockable = keyof Settings | 'keymap' | 'macros';

export interface HostLabel {
  readonly text: string;
  /** Both are #rrggbb. */
  readonly color: string;
  readonly textColor: string;
}

/** Its script is at `api/macros/HOST/ID`. */
export interface CentralMacro {
  readonly id: string;
  readonly title: string;
}

/** All the profiles that apply to one user on one host, joined. */
export interface Profile {
  readonly label?: HostLabel;
  readonly settings?: Partial<Settings>;
  readonly keymap?: Changes;
  readonly macros?: readonly CentralMacro[];
  /** What the user cannot change, with the name of the profile that says so. The rest are defaults. */
  readonly locked?: Partial<Record<Lockable, string>>;
  readonly off?: readonly Feature[];
}

/** What a user has chosen. The section `keymap` holds `Changes`, and `host:NAME` the settings for that host. */
export type Choices = Readonly<Record<string, Readonly<Record<string, unknown>>>>;

/** Without a value, it takes the choice back. */
export type ChoiceChange = readonly [section: string, name: string, value?: unknown];

export interface OwnChoices {
  /** It grows with each change, and is 0 before the first. */
  readonly revision: number;
  readonly choices: Choices;
}
