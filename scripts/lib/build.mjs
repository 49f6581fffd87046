import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureDependencies } from './dependencies.mjs';
import { copyWhole } from './files.mjs';
import { DIST, ROOT } from './paths.mjs';
import { run, say } from './process.mjs';

const RULE_PAGES = join(ROOT, 'scripts/docs/rule-pages.mjs');

/** A module that is not built is removed, since one from other sources may not fit the bundles. */
export function copyEngine({ modules }, dist) {
  for (const { cached, path, isBuilt } of modules) {
    if (isBuilt) copyWhole(cached, join(dist, path));
    else rmSync(join(dist, path), { force: true });
  }
}

/**
 * Fills dist/, starting from a fresh clone if need be. With `releases`, it waits only for those of
 * the engine.
 */
export async function build({ releases, sourcemap } = {}) {
  ensureDependencies();
  // These import npm packages, which may only just have arrived.
  const [{ ensureEngine }, { bundle }, { describePackages, noticesOf }] = await Promise.all([
    import('./engine/compile.mjs'),
    import('./bundles.mjs'),
    import('./notices.mjs'),
  ]);
  const engine = await ensureEngine({ releases });
  say('Bundling (a few seconds)');
  const inputs = await bundle(DIST, { sourcemap });
  copyEngine(engine, DIST);
  // Earlier builds left all releases in this one file, which must not get into a package.
  rmSync(join(DIST, 'engine.wasm'), { force: true });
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
