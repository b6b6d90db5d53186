import type { IncomingMessage, ServerResponse } from 'node:http';
import { hostNameOf } from '../access/sites.ts';
import type { SiteSettings } from '../access/sites.ts';
import { hashOf, isSecret } from './store.ts';

export interface AddressSettings extends SiteSettings {
  readonly basePath?: string;
}

/** An attempt is a sign-in that is at the provider. After a sign-out, the provider is told to ask who the user is. */
type Kind = 'sign-in' | 'attempt' | 'signed-out';

/** The address of the page, as the browser that sent this request knows it. The site check has passed its Host. */
export function pageAddress(request: IncomingMessage, settings: AddressSettings): URL {
  const { publicUrl = [], https, basePath = '/' } = settings;
  const urls = publicUrl.map((url) => new URL(url));
  const { host } = request.headers;
  return (
    urls.find((url) => url.host === host) ??
    urls.find((url) => url.hostname === hostNameOf(request)) ??
    urls[0] ??
    new URL(`${https ? 'https' : 'http'}://${host}${basePath}`)
  );
}

/** One request's cookies. Each secret has a cookie of its own, so that tabs which sign in at once overwrite nothing. */
export class Cookies {
  readonly #pairs: string[];
  readonly #prefix: string;
  readonly #attributes: string;

  constructor(request: IncomingMessage, { protocol, pathname }: URL) {
    const isSecure = protocol === 'https:';
    this.#pairs = (request.headers.cookie ?? '').split(';').map((pair) => pair.trim());
    // Browsers take a __Secure- cookie only over HTTPS, and a __Host- cookie also from no other host name.
    this.#prefix = `${isSecure ? (pathname === '/' ? '__Host-' : '__Secure-') : ''}greenroom-`;
    // Lax, since the way back from the provider starts on another site.
    this.#attributes = `Path=${pathname}; HttpOnly; SameSite=Lax${isSecure ? '; Secure' : ''}`;
  }

  has(kind: Kind): boolean {
    return this.#pairs.some((pair) => pair.startsWith(`${this.#prefix}${kind}.`));
  }

  /** Browsers send the oldest first. */
  secrets(kind: Kind): string[] {
    const own = this.#pairs.filter((pair) => pair.startsWith(`${this.#prefix}${kind}.`));
    return own.map((pair) => pair.slice(pair.indexOf('=') + 1)).filter(isSecret);
  }

  /** Without `seconds`, it lasts until the browser is closed. */
  set(response: ServerResponse, kind: Kind, secret: string, seconds?: number): void {
    const age = seconds === undefined ? '' : `; Max-Age=${seconds}`;
    const name = `${this.#prefix}${kind}.${hashOf(secret).slice(0, 8)}`;
    response.appendHeader('Set-Cookie', `${name}=${seconds === 0 ? '' : secret}; ${this.#attributes}${age}`);
  }

  remove(response: ServerResponse, kind: Kind, secrets = this.secrets(kind)): void {
    for (const secret of secrets) this.set(response, kind, secret, 0);
  }
}
