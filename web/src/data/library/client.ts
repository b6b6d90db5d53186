/** The demo library of the gateway that served this page. */
import type { DemoList, LibraryEntry, NameInfo } from '@greenroom/gateway-client/protocol';
import { Problem } from '../../ui/problem.ts';
import { fetchSignedIn, hasType, reasonOf } from '../gateway/sign-in.ts';

/** Someone else has saved or deleted the demo first. Nothing was changed. */
export class Conflict extends Problem {}

/** The page comes from plain static hosting. */
export class NoLibrary extends Problem {
  constructor() {
    super('This site has no library', 'Short links need the gateway that “greenroom serve” runs.');
  }
}

const addressOf = (name: string): string => `api/demos/${encodeURIComponent(name)}`;

async function call<Answer>(address: string, failure: string, request?: RequestInit): Promise<Answer> {
  const response = await fetchSignedIn(address, request);
  if (!response) {
    throw new Problem(failure, 'The gateway cannot be reached. Check your network and that it runs, then try again.');
  }
  if (response.ok && hasType(response, 'application/json')) return response.json();
  // A static server answers with 404, or with its own index page.
  if (!request && (response.ok || response.status === 404)) throw new NoLibrary();
  throw new (response.status === 409 ? Conflict : Problem)(failure, await reasonOf(response));
}

export async function listLibrary(): Promise<LibraryEntry[]> {
  return (await call<DemoList>('api/demos', 'The library did not load')).demos;
}

export const lookUpName = (name: string): Promise<NameInfo> => call(addressOf(name), 'The library did not answer');

/** `base` is the revision that this one follows, and is left out for a new demo. Rejects with a `Conflict`. */
export const saveToLibrary = (name: string, text: string, base?: number): Promise<LibraryEntry> =>
  call(`${addressOf(name)}${base ? `?base=${base}` : ''}`, 'The demo was not saved', { method: 'PUT', body: text });

/** Deletes a demo with all its revisions, provided that `base` is still the newest. */
export const deleteFromLibrary = (name: string, base: number): Promise<NameInfo> =>
  call(`${addressOf(name)}?base=${base}`, 'The demo was not deleted', { method: 'DELETE' });

export const deleteRevisionsBefore = (name: string, revision: number): Promise<NameInfo> =>
  call(`${addressOf(name)}?before=${revision}`, 'The revisions were not deleted', { method: 'DELETE' });

/** A gateway answers for its library and the bundled demos at the same address, so this works without one too. */
export async function fetchScript(name: string, revision?: number): Promise<{ bytes: Uint8Array; revision?: number }> {
  const address = `demos/${encodeURIComponent(name)}.script${revision ? `?revision=${revision}` : ''}`;
  const response = await fetchSignedIn(address);
  if (response?.status === 404 || (response?.ok && hasType(response, 'text/html'))) {
    const missing = `${revision ? `revision ${revision} of a ` : ''}demo named “${name}”`;
    throw new Problem(
      'There is no such demo',
      `This site has no ${missing}. Check the link: it may have been deleted.`,
    );
  }
  if (response && !response.ok) throw new Problem('The demo did not load', await reasonOf(response));
  const bytes = await response?.arrayBuffer().catch(() => undefined);
  if (!bytes) throw new Problem('The demo did not load', 'Check your network and the server, then try again.');
  return { bytes: new Uint8Array(bytes), revision: Number(response?.headers.get('greenroom-revision')) || undefined };
}
