import { isCSSRequest } from 'vite';
import type { HtmlTagDescriptor, Plugin, Rolldown } from 'vite';

/** Marks a component as a page that people arrive at, as in `<!-- @landing-page terminal -->`. */
const LANDING_PAGE = /<!-- @landing-page (\w+)/;
/** The chunk of what these two pages share: mainly xterm.js and the painter. */
const PRELOADED = 'demo-terminal';

/** A module and all that it imports statically. That includes every module that an imported index.ts exports from. */
function importsOf(id: string, graph: Rolldown.PluginContext): Set<string> {
  const found = new Set([id]);
  for (const each of found) graph.getModuleInfo(each)?.importedIds.forEach((imported) => found.add(imported));
  return found;
}

/**
 * Keeps the number of requests for a landing page low, however many features load on demand. Modules go into one chunk
 * for each combination of landing pages that needs them, and their styles into one sheet. The bundler splits the rest.
 */
export function firstLoad(): Plugin {
  const pages = new Map<string, string>();
  let needs: [page: string, modules: Set<string>][] = [];
  let entryNeeds = new Set<string>();

  function chunkOf(id: string): string | undefined {
    const users = needs.filter(([, modules]) => modules.has(id)).map(([page]) => page);
    const isForAll = users.length === needs.length || (users.length > 0 && isCSSRequest(id));
    return entryNeeds.has(id) || isForAll ? 'index' : users.sort().join('-') || undefined;
  }

  return {
    name: 'first-load',
    apply: 'build',
    applyToEnvironment: ({ name }) => name === 'client',
    transform: {
      order: 'pre',
      filter: { code: LANDING_PAGE },
      handler: (code, id) => void pages.set(LANDING_PAGE.exec(code)![1], id),
    },
    buildEnd(error): void {
      if (error) return;
      const entry = [...this.getModuleIds()].find((id) => id.endsWith('/index.html'))!;
      entryNeeds = importsOf(entry, this);
      needs = [...pages].map(([page, id]) => [page, importsOf(id, this)]);
    },
    outputOptions: (options) => ({
      ...options,
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf }] },
    }),
    // The download of the largest chunk then covers the round trips for the route's own chunks and its data.
    transformIndexHtml(_, { path, bundle = {} }): HtmlTagDescriptor[] {
      if (path !== '/index.html') return [];
      const chunk = Object.values(bundle).find((part) => part.type === 'chunk' && part.name === PRELOADED);
      if (!chunk) throw new Error(`No chunk is named ${PRELOADED}. Check the @landing-page comments.`);
      const attrs = { rel: 'modulepreload', crossorigin: true, href: `./${chunk.fileName}` };
      return [{ tag: 'link', attrs, injectTo: 'head' }];
    },
  };
}
