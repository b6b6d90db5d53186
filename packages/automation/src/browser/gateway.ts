import type { Terminal } from '@greenroom/tn3270';
import { closureOf, NORMAL_CLOSE, protocolsFor } from '../gateway-protocol.ts';
import { HostLink } from '../link.ts';

const TIMEOUT_MS = 15_000;

/** Attaches the terminal, or rejects with an error for the user. The first screen is yet to come. */
export function connectThroughGateway(terminal: Terminal, url: URL, token?: string): Promise<HostLink> {
  const label = `the gateway at ${url.host}`;
  const socket = new WebSocket(url, protocolsFor(token));
  socket.binaryType = 'arraybuffer';
  const channel = {
    send: (bytes: Uint8Array) => socket.send(bytes as Uint8Array<ArrayBuffer>),
    close: () => socket.close(NORMAL_CLOSE),
  };

  return new Promise((resolve, reject) => {
    let link: HostLink | undefined;
    const deadline = setTimeout(() => end(`There was no answer from ${label} in time.`), TIMEOUT_MS);
    function end(why: string): void {
      clearTimeout(deadline);
      link?.lose(why);
      reject(new Error(why));
      channel.close();
    }
    socket.onmessage = ({ data }) => {
      const closure = typeof data === 'string' && closureOf(data);
      if (closure) return end(closure);
      clearTimeout(deadline);
      resolve((link ??= new HostLink(terminal, channel)));
      if (typeof data !== 'string') link.receive(new Uint8Array(data));
    };
    // A page is not told why a WebSocket was refused.
    const refusal = `There is no way through ${label}. Check the host's name, the token, and that "origins" lists this page.`;
    socket.onclose = () => end(link ? `The link to ${label} broke.` : refusal);
  });
}
