/** Builds and lints engine/. Both results are kept in the user's cache, under a hash of its sources. */
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { importSource } from './import-source.mjs';
import { withLock } from './lock.mjs';
import { describeCrates } from './notices.mjs';
import { CACHE, ROOT } from './paths.mjs';
import { CAPTURE, run, say } from './process.mjs';
import { clippyToolchain, WASM_TARGET, wasmToolchain } from './rust-toolchain.mjs';

const ENGINE = join(ROOT, 'engine');
const TARGET_FOLDER = join(CACHE, 'engine-target');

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

async function cacheEntry() {
  const { ENGINE_MEMORY_BYTES } = await importSource('server/src/base/limits.ts');
  const linkArguments = ['-C', `link-arg=--max-memory=${ENGINE_MEMORY_BYTES}`];
  const key = engineKey(ENGINE, linkArguments);
  const folder = join(CACHE, 'engine', key);
  // Cargo goes by file times, and would take another clone's newer build in the shared folder for this one's.
  const identity = ['-C', `metadata=${key}`];
  return {
    linkArguments,
    identity,
    folder,
    wasm: join(folder, 'engine.wasm'),
    crates: join(folder, 'crates.json'),
    linted: join(folder, 'linted'),
  };
}

function compile(entry) {
  const toolchain = wasmToolchain();
  const time = existsSync(join(TARGET_FOLDER, WASM_TARGET, 'release/udl-engine.wasm'))
    ? 'about a minute, unless its dependencies have changed'
    : 'once: about 12 minutes on two cores';
  say(`Building the engine with ${toolchain.name} (${time})`);
  const options = {
    cwd: ENGINE,
    env: { ...process.env, CARGO_TARGET_DIR: TARGET_FOLDER, ...toolchain.env },
  };
  const forCargo = ['--release', '--locked', ...toolchain.cargoArguments, '--target', WASM_TARGET];
  run(
    toolchain.cargo,
    [
      'rustc',
      ...forCargo,
      '--',
      ...toolchain.rustcArguments,
      ...entry.linkArguments,
      ...entry.identity,
    ],
    options,
  );
  const metadata = run(
    toolchain.cargo,
    ['metadata', '--locked', '--format-version', '1', '--filter-platform', WASM_TARGET],
    { ...options, ...CAPTURE },
  );
  mkdirSync(entry.folder, { recursive: true });
  copyFileSync(join(TARGET_FOLDER, WASM_TARGET, 'release/udl-engine.wasm'), entry.wasm);
  // Written last, so that an interrupted build does not count.
  writeFileSync(entry.crates, JSON.stringify(describeCrates(JSON.parse(metadata))));
}

/** Resolves to the module's path, and to the crates that are in it. */
export async function ensureEngine() {
  const entry = await cacheEntry();
  const isBuilt = () => existsSync(entry.crates) && existsSync(entry.wasm);
  if (isBuilt()) say(`Using the engine in ${entry.folder}`);
  else await withLock(`${TARGET_FOLDER}.lock`, () => isBuilt() || compile(entry));
  return { wasm: entry.wasm, crates: JSON.parse(readFileSync(entry.crates, 'utf8')) };
}

/** Throws if clippy has anything to say. */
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
  const options = { cwd: ENGINE, env: { ...process.env, ...settings, ...env } };
  run(
    program,
    ['clippy', '--locked', '--all-features', '--', '--deny', 'warnings', ...entry.identity],
    options,
  );
  mkdirSync(entry.folder, { recursive: true });
  writeFileSync(entry.linted, '');
}
