import { hasSignIn } from '../access/access-control.ts';
import type { AccessSettings } from '../access/access-control.ts';
import type { CentralProfile } from '../access/profiles.ts';
import { EVERY } from '../access/rules.ts';
import type { Host } from '../hosts.ts';

interface ProfileSettings extends AccessSettings {
  readonly hosts: readonly Host[];
  readonly profiles?: readonly CentralProfile[];
}

/** Throws where a profile could never apply, since what it locks would be open without a word. */
export function checkProfiles({ profiles = [], hosts, access }: ProfileSettings): void {
  const names = hosts.map(({ name }) => name);
  const knowsGroups = access?.proxy?.groupsHeader ?? access?.jwt ?? access?.oidc;
  profiles.forEach(({ hosts: named = [], users = [], groups = [] }, index) => {
    const key = `profiles[${index}]`;
    const unknown = named.find((name) => name !== EVERY && !names.includes(name));
    if (unknown) throw new Error(`${key}.hosts has "${unknown}", which is not a host. Use ${names.join(', ')} or "*".`);
    if (groups.includes(EVERY)) throw new Error(`${key}.groups cannot have "*". For everyone, leave the key out.`);
    if (users.some((user) => user !== EVERY) && !hasSignIn({ access })) {
      throw new Error(`${key}.users names a user, but nobody signs in. Set up sign-in in "access".`);
    }
    if (groups.length > 0 && !knowsGroups) {
      const fix = 'Set access.proxy.groupsHeader, access.oidc or access.jwt.';
      throw new Error(`${key}.groups names a group, but the gateway is not told users' groups. ${fix}`);
    }
  });
}
