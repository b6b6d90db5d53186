// An ESLint rule that forbids import cycles. The published ones skip type-only imports, or cannot read Svelte files.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const isSource = (file) => /\.(ts|svelte)$/.test(file) && !/\.test\.ts$|[\\/]testing[\\/]/.test(file);
const DYNAMIC_IMPORT = /\bimport\('(\.[^']+)'\)/g;

/** By file, with its time of change, since an editor keeps this module loaded. */
const cache = new Map();

/** The source files that a file imports by a relative path. Type-only and dynamic imports count. */
function importsOf(file) {
  const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (cache.get(file)?.changed !== changed) {
    const text = readFileSync(file, 'utf8');
    const names = [
      ...ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName),
      // TypeScript's scanner can miss those in a component's markup.
      ...Array.from(text.matchAll(DYNAMIC_IMPORT), ([, name]) => name),
    ];
    const files = names.filter((name) => name.startsWith('.')).map((name) => resolve(dirname(file), name));
    cache.set(file, { changed, files: files.filter(isSource) });
  }
  return cache.get(file).files;
}

/** The shortest path from `from` to `to`, both included. */
function pathBetween(from, to, next) {
  const paths = new Map([[from, [from]]]);
  for (const [node, path] of paths) {
    if (node === to) return path;
    for (const other of next(node)) if (!paths.has(other)) paths.set(other, [...path, other]);
  }
  return undefined;
}

/** The file or folder directly in `parent` that holds `file`. */
const childOf = (parent, file) => join(parent, relative(parent, file).split(sep)[0]);
const isFolder = (path) => existsSync(path) && statSync(path).isDirectory();

/** The folders beside this one that any of its files imports from. */
function foldersImportedBy(folder) {
  const parent = dirname(folder);
  const files = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  const imported = files.filter(isSource).flatMap(importsOf);
  return new Set(imported.filter((file) => file.startsWith(parent + sep)).map((file) => childOf(parent, file)));
}

function folderCycle(importer, imported) {
  let parent = dirname(importer);
  while (!imported.startsWith(parent + sep)) parent = dirname(parent);
  const [from, to] = [childOf(parent, imported), childOf(parent, importer)];
  if (!isFolder(from) || !isFolder(to)) return undefined;
  return pathBetween(from, to, (folder) => [...foldersImportedBy(folder)].filter(isFolder));
}

export const importOrder = {
  meta: {
    schema: [
      {
        type: 'object',
        properties: {
          /** Folders that stand side by side may not import each other in a cycle either. */
          folders: { type: 'boolean' },
          /** Each of these folders may import only from those after it. */
          layers: { type: 'array', items: { type: 'string' } },
        },
      },
    ],
    messages: {
      cycle: 'This import makes a cycle: {{path}}.',
      upward: '{{from}} may not import from {{to}}: see docs/architecture.md.',
    },
  },
  create({ filename, cwd, options: [{ folders = false, layers = [] } = {}], report }) {
    const layerOf = (file) => layers.findIndex((layer) => file.startsWith(resolve(cwd, layer) + sep));

    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const imported = resolve(dirname(filename), source.value);
      const [from, to] = [layerOf(filename), layerOf(imported)];
      if (to >= 0 && to < from) {
        return report({ node: source, messageId: 'upward', data: { from: layers[from], to: layers[to] } });
      }
      if (!isSource(imported) || imported === filename) return;
      const cycle =
        pathBetween(imported, filename, importsOf) ?? (folders && from === to && folderCycle(filename, imported));
      if (!cycle) return;
      const path = [cycle.at(-1), ...cycle].map((each) => relative(cwd, each)).join(' > ');
      report({ node: source, messageId: 'cycle', data: { path } });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
