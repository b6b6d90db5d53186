import { connect } from '@greenroom/automation/node';
import type { HostLink, HostTarget } from '@greenroom/automation/node';
import { switchesOf, Terminal } from '@greenroom/tn3270';
import type { TerminalOptions } from '@greenroom/tn3270';
import type { ConnectionOptions } from './connection-options.ts';
import { terminalOptionsOf } from './s3270/settings.ts';
import { parseTarget, tlsOf } from './s3270/target.ts';

const resourcesOf = (values: Record<string, string | undefined>): Map<string, string> =>
  new Map(Object.entries(values).filter((entry): entry is [string, string] => entry[1] !== undefined));

/** Any flag of TLS turns it on, so that forgetting --tls never sends a password unencrypted. */
export const asksForTls = ({ tls, starttls, ca, cert, key, ciphers, insecure }: Partial<ConnectionOptions>): boolean =>
  Boolean(tls || starttls || ca || cert || key || ciphers || insecure);

function targetOf(options: ConnectionOptions): { target: HostTarget; identity?: TerminalOptions } {
  const { connect: address, starttls, ca, cert, key, ciphers, insecure } = options;
  const resources = resourcesOf({ cafile: ca, certfile: cert, keyfile: key, verifyhostcert: String(!insecure) });
  const wantsTls = asksForTls(options);
  if (/^wss?:\/\//i.test(address)) {
    if (wantsTls && /^ws:/i.test(address)) throw new Error('A ws:// address has no TLS. Write wss://.');
    return { target: { url: address, token: process.env.GREENROOM_TOKEN, tls: tlsOf(resources, true, undefined) } };
  }
  const { socket, identity } = parseTarget(wantsTls ? `L:${address.trim()}` : address, resources);
  return {
    target: { ...socket, tls: socket.tls && { ...socket.tls, startTls: starttls || socket.tls.startTls, ciphers } },
    identity,
  };
}

export async function shapeOf(options: Partial<ConnectionOptions>): Promise<TerminalOptions> {
  const { model = '2', codePage = '037' } = options;
  const [, rows, columns] = (/^(\d+)x(\d+)$/i.exec(model) ?? []).map(Number);
  const named = await terminalOptionsOf(resourcesOf({ model: rows ? '2' : model, codepage: codePage }));
  return { ...named, ...switchesOf(options), ...(rows ? { dynamicSize: { rows, columns } } : {}) };
}

export interface PreparedConnection {
  readonly terminal: Terminal;
  open(timeoutMs?: number): Promise<HostLink>;
}

/** Starts the trace that --trace asks for, if any. */
export async function withTrace<Prepared extends PreparedConnection>(
  prepared: Prepared,
  host: string,
  { trace }: Pick<ConnectionOptions, 'trace'>,
): Promise<Prepared> {
  if (trace === undefined) return prepared;
  const { traceConnections } = await import('./trace/connection.ts');
  return { ...prepared, open: traceConnections(trace, prepared.terminal, host, prepared.open) };
}

/** Checks the flags and makes the terminal. Nothing is opened until `open` is called. */
export async function prepareConnection(options: ConnectionOptions): Promise<PreparedConnection> {
  const { target, identity } = targetOf(options);
  const lu = options.lu?.split(',') ?? identity?.lu;
  const terminal = new Terminal({ ...identity, ...(await shapeOf(options)), lu });
  const open = (timeoutMs?: number): Promise<HostLink> => connect(terminal, { ...target, timeoutMs });
  return withTrace({ terminal, open }, options.connect, options);
}
