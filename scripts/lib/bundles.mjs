/** Bundles the server, the command and the extension, for Node and for the web. */
import { chmod, copyFile, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './paths.mjs';

// web-tree-sitter's ES module needs `import.meta.url`, which a CommonJS bundle does not have.
const alias = { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' };
const node = { platform: 'node', target: 'node20', mainFields: ['module', 'main'], alias };
// web-tree-sitter imports these two only once it has seen that it runs in Node.
const web = { platform: 'browser', target: 'es2022', minify: true, keepNames: true, external: ['fs/promises', 'module'] };

const BUNDLES = [
  { ...node, entryPoints: { server: 'server/src/lsp/main-node.ts', 'engine-worker': 'server/src/node/engine-worker.ts' } },
  { ...node, entryPoints: { cli: 'server/src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  { ...node, entryPoints: { extension: 'client/src/main-node.ts' }, external: ['vscode'] },
  { ...web, entryPoints: { 'web/server': 'server/src/lsp/main-web.ts', 'web/engine-worker': 'server/src/web/engine-worker.ts' } },
  { ...web, entryPoints: { 'web/extension': 'client/src/main-web.ts' }, format: 'cjs', external: ['vscode'] },
];

/** Shipped beside the bundles, as they are. */
const ASSETS = ['node_modules/web-tree-sitter/web-tree-sitter.wasm', 'node_modules/tree-sitter-rust/tree-sitter-rust.wasm'];

/** Returns the path, from the root, of every file that went in. */
export async function bundle(dist, { sourcemap = false } = {}) {
  await mkdir(dist, { recursive: true });
  const shared = { absWorkingDir: ROOT, outdir: dist, bundle: true, metafile: true, loader: { '.udl': 'text' }, sourcemap, logLevel: 'warning' };
  const results = await Promise.all(BUNDLES.map(options => build({ ...shared, ...options })));
  await Promise.all(ASSETS.map(asset => copyFile(join(ROOT, asset), join(dist, asset.split('/').at(-1)))));
  await chmod(join(dist, 'cli.js'), 0o755);
  return [...ASSETS, ...results.flatMap(({ metafile }) => Object.values(metafile.outputs).flatMap(output => Object.keys(output.inputs)))];
}
