/** The token that a portal gave this tab, and the requests that carry it. */

const storageKey = (): string => `greenroom.token:${location.pathname}`;
const IN_FRAGMENT = /([?&])token=([\w.-]*)[^&]*(&|$)/;

let token: string | undefined;
let refused = false;

export function currentToken(): string | undefined {
  try {
    token ??= sessionStorage.getItem(storageKey()) ?? undefined;
  } catch {
    // Without storage, the token lasts until a reload.
  }
  return token || undefined;
}

/** Whether the gateway's last answer was one that another token could change. */
export const needsSignIn = (): boolean => refused;

/** For a good answer that lacks what the user came for. */
export function noteRefusal(): void {
  refused = true;
}

/** Moves `?token=` out of the fragment, where a bookmark or a copied link would keep it. Says whether it was there. */
export function takeToken(): boolean {
  const [found, before, value, after] = IN_FRAGMENT.exec(location.hash) ?? [];
  if (!found) return false;
  token = value;
  history.replaceState(history.state, '', location.hash.replace(found, after && before));
  try {
    sessionStorage.setItem(storageKey(), value);
  } catch {
    // As above.
  }
  return true;
}

/** Undefined where the server cannot be reached, or its answer breaks off. */
export async function fetchWhole(address: string | URL, request?: RequestInit): Promise<Response | undefined> {
  try {
    const response = await fetch(address, request);
    await response.clone().arrayBuffer();
    return response;
  } catch {
    return undefined;
  }
}

export async function fetchSignedIn(address: string, request?: RequestInit): Promise<Response | undefined> {
  const bearer = currentToken();
  const headers = bearer ? { Authorization: `Bearer ${bearer}` } : undefined;
  const response = await fetchWhole(address, { ...request, headers });
  refused = response?.status === 401 || response?.status === 403;
  return response;
}

export const hasType = (response: Response, type: string): boolean =>
  response.headers.get('content-type')?.startsWith(type) ?? false;

/** The gateway refuses in a sentence. A proxy may not. */
export async function reasonOf(response: Response): Promise<string> {
  if (hasType(response, 'text/plain')) return (await response.text()).trim();
  const next = response.status === 401 ? 'Reload the page to sign in' : 'Try again';
  return `The server answered with status ${response.status}. ${next}, or tell whoever runs the gateway.`;
}
