import type { ChoiceChange, OwnChoices } from '@greenroom/profile';
import type { DemoList, HostList, LibraryEntry, LogonInfo, NameInfo, SignInStatus, SignOutResult } from './protocol.ts';
import { request, RequestError } from './request.ts';
import type { RequestOptions } from './request.ts';
import type { SignInPrompt } from './sign-in.ts';
import { checkedToken } from './token.ts';
import type { TokenSource } from './token.ts';

export interface GatewayOptions extends Pick<RequestInit, 'credentials' | 'signal'> {
  /** The address of the gateway's page. */
  readonly base: string | URL;
  /** It goes to the gateway and to no other address. */
  readonly token?: TokenSource;
  /** A request that is refused with 401 waits for this, and is then made once more. */
  readonly signIn?: SignInPrompt;
  /** Called after each request, with whether it was refused with 401 or 403. */
  readonly onAccess?: (isRefused: boolean) => void;
}

type Query = Record<string, string | number | undefined>;

function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]): [string, string][] =>
    value ? [[name, String(value)]] : [],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

const demoPath = (name: string, query: Query = {}): string => withQuery(`api/demos/${encodeURIComponent(name)}`, query);

/** A gateway's addresses and its HTTP API. Each request rejects with a `RequestError`. */
export class GatewayClient {
  readonly #options: GatewayOptions;

  constructor(options: GatewayOptions) {
    this.#options = options;
  }

  /** The `url` of a `GatewayConnection` to this host. */
  socketUrl(host: string, task?: string): string {
    const path = withQuery(`ws/${encodeURIComponent(host)}`, { task });
    return new URL(path, this.#options.base).href.replace(/^http/, 'ws');
  }

  async hosts(): Promise<HostList> {
    const list = await this.#json<HostList>('api/hosts');
    if (!Array.isArray(list?.hosts)) throw new RequestError('The answer is not a list of hosts.', 404);
    return list;
  }

  signInStatus(): Promise<SignInStatus> {
    return this.#json('api/sign-in');
  }

  signOut(): Promise<SignOutResult> {
    return this.#json('auth/sign-out', { method: 'POST' });
  }

  logon<Recipe>(host: string, task?: string): Promise<LogonInfo<Recipe>> {
    return this.#json(withQuery(`api/logon/${encodeURIComponent(host)}`, { task }));
  }

  /** It is refused unless `user` is the one who is signed in. */
  changeOwn(user: string, changes: readonly ChoiceChange[]): Promise<OwnChoices> {
    return this.#json('api/own', { method: 'PATCH', body: JSON.stringify({ user, changes }) });
  }

  /** The script of a macro in the caller's profile. */
  async macro(host: string, id: string): Promise<Uint8Array> {
    return new Uint8Array(await (await this.#request(`api/macros/${host}/${id}`)).arrayBuffer());
  }

  demos(): Promise<DemoList> {
    return this.#json('api/demos');
  }

  demo(name: string): Promise<NameInfo> {
    return this.#json(demoPath(name));
  }

  /** `base` is the revision that this one follows, and is left out for a new demo. */
  saveDemo(name: string, text: string, base?: number): Promise<LibraryEntry> {
    return this.#json(demoPath(name, { base }), { method: 'PUT', body: text });
  }

  /** Deletes all revisions if `base` is still the newest, or only those `before` a revision. */
  deleteDemo(name: string, which: { base: number } | { before: number }): Promise<NameInfo> {
    return this.#json(demoPath(name, which), { method: 'DELETE' });
  }

  /** The bundled demos have the same address as the library's, so this also works on a static server. */
  async script(name: string, revision?: number | string): Promise<{ bytes: Uint8Array; revision?: number }> {
    const response = await this.#request(withQuery(`demos/${encodeURIComponent(name)}.script`, { revision }));
    const bytes = new Uint8Array(await response.arrayBuffer());
    return { bytes, revision: Number(response.headers.get('greenroom-revision')) || undefined };
  }

  /** For a route under `api/` whose few users bring their own types, so that not every page loads them. */
  api<Answer>(path: string, options?: Pick<RequestOptions, 'method' | 'body'>): Promise<Answer> {
    return this.#json(`api/${path}`, options);
  }

  async #json<Answer>(path: string, options?: RequestOptions): Promise<Answer> {
    return (await this.#request(path, { ...options, type: 'application/json' })).json() as Promise<Answer>;
  }

  #request(path: string, options?: RequestOptions): Promise<Response> {
    return this.#requestOnce(path, options).catch(async (error: RequestError) => {
      if (error.status === 401 && (await this.#options.signIn?.ask())) return this.#requestOnce(path, options);
      throw error;
    });
  }

  async #requestOnce(path: string, options?: RequestOptions): Promise<Response> {
    const { base, token, credentials, signal, onAccess } = this.#options;
    const bearer = checkedToken(await token?.());
    const headers = bearer ? { Authorization: `Bearer ${bearer}` } : undefined;
    let status: number | undefined;
    try {
      return await request(new URL(path, base), { ...options, credentials, signal, headers });
    } catch (error) {
      status = (error as RequestError).status;
      throw error;
    } finally {
      onAccess?.(status === 401 || status === 403);
    }
  }
}
