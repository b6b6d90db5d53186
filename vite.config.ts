import { chmod } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { writeDeclarations } from './packages/cli/build/declarations.ts';
import { SELF_CONTAINED_TEMPLATE } from './packages/demo/src/self-contained.ts';
import { bundledDemos } from './web/build/bundled-demos.ts';
import { embedding } from './web/build/embedding.ts';
import { firstLoad } from './web/build/first-load.ts';
import { installable } from './web/build/installable.ts';
import { licenses } from './web/build/licenses.ts';
import { precompress } from './web/build/precompress.ts';
import { singleFile } from './web/build/single-file.ts';

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** A slow machine would otherwise print a table of timings at every `npm start`. */
const checks = { bundlerTimings: false };

/** What package.json exports for any runtime. Built with the command, they share one copy of the engine. */
const LIBRARIES = {
  tn3270: fromRoot('packages/tn3270/src/public.ts'),
  script: fromRoot('packages/script/src/public.ts'),
};

/** Built twice: its `#ati-platform` is one module in Node and another in the browser. */
const ati = fromRoot('packages/automation/src/public.ts');

/** Runs only in Node. */
const voice = fromRoot('packages/voice/src/public.ts');

/** For the builds that add files to the page's folder. */
const besidePage = { outDir: fromRoot('dist/web'), emptyOutDir: false, copyPublicDir: false, modulePreload: false };

export default defineConfig({
  root: fromRoot('web'),
  publicDir: fromRoot('public'),
  // Relative addresses let the page live under any sub-path.
  base: './',
  plugins: [
    svelte(),
    firstLoad(),
    embedding('elements'),
    bundledDemos(fromRoot('public/demos')),
    singleFile('selfContained', SELF_CONTAINED_TEMPLATE),
    installable([SELF_CONTAINED_TEMPLATE]),
    precompress(),
    licenses(fromRoot('dist/web/third-party-licenses.txt')),
  ],
  environments: {
    // Built first, because it empties the folder that also holds the page.
    ssr: {
      resolve: { noExternal: [/^@greenroom\//] },
      build: {
        outDir: fromRoot('dist'),
        emptyOutDir: true,
        copyPublicDir: false,
        target: 'node20',
        rolldownOptions: {
          checks,
          input: {
            cli: fromRoot('packages/cli/src/main.ts'),
            'inspect-thread': fromRoot('gateway/src/library/inspect-thread.ts'),
            ati,
            voice,
            ...LIBRARIES,
          },
          preserveEntrySignatures: 'strict',
          output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
        },
      },
    },
    // Nothing is inlined as a data: address, which a Content-Security-Policy would have to allow.
    client: {
      build: {
        outDir: fromRoot('dist/web'),
        emptyOutDir: false,
        assetsInlineLimit: 0,
        // A browser that cannot preload modules still loads them, so the others need not pay for a polyfill.
        modulePreload: {
          polyfill: false,
          // The names of all that the terminal's dialogs import would add to its first load. They mostly come from the
          // service worker, where a preload gains nothing.
          resolveDependencies: (_, files, { hostId }) => (/^assets\/terminal-/.test(hostId) ? [] : files),
        },
        rolldownOptions: { checks, input: fromRoot('web/index.html') },
      },
    },
    // Built apart from the page, because their styles go into shadow roots.
    elements: {
      consumer: 'client',
      build: {
        ...besidePage,
        assetsInlineLimit: 0,
        rolldownOptions: {
          checks,
          input: { frame: fromRoot('web/embed.html'), embed: fromRoot('web/src/shells/embed/index.ts') },
          // Portals name embed.js, so it has no hash.
          output: { entryFileNames: ({ name }) => (name === 'embed' ? 'embed.js' : 'assets/[name]-[hash].js') },
        },
      },
    },
    // Built apart from the page, whose chunks it would split and so make larger.
    browserAti: {
      consumer: 'client',
      build: {
        ...besidePage,
        rolldownOptions: {
          checks,
          input: { ati },
          preserveEntrySignatures: 'strict',
          output: { entryFileNames: '[name].js' },
        },
      },
    },
    // The player alone, with its fonts, for a demo that is shared as a file.
    selfContained: {
      consumer: 'client',
      build: {
        ...besidePage,
        assetsInlineLimit: Infinity,
        cssCodeSplit: false,
        rolldownOptions: {
          checks,
          input: fromRoot('web/src/shells/single-file/main.ts'),
          output: { codeSplitting: false },
        },
      },
    },
  },
  builder: {
    async buildApp(builder): Promise<void> {
      await builder.build(builder.environments.ssr);
      // npm sets this at an install, but a linked checkout is not installed again after a build.
      await chmod(fromRoot('dist/cli.js'), 0o755);
      await builder.build(builder.environments.elements);
      await builder.build(builder.environments.browserAti);
      await builder.build(builder.environments.selfContained);
      // After the single file, which the service worker keeps too.
      await builder.build(builder.environments.client);
      await writeDeclarations({
        entries: { ...LIBRARIES, ati, voice, embed: fromRoot('web/src/shells/embed/api.ts') },
        tsconfig: fromRoot('tsconfig.base.json'),
        outDir: fromRoot('dist'),
      });
    },
  },
});
