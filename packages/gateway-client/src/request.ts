/** A request that got no good answer. The message is for the user. */
export class RequestError extends Error {
  /** Undefined where the server cannot be reached, or its answer broke off. */
  readonly status?: number;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}

export interface RequestOptions extends RequestInit {
  /** The media type that the answer must have. Without it, any but HTML will do. */
  readonly type?: string;
}

const hasType = (response: Response, type: string): boolean =>
  response.headers.get('content-type')?.startsWith(type) ?? false;

function whyUnreachable({ origin }: URL): string {
  const page = (globalThis as { location?: { origin: string } }).location?.origin ?? origin;
  if (page === origin) return `${origin} cannot be reached. Check your network and the server, then try again.`;
  // A browser does not tell a page whether it was the network, a proxy's sign-in or the rules of CORS.
  return `${origin} cannot be reached, wants you to sign in there first, or does not list ${page} among its origins.`;
}

/** The gateway gives its reason as a sentence of plain text. A proxy may not. */
async function whyRefused(response: Response): Promise<string> {
  if (hasType(response, 'text/plain')) return (await response.text()).trim();
  const next = response.status === 401 ? 'Reload the page to sign in' : 'Try again';
  return `The server answered with status ${response.status}. ${next}, or tell your administrator.`;
}

/** Gives a good answer whose body has arrived whole. Rejects with a `RequestError` for any other. */
export async function request(url: URL, { type, ...init }: RequestOptions = {}): Promise<Response> {
  let response: Response;
  try {
    response = await fetch(url, init);
    await response.clone().arrayBuffer();
  } catch {
    throw new RequestError(whyUnreachable(url));
  }
  if (!response.ok) throw new RequestError(await whyRefused(response), response.status);
  if (type ? hasType(response, type) : !hasType(response, 'text/html')) return response;
  // A static server may answer any address with its own index page.
  throw new RequestError(`There is nothing at ${url.href}.`, 404);
}
