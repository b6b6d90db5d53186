import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { importOrder } from './tests/lint/import-order.js';

/** Each layer may import only those after it. A portable layer runs in Node and in the browser, but for its `nodePart`. */
const LAYERS = [
  { folder: 'packages/cli' },
  // Above the page and the gateway, so that neither can load it.
  { folder: 'packages/voice' },
  { folder: 'web', browserOnly: true },
  { folder: 'gateway' },
  { folder: 'packages/practice-host' },
  { folder: 'packages/automation', portable: true, nodePart: 'src/node' },
  { folder: 'packages/host-socket' },
  { folder: 'packages/gateway-client', portable: true },
  { folder: 'packages/profile', portable: true },
  { folder: 'packages/trace', portable: true },
  { folder: 'packages/demo', portable: true },
  { folder: 'packages/script', portable: true },
  { folder: 'packages/operands', portable: true },
  { folder: 'packages/tn3270', portable: true },
  { folder: 'packages/codepages', portable: true },
];
/** The same for the folders of web/src. */
const PAGE_LAYERS = ['shells', 'admin', 'authoring', 'live', 'playback', 'input', 'data', 'screen', 'ui'];
const TESTS = ['**/*.test.ts', '**/testing/**', 'tests/**'];

const packageName = ({ folder }) => `@greenroom/${folder.split('/').at(-1)}`;

function layerRules(layer, index) {
  if (layer.nodePart) {
    const nodeRules = layerRules({ folder: layer.folder }, index);
    const portableRules = layerRules({ ...layer, nodePart: undefined }, index);
    return [portableRules, { ...nodeRules, files: [`${layer.folder}/${layer.nodePart}/**`] }];
  }
  const patterns = [
    {
      group: LAYERS.slice(0, index + 1).map(packageName),
      message: 'Imports point one way: see docs/architecture.md.',
    },
    { regex: '^\\.\\./.*/src/', message: 'Reach another package by its name.' },
  ];
  const runsInBrowser = layer.portable || layer.browserOnly;
  if (runsInBrowser) patterns.push({ group: ['node:*'], message: 'This package runs in the browser.' });
  return {
    files: [`${layer.folder}/src/**`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': runsInBrowser ? ['error', 'Buffer', 'process'] : 'off',
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['web/**', 'tests/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  LAYERS.map(layerRules),
  {
    files: LAYERS.map(({ folder }) => `${folder}/src/**/*.{ts,svelte}`),
    ignores: TESTS,
    plugins: { greenroom: { rules: { 'import-order': importOrder } } },
    rules: {
      'greenroom/import-order': ['error', { folders: true, layers: PAGE_LAYERS.map((name) => `web/src/${name}`) }],
    },
  },
);
