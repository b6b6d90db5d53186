import type { Plugin, Rolldown } from 'vite';

const PLACEHOLDER = /(["'`])__COMPONENT_STYLES__\1/;

/** The style sheets of a chunk and of all chunks that it may load. A chunk's sheets follow those of its imports. */
function sheetsOf(start: Rolldown.OutputChunk, bundle: Rolldown.OutputBundle): string[] {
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
  return [...sheets];
}

/**
 * Vite links a chunk's styles into the document, where they would restyle a portal and not reach our shadow roots.
 * This takes the style sheets out of the elements' build, and puts their text in place of the placeholder.
 */
export function embedding(environment: string): Plugin {
  return {
    name: 'embedding',
    applyToEnvironment: ({ name }) => name === environment,
    generateBundle(_, bundle): void {
      const chunks = Object.values(bundle).filter((part) => part.type === 'chunk');
      const target = chunks.find(({ code }) => PLACEHOLDER.test(code));
      if (!target) return this.error('No chunk has the placeholder for the styles of the elements.');
      let styles = '';
      for (const name of sheetsOf(target, bundle)) {
        styles += Buffer.from((bundle[name] as Rolldown.OutputAsset).source).toString();
        delete bundle[name];
      }
      target.code = target.code.replace(PLACEHOLDER, () => JSON.stringify(styles));
      for (const chunk of chunks) chunk.viteMetadata?.importedCss.clear();
    },
  };
}
