// A gateway opens the WebSocket before it tries the host. So a client is connected at the first message that is no closure.

export const NORMAL_CLOSE = 1000;

export const protocolsFor = (token?: string): string[] => (token ? ['greenroom', `bearer.${token}`] : []);

/** The gateway's words from a `closed` message. The other control messages are for a client that resumes. */
export function closureOf(text: string): string | undefined {
  try {
    const { type, message } = JSON.parse(text);
    return type === 'closed' ? String(message) : undefined;
  } catch {
    return undefined;
  }
}
