/** Ends sessions that have been idle or open for too long, each after a warning. */
import type { TimeLimits } from '../access/rules.ts';
import type { CurrentSettings, GatewaySettings } from '../current-settings.ts';
import type { Connection, ConnectionRegistry } from './registry.ts';

const CHECK_MS = 500;

const UNITS = [
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

function duration(seconds: number): string {
  const [unit, size] = UNITS.find(([, size]) => seconds % size === 0 || seconds >= 10 * size) ?? UNITS[2];
  const count = Math.round(seconds / size);
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

interface Kind {
  readonly key: keyof TimeLimits;
  readonly cause: string;
  /** How long before the end the warning comes, or half the limit if that is less. */
  readonly warningSeconds: number;
  /** From when the time counts. Undefined where the limit does not apply. */
  since(connection: Connection): number | undefined;
  warning(left: string): { title: string; message: string };
  ending(limit: string): string;
}

const KINDS: readonly Kind[] = [
  {
    key: 'idleSeconds',
    cause: 'idle',
    warningSeconds: 60,
    // A printer has no user who could keep it active.
    since: ({ bridge: { telnet } }) => (telnet.request?.isPrinter ? undefined : telnet.activeAt),
    warning: (left) => ({ title: 'This session is idle', message: `It ends in ${left}, unless you go on working.` }),
    ending: (limit) => `It was not used for ${limit}, which is this gateway's limit. Connect again to go on.`,
  },
  {
    key: 'sessionSeconds',
    cause: 'session-too-long',
    warningSeconds: 300,
    since: ({ start }) => start,
    warning: (left) => ({
      title: `This session ends in ${left}`,
      message: 'It is about to reach its time limit. Finish what you are doing and sign off. Then connect again.',
    }),
    ending: (limit) => `It was open for ${limit}, which is this gateway's limit. Connect again to go on.`,
  },
];

interface Watched {
  /** The settings that `limits` were worked out from. */
  settings?: GatewaySettings;
  limits?: TimeLimits;
  readonly warnedAt: Partial<Record<keyof TimeLimits, number>>;
}

function enforce(
  kind: Kind,
  connection: Connection,
  { limits, warnedAt }: Watched,
  registry: ConnectionRegistry,
): void {
  const { key, cause } = kind;
  const [limit, since, now] = [limits?.[key], kind.since(connection), performance.now()];
  const lead = Math.min(kind.warningSeconds, Math.ceil((limit ?? 0) / 2));
  if (!limit || since === undefined || now < since + (limit - lead) * 1000) warnedAt[key] = undefined;
  else if (warnedAt[key] === undefined || warnedAt[key] < since) {
    warnedAt[key] = now;
    connection.bridge.notify({ type: 'notice', cause, ...kind.warning(duration(lead)) });
    // The time runs from the warning, so that a limit that was just lowered takes nobody by surprise.
  } else if (now >= warnedAt[key] + lead * 1000) registry.end(connection, cause, kind.ending(duration(limit)));
}

const hasTimeLimit = ({ limits = {}, rules = [] }: GatewaySettings): boolean =>
  [limits, ...rules].some(({ idleSeconds, sessionSeconds }) => idleSeconds || sessionSeconds);

/** One timer serves all connections, and runs only while the config has such a limit. */
export function enforceTimeLimits(current: CurrentSettings, connections: ConnectionRegistry): void {
  const all = new WeakMap<Connection, Watched>();

  function check(connection: Connection): void {
    const { settings, accessControl } = current;
    const watched = all.get(connection) ?? { warnedAt: {} };
    if (watched.settings !== settings) {
      const limits = accessControl.rightsOf(connection.identity)?.timeLimitsOn(connection.host, settings.limits);
      all.set(connection, Object.assign(watched, { settings, limits }));
    }
    for (const kind of KINDS) if (connection.bridge.hasHost) enforce(kind, connection, watched, connections);
  }

  current.keep(hasTimeLimit, (isNeeded) => {
    const timer = isNeeded ? setInterval(() => connections.all.forEach(check), CHECK_MS) : undefined;
    return () => clearInterval(timer);
  });
}
