import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Each layer may import only those before it. */
const LAYERS = ['language', 'syntax', 'model', 'project', 'engine', 'rust', 'checks', 'features'];
const EDGES = ['node', 'web', 'lsp', 'cli'];

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const folders = names => ({
  regex: `^(\\.\\./)+(${names.join('|')})(/|$)`,
  message: 'Text flows one way; see docs/architecture.md.',
});
const noPlatform = {
  regex: '^(node:|vscode($|-))',
  message: 'The core does no I/O and knows no editor or protocol.',
};

export default defineConfig(
  { ignores: ['dist', 'out', '.vscode-test', 'engine/target'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['{server,client}/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  LAYERS.map((layer, index) => ({
    files: [`server/src/${layer}/**`],
    rules: forbid(
      noPlatform,
      folders([
        ...LAYERS.slice(index + 1),
        ...EDGES,
        ...(layer === 'features' ? [] : ['analysis']),
      ]),
    ),
  })),
  {
    files: ['server/src/*.ts'],
    rules: forbid(noPlatform, { regex: `^\\./(${EDGES.join('|')})/` }),
  },
  {
    files: ['server/src/{cli,node}/**'],
    rules: forbid(
      { regex: '^vscode($|-)', message: 'Only lsp/ knows the protocol.' },
      folders(['lsp', 'web']),
    ),
  },
  {
    files: ['server/src/lsp/**'],
    ignores: ['**/main-node.ts'],
    rules: forbid(
      { regex: '^node:', message: 'The server runs in a web worker too.' },
      folders(['cli', 'node']),
    ),
  },
);
