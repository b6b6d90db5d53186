import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A script of one screen. */
export const scriptTitled = (title: string, padding = '') =>
  `<TITLE>${title}\n<OUTPUT>\n<S01>${title}\n</OUTPUT>\n${padding}`;

/** Calls the library of a gateway as its own page does. */
export function libraryAt({ url }: { url: string }, headers = {}) {
  async function call(path: string, method = 'GET', body?: string | Buffer) {
    const response = await fetch(url + path, { method, body, headers: { origin: new URL(url).origin, ...headers } });
    return { status: response.status, headers: response.headers, body: await response.text() };
  }
  return {
    call,
    save: (name: string, body: string | Buffer, base?: number) =>
      call(`api/demos/${name}${base ? `?base=${base}` : ''}`, 'PUT', body),
    read: (name: string, revision?: number) =>
      call(`demos/${encodeURIComponent(name)}.script${revision ? `?revision=${revision}` : ''}`),
    list: async () => JSON.parse((await call('api/demos')).body).demos,
    revisions: async (name: string): Promise<number[]> =>
      JSON.parse((await call(`api/demos/${name}`)).body).revisions.map(({ revision }) => revision),
  };
}

export const filesUnder = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));

export const allTextUnder = (folder: string) =>
  filesUnder(folder)
    .map((file) => readFileSync(file, 'utf8'))
    .join('');
