import { GatewayConnection } from '@greenroom/gateway-client';
import type { ConnectionOptions } from '@greenroom/gateway-client';
import type { Terminal } from '@greenroom/tn3270';
import { sessionOf } from '@greenroom/tn3270/internal';
import { HostLink } from './link.ts';
import type { FlowFactory } from './link.ts';

interface GatewayOptions extends Pick<ConnectionOptions, 'url' | 'openSocket'> {
  readonly token?: string;
  readonly timeoutMs?: number;
  /** The socket's own error, where the platform tells of it. */
  readonly socketError?: () => string | undefined;
  readonly createFlow?: FlowFactory;
}

/** Names a gateway without the parts of its address that may hold a secret. */
export const gatewayLabel = (url: string): string => `the gateway at ${new URL(url).host}`;

/** Attaches the terminal, or rejects with an error for the user. The first screen is yet to come. */
export function connectThroughGateway(terminal: Terminal, options: GatewayOptions): Promise<HostLink> {
  const { url, openSocket, token, timeoutMs = 15_000, socketError, createFlow } = options;
  const label = gatewayLabel(url);
  const linkFaults: Record<string, string> = {
    'gateway-lost': `The link to ${label} broke.`,
    // A page is not told why a WebSocket was refused.
    'gateway-unreachable': `The connection to ${label} failed. Check the host's name, the token, and that "origins" lists this page.`,
  };
  const connection = new GatewayConnection({ url, openSocket, token: () => token, resumable: false });

  return new Promise((resolve, reject) => {
    let link: HostLink | undefined;
    const deadline = setTimeout(() => {
      connection.close();
      reject(new Error(`There was no answer from ${label} in time.`));
    }, timeoutMs);
    connection.on('connected', (message) => {
      clearTimeout(deadline);
      try {
        sessionOf(terminal).setSwitches(message?.type === 'connected' ? message.switches : undefined);
      } catch (error) {
        connection.close();
        return reject(error);
      }
      resolve((link = new HostLink(terminal, connection, createFlow)));
    });
    connection.on('received', (bytes) => link?.receive(bytes));
    connection.on('closed', ({ cause, message }) => {
      const why = Object.hasOwn(linkFaults, cause) ? (socketError?.() ?? linkFaults[cause]) : message;
      clearTimeout(deadline);
      link?.lose(why);
      reject(new Error(why));
    });
  });
}
