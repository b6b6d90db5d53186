import type { HostFailure } from '@greenroom/gateway-client/admin';
import type { ConnectionRegistry } from '../connections/registry.ts';

const KEPT_MS = 24 * 3600_000;

const keyOf = ({ host, cause }: HostFailure): string => `${host} ${cause}`;

function add(all: Map<string, HostFailure>, failure: HostFailure): void {
  const known = all.get(keyOf(failure));
  const latest = known && known.last > failure.last ? known : failure;
  const first = Math.min(known?.first ?? Infinity, failure.first);
  all.set(keyOf(failure), { ...latest, first, count: (known?.count ?? 0) + failure.count });
}

/** Joins the lists of several replicas. */
export function mergeFailures(failures: readonly HostFailure[]): HostFailure[] {
  const all = new Map<string, HostFailure>();
  for (const failure of failures) add(all, failure);
  return [...all.values()].sort((one, other) => other.last - one.last);
}

/** Keeps one entry for each host and cause, so that a flood of one failure neither grows it nor hides another. */
export function followFailures(connections: ConnectionRegistry): () => HostFailure[] {
  const all = new Map<string, HostFailure>();

  function dropOld(): void {
    for (const [key, { last }] of all) if (Date.now() - last > KEPT_MS) all.delete(key);
  }

  connections.on('closed', ({ host, user, bridge: { failure } }) => {
    if (!failure) return;
    dropOld();
    add(all, { host, ...failure, user, count: 1, first: Date.now(), last: Date.now() });
  });
  return () => (dropOld(), [...all.values()]);
}
