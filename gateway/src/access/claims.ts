export type Claims = Readonly<Record<string, unknown>>;

/** Which claims hold the user's name and groups. */
export interface ClaimNames {
  readonly user?: string;
  readonly groups?: string;
}

/** If no claim has the whole name, its dots select nested keys, as in `realm_access.roles`. */
function claimOf(claims: Claims, name: string): unknown {
  return claims[name] ?? name.split('.').reduce<unknown>((value, key) => (value as Claims)?.[key], claims);
}

export function userIn(claims: Claims, name: string): string | undefined {
  const claimed = claimOf(claims, name);
  if (Number.isSafeInteger(claimed)) return String(claimed);
  return typeof claimed === 'string' && claimed ? claimed : undefined;
}

export const groupsIn = (claims: Claims, name = 'groups'): string[] =>
  [claimOf(claims, name)].flat().filter((group) => typeof group === 'string');
