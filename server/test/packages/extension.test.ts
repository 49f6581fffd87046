import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { stageExtension } from '../../../scripts/lib/vsix.mjs';
import { writeFixture } from '../support/lsp-client';

/** The files that the code reads, or that a package must have. Every other one must be named in the manifest. */
const UNNAMED = [
  'LICENSE',
  'README.md',
  'package.json',
  'dist/THIRD-PARTY-NOTICES.txt',
  'dist/engine.wasm',
  'dist/tree-sitter-rust.wasm',
  'dist/web-tree-sitter.wasm',
  'dist/server.js',
  'dist/server-main.js',
  'dist/engine-worker.js',
  'dist/web/server.js',
  'dist/web/engine-worker.js',
];

it('the extension holds every file that its manifest names, and nothing that does not run', async () => {
  const folder = join(writeFixture('').root, 'extension');
  await stageExtension(folder);
  const files = readdirSync(folder, { recursive: true })
    .filter(name => statSync(join(folder, name)).isFile())
    .map(name => name.replaceAll('\\', '/'));
  const named = [
    ...readFileSync(join(folder, 'package.json'), 'utf8').matchAll(
      /"(?:\.\/|(?=media\/))([^"]+)"/g,
    ),
  ].map(match => match[1]);
  expect(files.filter(name => !name.startsWith('dist/rules/')).sort()).toEqual(
    [...new Set([...UNNAMED, ...named])].sort(),
  );
  expect(files).toContain('dist/rules/unknown-type.md');
});
