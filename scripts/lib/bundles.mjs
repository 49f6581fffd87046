/** Bundles the server, the command and the extension, for Node and for the web. */
import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { chmod, copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { WITHOUT_OBJECT_SPREAD, withFastSpreadHelpers } from './object-spread.mjs';
import { ROOT } from './paths.mjs';

// web-tree-sitter's ES module needs `import.meta.url`, which a CommonJS bundle does not have.
const alias = { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' };
const node = { platform: 'node', target: 'node20', mainFields: ['module', 'main'], alias };
// server/src/hosts/node/launch.ts runs these as plain scripts, which have no `import()`. Names are kept for stack traces.
const launched = {
  ...node,
  minifyWhitespace: true,
  lineLimit: 200,
  supported: { 'dynamic-import': false, ...WITHOUT_OBJECT_SPREAD },
  legalComments: 'none',
  banner: { js: '//' },
  write: false,
};
// web-tree-sitter imports these two only once it has seen that it runs in Node.
const web = {
  platform: 'browser',
  target: 'es2022',
  minify: true,
  keepNames: true,
  external: ['fs/promises', 'module'],
};

const BUNDLES = [
  {
    ...launched,
    entryPoints: {
      'server-main': 'server/src/lsp/main-node.ts',
      'cli-main': 'server/src/cli/main.ts',
    },
  },
  {
    ...node,
    entryPoints: {
      server: 'server/src/hosts/node/launch-server.ts',
      'engine-worker': 'server/src/hosts/node/engine-worker.ts',
    },
  },
  {
    ...node,
    entryPoints: { cli: 'server/src/cli/launch.ts' },
    banner: { js: '#!/usr/bin/env node' },
  },
  // The first is loaded in every Rust project, so the second stays a file of its own. On the web it cannot.
  {
    ...node,
    entryPoints: { extension: 'client/src/main-node.ts', 'start-node': 'client/src/start-node.ts' },
    external: ['vscode', './start-node'],
    supported: { 'dynamic-import': false },
  },
  {
    ...web,
    entryPoints: {
      'web/server': 'server/src/lsp/main-web.ts',
      'web/engine-worker': 'server/src/hosts/web/engine-worker.ts',
    },
  },
  {
    ...web,
    entryPoints: { 'web/extension': 'client/src/main-web.ts' },
    format: 'cjs',
    external: ['vscode'],
  },
];

/** Shipped beside the bundles, as they are. */
const ASSETS = [
  'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'node_modules/tree-sitter-rust/tree-sitter-rust.wasm',
];

/** The hash names the bundle's compiled form in the cache. It takes the line that the banner keeps free, so source maps hold. */
function withHash(text) {
  const hash = createHash('sha256').update(text).digest('hex').slice(0, 24);
  return `// ${hash}${text.slice(text.indexOf('\n'))}`;
}

function writeLaunched({ path, text }) {
  if (!path.endsWith('.js')) return writeFile(path, text);
  if (!isAscii(Buffer.from(text)))
    throw new Error(
      `${path} must be ASCII: write other characters in regular expressions as escapes.`,
    );
  return writeFile(path, withHash(withFastSpreadHelpers(text)));
}

/** Returns the path, from the root, of every file that went in. */
export async function bundle(dist, { sourcemap = false } = {}) {
  await mkdir(dist, { recursive: true });
  const shared = {
    absWorkingDir: ROOT,
    outdir: dist,
    bundle: true,
    metafile: true,
    loader: { '.udl': 'text' },
    sourcemap,
    logLevel: 'warning',
  };
  const results = await Promise.all(BUNDLES.map(options => build({ ...shared, ...options })));
  await Promise.all(results.flatMap(({ outputFiles }) => outputFiles ?? []).map(writeLaunched));
  await Promise.all(
    ASSETS.map(asset => copyFile(join(ROOT, asset), join(dist, asset.split('/').at(-1)))),
  );
  await chmod(join(dist, 'cli.js'), 0o755);
  return [
    ...ASSETS,
    ...results.flatMap(({ metafile }) =>
      Object.values(metafile.outputs).flatMap(output => Object.keys(output.inputs)),
    ),
  ];
}
