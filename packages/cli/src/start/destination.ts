import type { LogonRecipe } from '@greenroom/automation/autologon';
import { connect } from '@greenroom/automation/node';
import type { HostLink } from '@greenroom/automation/node';
import type { Host } from '@greenroom/gateway';
import { switchesOf, Terminal } from '@greenroom/tn3270';
import type { ConnectionOptions } from '../connection-options.ts';
import { asksForTls, prepareConnection, shapeOf, withTrace } from '../connection.ts';

export interface DestinationOptions extends Partial<ConnectionOptions> {
  config?: string;
  host?: string;
}

export interface Destination {
  readonly terminal: Terminal;
  open(): Promise<HostLink>;
  /** Stops a practice host that was started for this run. */
  close?(): Promise<void>;
}

/** The chosen host of the config file, or nothing for the practice host. */
export async function configuredHost({ config, host: name }: DestinationOptions): Promise<Host | undefined> {
  const hosts = config === undefined ? [] : (await import('@greenroom/gateway')).readConfig(config).hosts;
  if (hosts.length === 0) {
    if (name === undefined || name === 'practice') return undefined;
    throw new Error('--host names a host of a config file. Give that with --config, or an address with --connect.');
  }
  const candidates = hosts.filter((host) => (name === undefined ? host.logon : host.name === name));
  if (candidates.length === 1) return candidates[0];
  if (name === undefined && hosts.length === 1) return hosts[0];
  throw new Error(`Choose a host with --host. Those of ${config} are ${hosts.map((host) => host.name).join(', ')}.`);
}

export async function recipeOf(host: Host | undefined): Promise<LogonRecipe> {
  if (host && !host.logon)
    throw new Error(`The host "${host.name}" has no "logon" in its config, to say how to log on.`);
  return host?.logon ?? (await import('@greenroom/practice-host')).PRACTICE_RECIPE;
}

export async function destinationOf(options: DestinationOptions, termid: string, host?: Host): Promise<Destination> {
  const { connect: address, lu = termid, model = host?.model?.toString(), codePage = host?.codePage } = options;
  const shape = { lu, model, codePage, ...switchesOf(options, host) };
  const wantsTls = asksForTls(options);
  if (address !== undefined) {
    if (host?.tls && !wantsTls && !/^(wss?:\/\/|L:)/i.test(address)) {
      throw new Error(`The host "${host.name}" uses TLS, so --connect needs --tls.`);
    }
    return prepareConnection({ ...options, ...shape, connect: address });
  }
  if (wantsTls) throw new Error("The flags of TLS go with --connect. A config file's host has its own settings.");
  const terminal = new Terminal({ ...(await shapeOf(shape)), lu: lu.split(',') });
  if (host) {
    return withTrace(
      { terminal, open: () => connect(terminal, { ...host, label: `"${host.name}"` }) },
      host.name,
      options,
    );
  }
  const { port, close } = await (await import('@greenroom/practice-host')).startPracticeHost();
  return withTrace(
    { terminal, open: () => connect(terminal, { host: '127.0.0.1', port }), close },
    'practice',
    options,
  );
}
