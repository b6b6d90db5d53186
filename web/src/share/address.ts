import { demoLink } from '../library/links.ts';
import type { DemoSource } from '../library/links.ts';

/** A link that works from outside this page. */
export function addressOf(source: DemoSource, screen = 1): string {
  return `${location.origin}${location.pathname}${demoLink(source, screen)}`;
}

export const isOwnMachine = (): boolean => /^(?:(?:.*\.)?localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
