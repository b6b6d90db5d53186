/** Where a demo's script is kept. */
export type DemoSource =
  /** In the library, or else bundled with the page. Without a revision, the newest. */
  | { readonly kind: 'named'; readonly name: string; readonly revision?: number }
  /** In this browser. */
  | { readonly kind: 'draft'; readonly id: string }
  /** In the link itself. */
  | { readonly kind: 'link'; readonly payload: string };

function pathOf(source: DemoSource): string {
  if (source.kind === 'link') return `play/${encodeURIComponent(source.payload)}`;
  return source.kind === 'draft' ? `draft/${encodeURIComponent(source.id)}` : `demo/${encodeURIComponent(source.name)}`;
}

/** The fragment that plays a demo from this screen on. */
export function demoLink(source: DemoSource, screen = 1, options?: URLSearchParams): string {
  const query = new URLSearchParams(options);
  if (source.kind === 'named' && source.revision) query.set('revision', String(source.revision));
  return `#/${pathOf(source)}${screen > 1 ? `/${screen}` : ''}${query.size > 0 ? `?${query}` : ''}`;
}
