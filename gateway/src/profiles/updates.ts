import type { ConnectionRegistry } from '../connections/registry.ts';
import { printerRefusal } from '../connections/lu-limits.ts';
import type { CurrentSettings } from '../current-settings.ts';
import { profileFor } from '../access/profiles.ts';

/** After a reload, tells each open terminal whose profile has changed. One that is away is told as it resumes. */
export function sendChangedProfiles(current: CurrentSettings, connections: ConnectionRegistry): void {
  current.follow(({ hosts, settings }) => {
    for (const connection of connections.live()) {
      const { bridge, host: name, identity } = connection;
      // A connection outlasts its host's entry in the config, and then keeps what it has.
      const host = hosts.get(name);
      const profile = host ? profileFor(host, identity, settings.profiles) : bridge.profile;
      if (JSON.stringify(profile) === JSON.stringify(bridge.profile)) continue;
      bridge.changeProfile(profile);
      if (!profile?.off?.includes('printing') || !bridge.telnet.request?.isPrinter) continue;
      const { cause, message } = printerRefusal();
      connections.end(connection, cause, message);
    }
  });
}
