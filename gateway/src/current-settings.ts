import { AccessControl } from './access/access-control.ts';
import type { CentralProfile } from './access/profiles.ts';
import { checkProfiles } from './config/check-profiles.ts';
import type { CertificateFiles, CertificateSettings } from './config/renewal.ts';
import { checkSettings, withErrorPrefix } from './config/settings.ts';
import type { Settings } from './config/settings.ts';
import { checkTaskRules } from './connections/tasks.ts';
import type { Task } from './connections/tasks.ts';
import { indexByName } from './hosts.ts';
import type { Host } from './hosts.ts';
import type { Log } from './log.ts';
import { auditLog } from './monitoring/audit.ts';
import type { Audit, AuditLog } from './monitoring/audit.ts';
import { cookieProvider } from './sign-in/browser.ts';

/** What the config file and the command line say together. */
export interface GatewaySettings extends Settings {
  /** 0 takes any free port. */
  readonly port?: number;
  /** The folder of the demo library and the sign-ins. Without it, there are none. */
  readonly data?: string;
  /** The only hosts that the gateway will connect to. */
  readonly hosts: readonly Host[];
  readonly profiles?: readonly CentralProfile[];
  /** Where the certificates of `https` and `hosts` came from, so that renewed ones need no restart. */
  readonly certificateFiles?: CertificateFiles;
}

interface FixedOptions {
  /** The file that the settings came from, to name in a mistake. */
  readonly configFile?: string;
  readonly tasks?: readonly Task[];
  readonly log?: Log;
}

/** The settings that are in force. A module reads them at each use, or follows them, since a reload replaces them. */
export class CurrentSettings {
  settings!: GatewaySettings;
  hosts!: ReadonlyMap<string, Host>;
  accessControl!: AccessControl;
  auditLog!: AuditLog;
  readonly audit: Audit = (entry) => this.auditLog.audit(entry);
  readonly #fixed: FixedOptions;
  readonly #followers: (() => void)[] = [];
  readonly #stops: (() => void)[] = [];

  /** Throws as `replace` does. */
  constructor(settings: GatewaySettings, fixed: FixedOptions) {
    this.#fixed = fixed;
    this.replace(settings);
  }

  /** Calls `apply` now, and after each change. It must not throw. */
  follow(apply: (current: this) => void): void {
    this.#followers.push(() => apply(this));
    apply(this);
  }

  /** Keeps something running that depends on one setting. `start` gives the function that stops it, as for a new value. */
  keep<Value>(pick: (settings: GatewaySettings) => Value, start: (value: Value) => (() => void) | undefined): void {
    let value = pick(this.settings);
    let stop = start(value);
    this.#stops.push(() => stop?.());
    this.#followers.push(() => {
      if (pick(this.settings) === value) return;
      stop?.();
      stop = start((value = pick(this.settings)));
    });
  }

  /** Stops what is kept running, and tells nobody of a later change. */
  stop(): void {
    this.#followers.length = 0;
    for (const stop of this.#stops.splice(0)) stop();
  }

  /** Takes certificates that were read again. The config itself is as it was. */
  renew(renewed: CertificateSettings): void {
    const byName = indexByName(renewed.hosts);
    const hosts = this.settings.hosts.map((host) => byName.get(host.name) ?? host);
    this.replace({ ...this.settings, hosts, https: this.settings.https && (renewed.https ?? this.settings.https) });
  }

  /** Throws, and changes nothing, where the settings do not fit together. */
  replace(settings: GatewaySettings): void {
    const { configFile, tasks, log } = this.#fixed;
    const hosts = indexByName(settings.hosts);
    const old = this.auditLog as AuditLog | undefined;
    withErrorPrefix(configFile, () => {
      checkSettings(settings, settings.hosts);
      checkProfiles(settings);
      checkTaskRules({ ...settings, tasks });
      const oidc = settings.access?.oidc;
      const accessControl = new AccessControl(settings, log, oidc && cookieProvider(oidc, settings));
      if (!old || settings.audit !== this.settings.audit) this.auditLog = auditLog(settings.audit, log);
      this.accessControl = accessControl;
    });
    this.settings = settings;
    this.hosts = hosts;
    if (old !== this.auditLog) void old?.writer?.close();
    for (const apply of this.#followers) apply();
  }
}
