import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder imports only those in earlier rows. docs/architecture.md gives the reasons. */
const LAYERS = [
  ['base'],
  ['uniffi'],
  ['api'],
  ['project'],
  ['diagnostics'],
  ['targets'],
  ['generators'],
  ['preview', 'api-diff'],
  ['udl', 'rust'],
  ['scaffolding'],
  ['uniffi-toml'],
  ['analysis', 'analysis.ts'],
  ['hosts'],
];

/** These reach the core through the facade alone. */
const FRONT_DOORS = ['lsp', 'cli'];

const inSource = name => `server/src/${name}`;

/** A list of what is allowed, so that a new folder starts with no rights. */
const mayImportOnly = (name, allowed) => ({
  target: inSource(name),
  from: 'server/src',
  except: [...new Set([name, ...allowed])].map(other => `./${other}`),
  message: `${name} may import only: ${allowed.join(', ') || 'itself'}. See docs/architecture.md.`,
});

const ZONES = [
  ...LAYERS.flatMap((row, index) => {
    const earlier = LAYERS.slice(0, index).flat();
    // The facade and its parts are one subject.
    const peers = row.includes('analysis') ? row : [];
    return row.map(name => mayImportOnly(name, [...earlier, ...peers]));
  }),
  ...FRONT_DOORS.map(name => mayImportOnly(name, ['base', 'analysis.ts', 'hosts'])),
];

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const NODE = { regex: '^node:|/hosts/node/', message: 'This code runs in a web worker too.' };
const PROTOCOL = { regex: '^vscode($|-)', message: 'Only lsp/ knows the protocol.' };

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
    linterOptions: { noInlineConfig: true },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js'] })],
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      'no-nested-ternary': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': [
        'error',
        { basePath: fileURLToPath(new URL('.', import.meta.url)), zones: ZONES },
      ],
    },
  },
  { files: ['server/src/**'], rules: forbid(NODE, PROTOCOL) },
  { files: ['server/src/{cli,hosts/node}/**'], rules: forbid(PROTOCOL) },
  { files: ['server/src/lsp/**'], rules: forbid(NODE) },
  // The server's entry point in Node is where the protocol and the platform meet.
  { files: ['server/src/lsp/main-node.ts'], rules: forbid({ regex: '^node:' }) },
);
