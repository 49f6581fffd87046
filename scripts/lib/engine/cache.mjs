/** Where the engine's modules are kept: in the user's cache, under a hash of their sources. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { importSource } from '../import-source.mjs';
import { CACHE, ROOT } from '../paths.mjs';

export const ENGINE = join(ROOT, 'engine');

/** The same for every clone of these sources, whatever its place and line endings. */
export function engineKey(folder, linkArguments) {
  const sources = readdirSync(join(folder, 'src'), { recursive: true }).map(
    name => `src/${name.replaceAll('\\', '/')}`,
  );
  const files = ['Cargo.toml', 'Cargo.lock', ...sources.sort()].filter(name =>
    statSync(join(folder, name)).isFile(),
  );
  const contents = files.map(name => [
    name,
    readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n'),
  ]);
  return createHash('sha256')
    .update(JSON.stringify([linkArguments, contents]))
    .digest('hex')
    .slice(0, 16);
}

/** The paths for today's sources. Their files may not be there yet. */
export async function cacheEntry() {
  const { ENGINE_MEMORY_BYTES } = await importSource('server/src/base/limits.ts');
  const { ENGINE_MODULES } = await importSource('server/src/generators/builtin/modules.ts');
  const linkArguments = ['-C', `link-arg=--max-memory=${ENGINE_MEMORY_BYTES}`];
  const key = engineKey(ENGINE, linkArguments);
  const folder = join(CACHE, 'engine', key);
  return {
    linkArguments,
    // engine/src/lib.rs says why cargo is told the key.
    env: { UDL_ENGINE_KEY: key },
    folder,
    modules: ENGINE_MODULES.map(module => ({
      ...module,
      cached: join(folder, basename(module.path)),
    })),
    crates: join(folder, 'crates.json'),
    linted: join(folder, 'linted'),
  };
}
