/** Runs cargo for the modules that the cache lacks. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { copyWhole } from '../files.mjs';
import { withLock } from '../lock.mjs';
import { describeCrates } from '../notices.mjs';
import { CACHE } from '../paths.mjs';
import { CAPTURE, run, runAlongside, say } from '../process.mjs';
import { WASM_TARGET, wasmToolchain } from '../rust-toolchain.mjs';
import { cacheEntry, ENGINE } from './cache.mjs';

const TARGET_FOLDER = join(CACHE, 'engine-target');
const OUTPUT_FOLDER = join(TARGET_FOLDER, WASM_TARGET, 'release');
const FIRST_MODULE_MINUTES = 5;
const FURTHER_MODULE_MINUTES = 1.5;
const FLAG_SEPARATOR = '\x1f';

/** Of every release. This also downloads the crates. */
function readMetadata(toolchain, options) {
  const query = ['--all-features', '--format-version', '1', '--filter-platform', WASM_TARGET];
  const printed = run(toolchain.cargo, ['metadata', '--locked', ...query], {
    ...options,
    ...CAPTURE,
  });
  return JSON.parse(printed);
}

/** A panic's message names its source file, which would put the builder's folders in the module. */
function flagsToHidePaths({ packages }, options) {
  const registryFolders = packages
    .filter(({ source }) => source !== null)
    .map(({ manifest_path: manifest }) => dirname(dirname(manifest)));
  const rustc = options.env.RUSTC ?? 'rustc';
  const sysroot = run(rustc, ['--print', 'sysroot'], { ...options, ...CAPTURE }).trim();
  const replacements = [
    [sysroot, 'rust'],
    [TARGET_FOLDER, 'target'],
    ...[...new Set(registryFolders)].map(folder => [folder, 'registry']),
  ];
  return replacements.map(([folder, name]) => `--remap-path-prefix=${folder}=${name}`);
}

function announce(modules, toolchain) {
  const releases = modules.map(module => module.release).join(', ');
  const minutes = FIRST_MODULE_MINUTES + Math.floor((modules.length - 1) * FURTHER_MODULE_MINUTES);
  const time = `once: about ${minutes} minutes on two cores`;
  say(`Building the engine for UniFFI ${releases} with ${toolchain.name} (${time})`);
}

/** One run of cargo builds them all, so that they share their dependencies and the cores. */
async function compile(entry, modules, { inBackground }) {
  const toolchain = wasmToolchain();
  announce(modules, toolchain);
  const env = { ...process.env, CARGO_TARGET_DIR: TARGET_FOLDER, ...entry.env, ...toolchain.env };
  const options = { cwd: ENGINE, env };
  const metadata = readMetadata(toolchain, options);
  mkdirSync(entry.folder, { recursive: true });
  writeFileSync(entry.crates, JSON.stringify(describeCrates(metadata)));
  const flags = [
    ...toolchain.rustcArguments,
    ...entry.linkArguments,
    ...flagsToHidePaths(metadata, options),
  ];
  const forCargo = [
    ...['build', '--release', '--locked', '--target', WASM_TARGET],
    ...modules.flatMap(({ feature }) => ['--features', feature]),
    ...toolchain.cargoArguments,
    ...(inBackground ? ['--quiet'] : []),
  ];
  await runAlongside(toolchain.cargo, forCargo, {
    cwd: ENGINE,
    env: { ...env, CARGO_ENCODED_RUSTFLAGS: flags.join(FLAG_SEPARATOR) },
    lowPriority: inBackground,
  });
  for (const { command, cached } of modules)
    copyWhole(join(OUTPUT_FOLDER, `${command}.wasm`), cached);
}

/**
 * Builds `releases`, such as `['0.31']`, or else all. Resolves to every module, built or not, and
 * to the crates that the engine is made of.
 */
export async function ensureEngine({ releases, inBackground = false } = {}) {
  const entry = await cacheEntry();
  const isBuilt = module => existsSync(module.cached) && existsSync(entry.crates);
  const wanted = entry.modules.filter(module => releases?.includes(module.release) ?? true);
  if (!wanted.every(isBuilt)) {
    await withLock(`${TARGET_FOLDER}.lock`, async () => {
      // Another run may have built some while this one waited.
      const missing = wanted.filter(module => !isBuilt(module));
      if (missing.length > 0) await compile(entry, missing, { inBackground });
    });
  }
  return {
    modules: entry.modules.map(module => ({ ...module, isBuilt: isBuilt(module) })),
    crates: existsSync(entry.crates) ? JSON.parse(readFileSync(entry.crates, 'utf8')) : [],
  };
}
