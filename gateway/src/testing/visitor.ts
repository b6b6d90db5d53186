import { once } from 'node:events';
import { request } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { text } from 'node:stream/consumers';

interface VisitOptions {
  method?: string;
  headers?: Record<string, string>;
  body?: string;
}

/** As much of a browser as a sign-in needs: it keeps cookies by host name, and follows no redirect by itself. */
export class Visitor {
  readonly #jars = new Map<string, Map<string, string>>();
  readonly #ca?: string;

  constructor(ca?: string) {
    this.#ca = ca;
  }

  jar(hostname = '127.0.0.1'): Map<string, string> {
    if (!this.#jars.has(hostname)) this.#jars.set(hostname, new Map());
    return this.#jars.get(hostname);
  }

  cookie(hostname?: string): string {
    return [...this.jar(hostname)].map((pair) => pair.join('=')).join('; ');
  }

  async visit(address: string, { method, headers, body }: VisitOptions = {}) {
    const url = new URL(address);
    const options = { method, ca: this.#ca, agent: false, headers: { cookie: this.cookie(url.hostname), ...headers } };
    const [response] = await once(
      (url.protocol === 'https:' ? httpsRequest : request)(url, options).end(body),
      'response',
    );
    for (const line of response.headers['set-cookie'] ?? []) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) this.jar(url.hostname).set(name, value);
      else this.jar(url.hostname).delete(name);
    }
    const next = response.headers.location && new URL(response.headers.location, url).href;
    return { status: response.statusCode, headers: response.headers, body: await text(response), next };
  }

  /** Goes from a gateway through the provider as this user, and stops at the callback's address. */
  async callbackFor(gatewayUrl: string, user: string, query = ''): Promise<string> {
    this.jar('127.0.0.7').clear();
    let address = `${gatewayUrl}auth/sign-in${query}`;
    while (!address.includes('/auth/callback?')) {
      const form = address.includes('/interaction/') ? { method: 'POST', body: `user=${user}` } : {};
      const { next, status, body } = await this.visit(address, form);
      if (!next) throw new Error(`${status}: ${body}`);
      address = next;
    }
    return address;
  }

  async signIn(gatewayUrl: string, user: string) {
    return this.visit(await this.callbackFor(gatewayUrl, user));
  }

  async status(gatewayUrl: string, options?: VisitOptions) {
    return JSON.parse((await this.visit(`${gatewayUrl}api/sign-in`, options)).body);
  }

  signOut(gatewayUrl: string) {
    return this.visit(`${gatewayUrl}auth/sign-out`, {
      method: 'POST',
      headers: { origin: new URL(gatewayUrl).origin },
    });
  }
}
