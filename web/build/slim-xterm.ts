import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import type { Plugin } from 'vite';

const PACKAGE = '@xterm/xterm';
const SOURCE = join(dirname(createRequire(import.meta.url).resolve(`${PACKAGE}/package.json`)), 'src');
const MODULE_ID = join(SOURCE, 'painter-only.js');
const RENDER_AT_ONCE = new URL('render-at-once.js', import.meta.url);

/** The parts of xterm.js that scroll, select, take keys, find links and talk to screen readers. We do those ourselves. */
const UNUSED_PARTS: Readonly<Record<string, string>> = {
  'browser/AccessibilityManager.ts': 'AccessibilityManager',
  'browser/Linkifier.ts': 'Linkifier',
  'browser/Viewport.ts': 'Viewport',
  'browser/decorations/BufferDecorationRenderer.ts': 'BufferDecorationRenderer',
  'browser/decorations/OverviewRulerRenderer.ts': 'OverviewRulerRenderer',
  'browser/input/CompositionHelper.ts': 'CompositionHelper',
  'browser/services/SelectionService.ts': 'SelectionService',
  'common/input/Keyboard.ts': 'evaluateKeyboardEvent',
};

/** Gives an object whose every method does nothing, and returns something that can be disposed of. */
const inertPart = (name: string): string =>
  `export function ${name}() { return new Proxy({}, { get: () => () => ({ dispose() {} }) }); }`;

async function bundle(): Promise<string> {
  const pending = new Map(Object.entries(UNUSED_PARTS).map(([file, name]) => [join(SOURCE, file), inertPart(name)]));
  pending.set(join(SOURCE, 'browser/RenderDebouncer.ts'), readFileSync(RENDER_AT_ONCE, 'utf8'));
  const { outputFiles } = await build({
    entryPoints: [join(SOURCE, 'browser/public/Terminal.ts')],
    bundle: true,
    format: 'esm',
    write: false,
    nodePaths: [SOURCE],
    // Private members get short names. xterm.js reaches none of them by a string.
    mangleProps: /^_[a-z]/,
    // The fit addon reads these two.
    reserveProps: /^_(core|renderService)$/,
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
    plugins: [
      {
        name: 'replaced-parts',
        setup: (builder) =>
          builder.onLoad({ filter: /\.ts$/ }, ({ path }) => {
            const contents = pending.get(path);
            return contents && pending.delete(path) ? { contents } : undefined;
          }),
      },
    ],
  });
  if (pending.size > 0) throw new Error(`xterm.js no longer has ${[...pending.keys()].join(', ')}.`);
  return outputFiles[0].text;
}

/**
 * Builds xterm.js from the source in its package, without what a painter never uses: the published bundle would take
 * over half of the page's size budget. This leans on its file layout, so package.json pins its version.
 */
export function slimXterm(): Plugin {
  let code: Promise<string> | undefined;
  return {
    name: 'slim-xterm',
    enforce: 'pre',
    resolveId: (id) => (id === PACKAGE ? MODULE_ID : undefined),
    load: (id) => (id === MODULE_ID ? (code ??= bundle()) : undefined),
  };
}
