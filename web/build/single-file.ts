import { createHash } from 'node:crypto';
import type { Plugin } from 'vite';
import { licensesOf } from './licenses.ts';

/** Inside a script element these two change how HTML is parsed. Code has them only in strings and patterns. */
const inlineCode = (code: string): string => code.replace(/<(?=\/script|!--)/gi, '\\x3C');

function pageOf(code: string, style: string, licenses: string): string {
  const hash = createHash('sha256').update(code).digest('base64');
  // With this policy, the browser lets the file make no request and run no code but the player's.
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; font-src data:; img-src data: blob:`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Greenroom demo</title>
<link rel="icon" href="data:,">
<script id="demo" type="application/json"></script>
<style>${style}</style>
</head>
<body>
<noscript>This demo needs JavaScript. Save the file, then open it in a browser.</noscript>
<script type="module">${code}</script>
<script id="licenses" type="text/plain">
${inlineCode(licenses)}</script>
</body>
</html>
`;
}

/** Turns all that an environment builds into one HTML file: the template that `selfContainedPage` fills. */
export function singleFile(environment: string, fileName: string): Plugin {
  return {
    name: 'single-file',
    enforce: 'post',
    applyToEnvironment: ({ name }) => name === environment,
    generateBundle: {
      // Vite fills in its marker at each import() in this same hook, and the code does not run before that.
      order: 'post',
      handler(_, bundle): void {
        let code = '';
        let style = '';
        for (const [name, part] of Object.entries(bundle)) {
          if (part.type === 'chunk' && part.isEntry) code = inlineCode(part.code);
          else if (part.type === 'asset' && name.endsWith('.css')) style += Buffer.from(part.source).toString();
          else this.error(`${name} cannot be part of a single file.`);
          delete bundle[name];
        }
        this.emitFile({ type: 'asset', fileName, source: pageOf(code, style, licensesOf(this.getModuleIds())) });
      },
    },
  };
}
