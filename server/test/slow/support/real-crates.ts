/**
 * Real cargo on crates exactly as a user has them: their own Cargo.toml, build.rs and features.
 *
 *     await realCargoErrors('0.31', files);   // [] when `cargo check` passes. Remembered.
 *     await withRealCrates('0.31', files, async ({ root, env, cargo, libraryOf }) => { … });
 *
 * `files` holds each text by its path from the root, as an object or a Map. `@VERSION@` in it
 * becomes the release. Each set of UniFFI's features costs one build of UniFFI, so keep to the
 * usual ones: the defaults, and `build` on the build-dependency.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { formatVersion, parseVersion } from '../../../src/uniffi/versions';
import { CARGO_CACHE, runCargo } from './cargo';
import { outputOf, rememberedErrors } from './compiler-runs';

const HOME = join(CARGO_CACHE, 'real');
const TARGET = join(HOME, 'target');

/** For cargo, and for a command of ours that runs it. All releases share one target folder. */
const ENVIRONMENT = {
  CARGO_TARGET_DIR: TARGET,
  CARGO_PROFILE_DEV_DEBUG: 'false',
  CARGO_INCREMENTAL: '0',
};

/** `0.31` is the engine's patch of that release. */
export const releaseOf = version => formatVersion(parseVersion(version));

export function filesForRelease(version, files) {
  const entries = files instanceof Map ? [...files] : Object.entries(files);
  return Object.fromEntries(
    entries.map(([path, text]) => [
      path.replace(/^\//, ''),
      text.replaceAll('@VERSION@', releaseOf(version)),
    ]),
  );
}

/** The messages of `--message-format=json`. */
const messagesIn = stdout =>
  stdout
    .split('\n')
    .filter(line => line.startsWith('{'))
    .map(line => JSON.parse(line));

function errorsIn({ status, stdout, stderr }) {
  if (status === 0) return [];
  if (/failed to (download|get `|load source|update registry)|No space left/.test(stderr))
    throw new Error(`cargo came to no verdict:\n${stderr.slice(-4000)}`);
  const errors = messagesIn(stdout)
    .filter(({ reason, message }) => reason === 'compiler-message' && message.level === 'error')
    .map(({ message }) => message.rendered);
  // A build script or a manifest fails without a message of rustc's.
  return errors.length > 0 ? errors : [stderr.slice(-4000)];
}

/** Waits until no other test run uses the target folder, and gives the function that frees it. */
async function takeTurn() {
  mkdirSync(HOME, { recursive: true });
  const holder = spawn('flock', [join(HOME, 'turn'), 'sh', '-c', 'echo; cat']);
  await once(holder, 'spawn');
  await once(holder.stdout, 'data');
  return () => holder.stdin.end();
}

/**
 * Crates of one name share their build script's folder, where old scaffolding would be found.
 * Only those that use UniFFI are forgotten: a namesake among its dependencies would rebuild it.
 */
function forgetEarlierBuilds(files) {
  const manifests = Object.keys(files).filter(
    path => path.endsWith('Cargo.toml') && files[path].includes('uniffi'),
  );
  const names = manifests.map(path => /^(?:package\.)?name *= *"(.+)"/m.exec(files[path])?.[1]);
  for (const folder of ['build', '.fingerprint'].map(name => join(TARGET, 'debug', name))) {
    for (const entry of existsSync(folder) ? readdirSync(folder) : []) {
      if (names.includes(entry.replace(/-[\da-f]+$/, '')))
        rmSync(join(folder, entry), { recursive: true });
    }
  }
}

function writeFiles(root, files) {
  rmSync(root, { recursive: true, force: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}

/** The files are on disk while `work` runs. Calls take turns, so do not nest them. */
export async function withRealCrates(version, givenFiles, work) {
  const endTurn = await takeTurn();
  try {
    return await work(prepare(version, filesForRelease(version, givenFiles)));
  } finally {
    endTurn();
  }
}

function prepare(version, files) {
  const root = join(HOME, 'crates');
  writeFiles(root, files);
  forgetEarlierBuilds(files);
  // Starting from one lock file spares a look at the registry, and keeps the dependencies built.
  const lockfile = join(HOME, `${releaseOf(version)}.lock`);
  if (existsSync(lockfile) && !('Cargo.lock' in files))
    copyFileSync(lockfile, join(root, 'Cargo.lock'));

  /** `cargo(['build', '-p', 'shop'])` gives the errors, and none if it passes. */
  async function cargo(args = ['check', '--workspace']) {
    const errors = errorsIn(await runCargo([...args, '--message-format=json'], root, ENVIRONMENT));
    const hasBuildScript = Object.keys(files).some(path => path.endsWith('build.rs'));
    if (errors.length === 0 && hasBuildScript && !existsSync(lockfile))
      copyFileSync(join(root, 'Cargo.lock'), lockfile);
    return errors;
  }
  const libraryOf = name => join(TARGET, 'debug', `lib${name}.so`);
  return { root, env: ENVIRONMENT, cargo, libraryOf };
}

let rustcVersion;

export async function realCargoErrors(version, files, args = ['check', '--workspace']) {
  rustcVersion ??= outputOf('rustc', ['--version']);
  const input = { args, files: filesForRelease(version, files) };
  const [errors] = await rememberedErrors(await rustcVersion, [input], async () => [
    await withRealCrates(version, files, ({ cargo }) => cargo(args)),
  ]);
  return errors;
}

const CRATES_IN_ONE_TURN = 12;

/** As `realCargoErrors` for each set of files, but without waiting for a turn before each. */
export async function realCargoVerdicts(version, fileSets, args = ['check', '--workspace']) {
  rustcVersion ??= outputOf('rustc', ['--version']);
  const inputs = fileSets.map(files => ({ args, files: filesForRelease(version, files) }));
  async function judge(batch) {
    const endTurn = await takeTurn();
    try {
      const verdicts = [];
      for (const { files } of batch) verdicts.push(await prepare(version, files).cargo(args));
      return verdicts;
    } finally {
      endTurn();
    }
  }
  return rememberedErrors(await rustcVersion, inputs, judge, CRATES_IN_ONE_TURN);
}
