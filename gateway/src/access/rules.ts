import { Refused } from '../refused.ts';
import type { Identity } from './identity.ts';

/** To publish is to save or delete, and includes reading. */
export type LibraryAction = 'read' | 'publish';

/** 0 is no limit. */
export interface TimeLimits {
  readonly idleSeconds?: number;
  readonly sessionSeconds?: number;
}

/** Allows something to each of its users, and to each member of one of its groups. Its limits hold on its hosts. */
export interface Rule extends TimeLimits {
  readonly users?: readonly string[];
  readonly groups?: readonly string[];
  readonly hosts?: readonly string[];
  /** Started tasks, by their IDs. */
  readonly tasks?: readonly string[];
  readonly demos?: LibraryAction;
  /** The only LUs that its users may have, together with those of their other rules. */
  readonly lu?: readonly string[];
  /** The right to see and end everyone's sessions, to send notices, and to reload the config. */
  readonly admin?: boolean;
}

/** Among users, hosts, tasks or LUs, it stands for all. */
export const EVERY = '*';

/** In the name of an LU, it stands for the user's name. */
export const USER_PLACEHOLDER = /\{user\}/gi;

/** A host may cut a longer name short, and so give two users one LU. After an @, some hosts read only the rest. */
function luFor(pattern: string, user = ''): string | undefined {
  const name = pattern.replace(USER_PLACEHOLDER, () => user);
  return name === pattern || (/^[A-Z\d#$]+$/i.test(user) && name.length <= 8) ? name.toUpperCase() : undefined;
}

/** A task may log on with no password asked, so on a shared gateway only an explicit rule allows one. */
export const defaultRules = (isShared: boolean): Rule[] => [
  { users: [EVERY], hosts: [EVERY], tasks: isShared ? [] : [EVERY], demos: 'publish' },
];

const covers = (names: readonly string[] = [], name?: string): boolean =>
  names.some((candidate) => candidate === EVERY || candidate === name);

/** A task's ID is in capitals, however it was written. */
const namesTask = ({ tasks = [] }: Rule, id: string): boolean =>
  tasks.some((task) => task === EVERY || task.toUpperCase() === id);

/** The members of a group are not known until they sign in, so a group may hold anyone. */
const mayShareUser = (one: Rule, other: Rule): boolean =>
  Boolean(one.groups?.length || other.groups?.length) ||
  (one.users ?? []).some((user) => user === EVERY || covers(other.users, user));

/** Whether anyone could have both the task and its host. */
export function isTaskGranted(rules: readonly Rule[], id: string, host: string): boolean {
  const reaching = rules.filter(({ hosts }) => covers(hosts, host));
  return rules.some((rule) => namesTask(rule, id) && reaching.some((other) => mayShareUser(rule, other)));
}

/** What the rules allow one user. */
export class Rights {
  readonly #user?: string;
  readonly #rules: Rule[];

  constructor({ user, groups }: Identity, rules: readonly Rule[]) {
    this.#user = user;
    this.#rules = rules.filter((rule) => covers(rule.users, user) || rule.groups?.some((one) => groups.includes(one)));
  }

  mayReach(hostName: string): boolean {
    return this.#rulesOn(hostName).length > 0;
  }

  /** In capitals. Undefined where the user may have any LU. */
  lusOn(hostName: string): string[] | undefined {
    const patterns = this.#rulesOn(hostName).flatMap(({ lu = [] }) => lu);
    if (patterns.length === 0 || patterns.includes(EVERY)) return undefined;
    return [...new Set(patterns.flatMap((pattern) => luFor(pattern, this.#user) ?? []))];
  }

  /** A rule's limit takes the place of the general one. Of several, the most generous holds. */
  timeLimitsOn(hostName: string, general: TimeLimits = {}): TimeLimits {
    const rules = this.#rulesOn(hostName);
    const limit = (key: keyof TimeLimits): number | undefined => {
      const given = rules.flatMap((rule) => rule[key] ?? []);
      return given.length === 0 ? general[key] : given.includes(0) ? 0 : Math.max(...given);
    };
    return { idleSeconds: limit('idleSeconds'), sessionSeconds: limit('sessionSeconds') };
  }

  mayUseTask(id: string): boolean {
    return this.#rules.some((rule) => namesTask(rule, id));
  }

  mayUseLibrary(action: LibraryAction): boolean {
    return this.#rules.some(({ demos }) => demos === action || demos === 'publish');
  }

  get mayAdminister(): boolean {
    return this.#rules.some(({ admin }) => admin);
  }

  /** `action` completes the sentence "You may not". */
  refusal(action: string): Refused {
    const who = this.#user === undefined ? 'You' : `You are signed in as ${this.#user}, and`;
    return new Refused(403, `${who} may not ${action}. Ask your administrator for access.`, 'forbidden');
  }

  #rulesOn(hostName: string): Rule[] {
    return this.#rules.filter(({ hosts }) => covers(hosts, hostName));
  }
}
