/** Bundles the server, the command and the extension. */
import { copyFile, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = process.env.UDL_DIST ?? join(root, 'dist');

await mkdir(dist, { recursive: true });
await build({
  absWorkingDir: root,
  entryPoints: { server: 'server/src/lsp/main-node.ts', cli: 'server/src/cli/main.ts', 'engine-worker': 'server/src/node/engine-worker.ts' },
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
});
await copyFile(join(root, 'node_modules/web-tree-sitter/web-tree-sitter.wasm'), join(dist, 'web-tree-sitter.wasm'));
await copyFile(join(root, 'node_modules/tree-sitter-rust/tree-sitter-rust.wasm'), join(dist, 'tree-sitter-rust.wasm'));
