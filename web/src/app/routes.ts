export type Route =
  | { readonly page: 'home' }
  | { readonly page: 'host'; readonly name: string; readonly options: URLSearchParams }
  | { readonly page: 'demo'; readonly name: string; readonly screen: number }
  | { readonly page: 'unknown' };

function segmentsOf(path: string): string[] | undefined {
  try {
    return path.split('/').filter(Boolean).map(decodeURIComponent);
  } catch {
    return undefined;
  }
}

/** Routes live in the fragment, so that the page works on any static server and under any sub-path. */
export function parseRoute(fragment: string): Route {
  const [path, ...query] = fragment.replace(/^#/, '').split('?');
  const segments = segmentsOf(path);
  if (!segments) return { page: 'unknown' };
  const [page, name, screen = '1'] = segments;
  if (segments.length === 0) return { page: 'home' };
  if (page === 'host' && segments.length === 2) return { page, name, options: new URLSearchParams(query.join('?')) };
  if (page === 'demo' && name && segments.length <= 3 && /^\d+$/.test(screen)) {
    return { page, name, screen: Number(screen) };
  }
  return { page: 'unknown' };
}

export const HOME_LINK = '#/';

export const hostLink = (name: string): string => `#/host/${encodeURIComponent(name)}`;

export const demoLink = (name: string, screen = 1): string =>
  `#/demo/${encodeURIComponent(name)}${screen > 1 ? `/${screen}` : ''}`;
