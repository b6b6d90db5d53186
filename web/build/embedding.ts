import { fileURLToPath } from 'node:url';
import type { Plugin, Rolldown } from 'vite';

const PRELOAD_HELPER = '\0vite/preload-helper.js';
const PRELOAD_EXPORT = 'export const __vitePreload =';
const PRELOADING = fileURLToPath(new URL('../src/shells/embed/preloading.ts', import.meta.url));
const PLACEHOLDER = /(["'`])__COMPONENT_STYLES__\1/;

/** The styles of a chunk and of all that it may load, each after those of what it imports. */
function stylesBelow(start: Rolldown.OutputChunk, bundle: Rolldown.OutputBundle): string {
  const seen = new Set<string>();
  const sheets = new Set<string>();
  function visit(name: string): void {
    const chunk = bundle[name];
    if (seen.has(name) || chunk?.type !== 'chunk') return;
    seen.add(name);
    chunk.imports.forEach(visit);
    chunk.viteMetadata?.importedCss.forEach((sheet) => sheets.add(sheet));
    chunk.dynamicImports.forEach(visit);
  }
  visit(start.fileName);
  return [...sheets].map((name) => Buffer.from((bundle[name] as Rolldown.OutputAsset).source).toString()).join('');
}

/**
 * Lets the elements share their chunks with the page. Vite links a chunk's styles into the document, where they would
 * restyle a portal and miss our shadow roots. So the elements turn that off, and get those styles as a string.
 */
export function embedding(): Plugin {
  return {
    name: 'embedding',
    applyToEnvironment: ({ name }) => name === 'client',
    transform: {
      filter: { id: /vite\/preload-helper\.js$/ },
      handler(code, id): string | undefined {
        if (id !== PRELOAD_HELPER) return undefined;
        if (!code.includes(PRELOAD_EXPORT)) this.error('Vite has changed its preload helper.');
        return `import { preloading } from ${JSON.stringify(PRELOADING)};
          ${code.replace(PRELOAD_EXPORT, 'const intoDocument =')};
          ${PRELOAD_EXPORT} (load, ...rest) => (preloading.on ? intoDocument(load, ...rest) : load());`;
      },
    },
    generateBundle: {
      order: 'post',
      handler(_, bundle): void {
        const chunk = Object.values(bundle).find((part) => part.type === 'chunk' && PLACEHOLDER.test(part.code));
        if (chunk?.type !== 'chunk') return this.error('No chunk has a place for the styles of the elements.');
        chunk.code = chunk.code.replace(PLACEHOLDER, () => JSON.stringify(stylesBelow(chunk, bundle)));
      },
    },
  };
}
