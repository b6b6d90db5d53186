import type { Message } from './protocol.ts';

const ANSWER_MS = 3000;

/** Gives nothing if the other side is silent, as a page is while it starts or sleeps. */
export function askVersion(other: {
  postMessage(message: Message, ports: MessagePort[]): void;
}): Promise<string | undefined> {
  const { port1, port2 } = new MessageChannel();
  return new Promise<string | undefined>((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    setTimeout(resolve, ANSWER_MS);
    other.postMessage('version', [port2]);
  }).finally(() => port1.close());
}
