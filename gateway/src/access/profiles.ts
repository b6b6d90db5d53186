/** The central profiles of the config, and the rule by which several are joined. */
import type { CentralMacro, Lockable, Profile } from '@greenroom/profile';
import type { Identity } from './identity.ts';
import { EVERY } from './rules.ts';

/** A script file with its bytes, or else a demo of the library. */
export interface Macro {
  readonly id: string;
  /** Where it stands in the config, to name in a mistake. */
  readonly key: string;
  readonly name: string;
  readonly bytes?: Uint8Array;
  /** From the script, once that has been read. */
  title?: string;
}

export interface ProfilePart extends Pick<Profile, 'settings' | 'keymap'> {
  readonly macros?: readonly Macro[];
}

/** Without `hosts` it holds on every host, and without `users` and `groups` for everyone. */
export interface CentralProfile {
  readonly name: string;
  readonly hosts?: readonly string[];
  readonly groups?: readonly string[];
  readonly users?: readonly string[];
  readonly defaults?: ProfilePart;
  readonly locked?: ProfilePart;
  readonly turnOff?: Profile['off'];
}

export function profilesOn(
  host: string,
  { user = EVERY, groups: memberships }: Identity,
  profiles: readonly CentralProfile[] = [],
): CentralProfile[] {
  return profiles.filter(({ hosts = [EVERY], groups, users = groups ? [] : [EVERY] }) => {
    const isForUser = users.includes(EVERY) || users.includes(user) || groups?.some((one) => memberships.includes(one));
    return isForUser && (hosts.includes(EVERY) || hosts.includes(host));
  });
}

/** Lists add up. Where any is locked, only the locked ones count. */
export function macrosOf(profiles: readonly CentralProfile[]): Macro[] {
  const part = profiles.some(({ locked }) => locked?.macros) ? 'locked' : 'defaults';
  const macros = profiles.flatMap((profile) => profile[part]?.macros ?? []);
  return [...new Map(macros.map((macro) => [macro.id, macro])).values()];
}

const lockedBy = ({ settings = {}, keymap, macros }: ProfilePart = {}): Lockable[] =>
  [...Object.keys(settings), keymap && 'keymap', macros && 'macros'].filter(Boolean) as Lockable[];

/** A lock beats every default, and otherwise the later profile wins. Undefined where there is nothing to tell. */
export function profileFor(
  { name, label }: { readonly name: string; readonly label?: Profile['label'] },
  identity: Identity,
  all?: readonly CentralProfile[],
): Profile | undefined {
  const profiles = profilesOn(name, identity, all);
  if (profiles.length === 0) return label && { label };
  const parts = [...profiles.map(({ defaults }) => defaults), ...profiles.map(({ locked }) => locked)];
  return {
    label,
    settings: Object.assign({}, ...parts.map((part) => part?.settings)),
    keymap: parts.findLast((part) => part?.keymap)?.keymap,
    macros: macrosOf(profiles).map(({ id, name, title }): CentralMacro => ({ id, title: title || name })),
    locked: Object.fromEntries(profiles.flatMap(({ name, locked }) => lockedBy(locked).map((what) => [what, name]))),
    off: [...new Set(profiles.flatMap(({ turnOff = [] }) => turnOff))],
  };
}
