import { Refused } from '../refused.ts';
import type { Identity } from './identity.ts';

/** To publish is to save or delete, and includes reading. */
export type LibraryAction = 'read' | 'publish';

/** Allows something to each of its users, and to each member of one of its groups. A rule never forbids anything. */
export interface Rule {
  readonly users?: readonly string[];
  readonly groups?: readonly string[];
  readonly hosts?: readonly string[];
  /** Started tasks, by their IDs. */
  readonly tasks?: readonly string[];
  readonly demos?: LibraryAction;
}

/** Among users, hosts or tasks, it stands for all. */
export const EVERY = '*';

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
    return this.#rules.some(({ hosts }) => covers(hosts, hostName));
  }

  mayUseTask(id: string): boolean {
    return this.#rules.some((rule) => namesTask(rule, id));
  }

  mayUseLibrary(action: LibraryAction): boolean {
    return this.#rules.some(({ demos }) => demos === action || demos === 'publish');
  }

  /** `action` completes the sentence "You may not". */
  refusal(action: string): Refused {
    const who = this.#user === undefined ? 'You' : `You are signed in as ${this.#user}, and`;
    return new Refused(403, `${who} may not ${action}. Ask your administrator for access.`, 'forbidden');
  }
}
