import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readZip } from '@vscode/vsce/out/zip';
import { runVsce } from '../../../scripts/lib/vsix.mjs';
import { writeFixture } from '../support/lsp-client';
import { copyBuiltTree } from './support';

/** The files that the code reads, or that a package must have. Every other one must be named in the manifest. */
const UNNAMED = [
  'LICENSE.txt',
  'readme.md',
  'package.json',
  'dist/THIRD-PARTY-NOTICES.txt',
  'dist/engine.wasm',
  'dist/tree-sitter-rust.wasm',
  'dist/web-tree-sitter.wasm',
  'dist/start-node.js',
  'dist/server.js',
  'dist/server-main.js',
  'dist/engine-worker.js',
  'dist/web/server.js',
  'dist/web/engine-worker.js',
];

it('the extension holds every file that its manifest names, and nothing that does not run', async () => {
  const { root } = writeFixture('');
  // From a copy, since packing in place would rewrite dist/ while other tests run it.
  const [folder, vsix] = [join(root, 'copy'), join(root, 'packed.vsix')];
  copyBuiltTree(folder);
  runVsce(folder, vsix);
  // vsce's reader gives the names in lower case.
  const contents = await readZip(vsix, name => name.startsWith('extension/'));
  const files = [...contents.keys()].map(name => name.slice('extension/'.length));
  const named = [
    ...readFileSync(join(folder, 'package.json'), 'utf8').matchAll(
      /"(?:\.\/|(?=media\/))([^"]+)"/g,
    ),
  ].map(match => match[1]);
  expect(files.filter(name => !name.startsWith('dist/rules/')).sort()).toEqual(
    [...new Set([...UNNAMED, ...named])].map(name => name.toLowerCase()).sort(),
  );
  expect(files).toContain('dist/rules/unknown-type.md');
  expect(contents.get('extension/readme.md')).toEqual(
    readFileSync(join(folder, 'client/README.md')),
  );
});
