import { chmodSync, copyFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureDependencies } from './dependencies.mjs';
import { DIST, ROOT } from './paths.mjs';
import { run, say } from './process.mjs';

const RULE_PAGES = join(ROOT, 'scripts/docs/rule-pages.mjs');

/** Fills dist/, starting from a fresh clone if need be. `options` are those of `bundle`. */
export async function build(options) {
  ensureDependencies();
  // These import npm packages, which may only just have arrived.
  const [{ ensureEngine }, { bundle }, { describePackages, noticesOf }] = await Promise.all([
    import('./engine.mjs'),
    import('./bundles.mjs'),
    import('./notices.mjs'),
  ]);
  const engine = await ensureEngine();
  say('Bundling (a few seconds)');
  const inputs = await bundle(DIST, options);
  // A server that is running from dist/ must never read half an engine.
  const arriving = join(DIST, `engine.${process.pid}.part`);
  copyFileSync(engine.wasm, arriving);
  chmodSync(arriving, 0o644);
  renameSync(arriving, join(DIST, 'engine.wasm'));
  writeFileSync(
    join(DIST, 'THIRD-PARTY-NOTICES.txt'),
    noticesOf([...engine.crates, ...describePackages(inputs)]),
  );
  run(process.execPath, [RULE_PAGES, join(DIST, 'rules')]);
}

/** Builds, then writes the .vsix beside package.json. Resolves to its path. */
export async function buildExtension() {
  await build();
  const { packExtension, readManifest } = await import('./vsix.mjs');
  const { name, version } = readManifest();
  say(`Packing ${name}-${version}.vsix (a few seconds)`);
  return packExtension(join(ROOT, `${name}-${version}.vsix`));
}
