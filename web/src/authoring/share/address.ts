import { demoLink } from '../../data/library/links.ts';
import type { DemoSource } from '../../data/library/links.ts';

/** How a shared demo begins. */
export interface StartOptions {
  readonly screen: number;
  readonly options: URLSearchParams;
}

/** A link that works from outside this page. */
export function addressOf(source: DemoSource, startOptions?: StartOptions): string {
  return `${location.origin}${location.pathname}${demoLink(source, startOptions?.screen, startOptions?.options)}`;
}

export const isOwnMachine = (): boolean => /^(?:(?:.*\.)?localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
