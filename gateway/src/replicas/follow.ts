import type { CurrentSettings, GatewaySettings } from '../current-settings.ts';
import type { Replicas } from './replicas.ts';

const needsReplicas = ({ rules = [] }: GatewaySettings): boolean => rules.some(({ admin }) => admin);

/** Joins the other replicas while the config has a feature that must reach them. Resolves after the first try. */
export async function followReplicaSettings(current: CurrentSettings, replicas: Replicas): Promise<void> {
  let joining: Promise<void> | undefined;
  current.keep(
    (settings) => needsReplicas(settings) && (settings.replicas?.network ?? true),
    (isWanted) => {
      if (!isWanted) return undefined;
      joining = replicas.join(current.settings.replicas ?? {});
      return () => void replicas.leave();
    },
  );
  await joining;
}
