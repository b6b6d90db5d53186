/** Asked before each request, so that it can give a fresh token. */
export type TokenSource = () => string | undefined | Promise<string | undefined>;

export class BadToken extends Error {}

/** Without the line end that a token from a file may have. Empty where there is none. */
export function checkedToken(given?: string): string {
  const token = given?.trim() ?? '';
  // A WebSocket's own error would quote the token, or not say what is wrong.
  if (!/^[\w.~+-]*$/.test(token)) throw new BadToken('The token has a character that no JWT has.');
  return token;
}
