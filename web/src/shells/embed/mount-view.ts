import cyrillic from '@fontsource-variable/ibm-plex-sans/files/ibm-plex-sans-cyrillic-wght-normal.woff2';
import extended from '@fontsource-variable/ibm-plex-sans/files/ibm-plex-sans-latin-ext-wght-normal.woff2';
import latin from '@fontsource-variable/ibm-plex-sans/files/ibm-plex-sans-latin-wght-normal.woff2';
import { flushSync, mount, unmount } from 'svelte';
import type { Component } from 'svelte';
import type { ViewContext } from './view.ts';

// A shadow root cannot declare fonts. They go to the document, under a name that no portal uses.
for (const [url, unicodeRange] of [
  [cyrillic, 'U+400-45F, U+490-491, U+2116'],
  [extended, 'U+100-2FF'],
  [latin, 'U+0-FF, U+131, U+152-153, U+2000-206F, U+20AC, U+2122, U+2191, U+2193, U+2212'],
]) {
  const descriptors = { weight: '100 700', unicodeRange, display: 'swap' } as const;
  document.fonts.add(new FontFace('Greenroom Sans', `url("${url}")`, descriptors));
}

/** Mounts a component until the signal aborts. */
export function mountView<Props extends object, Exports extends object>(
  { target, signal }: Pick<ViewContext, 'target' | 'signal'>,
  component: Component<Props, Exports>,
  props: Props,
): Exports {
  signal.throwIfAborted();
  // A component that takes the focus as it mounts must not take it from the portal.
  target.inert = true;
  const shown = mount(component, { target, props });
  signal.addEventListener('abort', () => void unmount(shown));
  flushSync();
  target.inert = false;
  return shown;
}
