import { build } from 'esbuild';
import { ROOT } from './paths.mjs';

/** Imports one of the product's TypeScript modules, by its path from the root, so that a script need not restate its facts. */
export async function importSource(path) {
  const options = {
    bundle: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    write: false,
  };
  const { outputFiles } = await build({ absWorkingDir: ROOT, entryPoints: [path], ...options });
  return import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
  );
}
