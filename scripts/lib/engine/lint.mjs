import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../paths.mjs';
import { run, say } from '../process.mjs';
import { clippyToolchain } from '../rust-toolchain.mjs';
import { cacheEntry, ENGINE } from './cache.mjs';

/** Throws if clippy has anything to say. A pass is remembered for these sources. */
export async function lintEngine() {
  const entry = await cacheEntry();
  if (existsSync(entry.linted)) return say('Clippy has already passed these sources of the engine');
  const { program, env } = clippyToolchain();
  say('Linting the engine with clippy (the first time: up to 10 minutes on two cores)');
  const settings = {
    CARGO_TARGET_DIR: join(CACHE, 'engine-clippy-target'),
    CARGO_PROFILE_DEV_DEBUG: 'false',
    CARGO_INCREMENTAL: '0',
  };
  const options = { cwd: ENGINE, env: { ...process.env, ...settings, ...entry.env, ...env } };
  run(program, ['clippy', '--locked', '--all-features', '--', '--deny', 'warnings'], options);
  mkdirSync(entry.folder, { recursive: true });
  writeFileSync(entry.linted, '');
}
