import { demoLink } from '../../data/library/links.ts';
import type { DemoSource } from '../../data/library/links.ts';

export { demoLink };

export type Route =
  | { readonly page: 'home' }
  | { readonly page: 'admin' }
  | { readonly page: 'signed-out' }
  | { readonly page: 'host'; readonly name: string; readonly options: URLSearchParams }
  | { readonly page: 'demo'; readonly source: DemoSource; readonly screen: number; readonly options: URLSearchParams }
  /** With no ID, a new note. */
  | { readonly page: 'edit'; readonly id?: string; readonly screen: number }
  | { readonly page: 'setup'; readonly options: URLSearchParams }
  /** `?draft=ID` or `?demo=NAME` chooses that script. */
  | { readonly page: 'multichange'; readonly options: URLSearchParams }
  /** The editor, read-only: `?browse` on the link of a draft or a demo. */
  | { readonly page: 'browse'; readonly source: DemoSource }
  | { readonly page: 'unknown' };

function segmentsOf(path: string): string[] | undefined {
  try {
    return path.split('/').filter(Boolean).map(decodeURIComponent);
  } catch {
    return undefined;
  }
}

function sourceOf(page: string, name: string, revision: string | null): DemoSource | undefined {
  if (page === 'draft') return { kind: 'draft', id: name };
  if (page === 'play') return { kind: 'link', payload: name };
  if (page !== 'demo' || (revision !== null && !/^[1-9]\d*$/.test(revision))) return undefined;
  return { kind: 'named', name, revision: revision ? Number(revision) : undefined };
}

/** Routes live in the fragment, so that the page works on any static server and under any sub-path. */
export function parseRoute(fragment: string): Route {
  const [path, ...query] = fragment.replace(/^#/, '').split('?');
  const segments = segmentsOf(path);
  if (!segments) return { page: 'unknown' };
  const [page, name, screen = '1'] = segments;
  const options = new URLSearchParams(query.join('?'));
  const validScreen = segments.length <= 3 && /^\d+$/.test(screen);
  if (segments.length === 0) return { page: 'home' };
  if (fragment === SIGNED_OUT_LINK) return { page: 'signed-out' };
  if (page === 'admin' && segments.length === 1) return { page };
  if (page === 'host' && segments.length === 2) return { page, name, options };

  if (page === 'edit' && validScreen) return { page, id: name, screen: Number(screen) };
  if ((page === 'setup' || page === 'multichange') && segments.length === 1) return { page, options };
  const source = name && sourceOf(page, name, options.get('revision'));
  if (!source || !validScreen) return { page: 'unknown' };
  if (options.has('browse')) return { page: 'browse', source };
  options.delete('revision');
  return { page: 'demo', source, screen: Number(screen), options };
}

export const HOME_LINK = '#/';
export const SIGNED_OUT_LINK = '#/signed-out';
export const ADMIN_LINK = '#/admin';
export const SETUP_LINK = '#/setup';

export const MULTICHANGE_LINK = '#/multichange';

export const hostLink = (name: string, query = ''): string =>
  `#/host/${encodeURIComponent(name)}${query && `?${query}`}`;

export const editLink = (id?: string, screen = 1): string =>
  id ? `#/edit/${encodeURIComponent(id)}${screen > 1 ? `/${screen}` : ''}` : '#/edit';

export const browseLink = (source: DemoSource): string => demoLink(source, 1, new URLSearchParams({ browse: 'on' }));

export function multiChangeLink(source?: DemoSource): string {
  if (!source || source.kind === 'link') return MULTICHANGE_LINK;
  return `${MULTICHANGE_LINK}?${new URLSearchParams(source.kind === 'draft' ? { draft: source.id } : { demo: source.name })}`;
}

export const setupLink = (options: URLSearchParams): string => (options.size ? `${SETUP_LINK}?${options}` : SETUP_LINK);
