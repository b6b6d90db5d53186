// A gateway opens the WebSocket before it tries the host. So a client is connected at the first message that is no closure.

export const NORMAL_CLOSE = 1000;

/** A token may still have the line end of its file. */
export function protocolsFor(given = ''): string[] {
  const token = given.trim();
  // A WebSocket's own complaint would quote the token, or not say what is wrong.
  if (!/^[\w.~+-]*$/.test(token)) throw new Error('The token has a character that no JWT has.');
  return token ? ['greenroom', `bearer.${token}`] : [];
}

/** The gateway's words from a `closed` message. The other control messages are for a client that resumes. */
export function closureOf(text: string): string | undefined {
  try {
    const { type, message } = JSON.parse(text);
    return type === 'closed' ? String(message) : undefined;
  } catch {
    return undefined;
  }
}
