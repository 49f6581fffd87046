/**
 * Compiles many small crates in one cargo call, against the real `uniffi` crate.
 *
 *     const results = await cargoCheck('0.33', [{ name: 'shop', udl, rust: 'pub fn add() {}' }]);
 *     results.get('shop').errors;   // [] when it compiles
 *
 * A crate is `{ name, udl?, rust?, files?, dependencies?, registry?, stem? }`:
 * - `name` is unique in the call, and is the package's and the library's name.
 * - `udl` is written to `src/<stem>.udl`; `stem` is the name unless given. A crate without `udl` is a plain library.
 * - `rust` is `src/lib.rs`, with the `include_scaffolding!` line added unless some file has it. `files` holds any others, by path.
 * - `dependencies` names other crates of the same call; `registry` others still, as `{ 'async-trait': '0.1' }`.
 * - `rewrite` changes the generated scaffolding's text before it is compiled.
 *
 * A result also has `messages`, which are rustc's errors as its JSON has them.
 * `cargoBuild` also links, and gives each `library`'s path, for running generated bindings against it.
 *
 * The scaffolding comes from our engine, so `uniffi_bindgen` is not compiled for each version. There is no build script either:
 * `OUT_DIR` is `.`, which makes `include_scaffolding!` look beside the file that calls it.
 * Each version has one target folder in the cache, so only its first use is slow.
 */
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { cacheFolder } from '../../../src/hosts/node/cache-folder';
import { formatVersion, parseVersion } from '../../../src/uniffi/versions';
import { generate } from '../../support/engine';

export const CARGO_CACHE = join(cacheFolder(), 'cargo');

/** Runs cargo with no debug information, and never rejects on a failed build. */
export function runCargo(args, cwd, env) {
  const thrifty = {
    CARGO_PROFILE_DEV_DEBUG: 'false',
    CARGO_INCREMENTAL: '0',
    CARGO_TERM_COLOR: 'never',
  };
  return new Promise<{ status: number | null; stdout: string; stderr: string }>(
    (resolve, reject) => {
      const cargo = spawn('cargo', args, {
        cwd,
        env: { ...process.env, ...thrifty, ...env },
        stdio: ['ignore', 'pipe', 'pipe'],
      });
      const output = { stdout: '', stderr: '' };
      for (const stream of ['stdout', 'stderr'])
        cargo[stream].setEncoding('utf8').on('data', text => (output[stream] += text));
      cargo.on('error', error =>
        reject(new Error(`These tests need cargo on the PATH: ${error.message}`)),
      );
      cargo.on('close', status => resolve({ status, ...output }));
    },
  );
}

function manifest({ name, dependencies = [], registry = {} }, release, command) {
  // Without this default feature, 0.33's macros expand to nothing and any crate would pass.
  const features = parseVersion(release) >= parseVersion('0.33.0') ? ['macro-scaffolding'] : [];
  return [
    `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n`,
    `[lib]\ncrate-type = ${command === 'build' ? '["lib", "cdylib"]' : '["lib"]'}\n`,
    `[dependencies]\nuniffi = { version = "=${release}", default-features = false, features = ${JSON.stringify(features)} }`,
    ...Object.entries(registry).map(([other, requirement]) => `${other} = "${requirement}"`),
    ...dependencies.map(other => `${other} = { path = "../${other}" }`),
  ].join('\n');
}

/** The crate's sources by path, or why the generator refused its UDL. */
async function sourcesOf({ name, udl, rust = '', files = {}, stem = name, rewrite }, release) {
  const sources = { 'src/lib.rs': rust, ...files };
  if (udl === undefined) return { sources };
  const scaffolding = await generate(udl, 'scaffolding', release, { name });
  if (!scaffolding.ok) return { sources, refusal: scaffolding.message };
  const includer = Object.keys(sources).find(path =>
    sources[path].includes('include_scaffolding!'),
  );
  if (!includer) sources['src/lib.rs'] += `\nuniffi::include_scaffolding!("${stem}");\n`;
  sources[`src/${stem}.udl`] = udl;
  sources[posix.join(posix.dirname(includer ?? 'src/lib.rs'), `${stem}.uniffi.rs`)] =
    rewrite?.(scaffolding.files[0].text) ?? scaffolding.files[0].text;
  return { sources };
}

function readMessages(stdout, folder, results) {
  const finished = new Set();
  for (const line of stdout.split('\n').filter(each => each.startsWith('{'))) {
    const { reason, manifest_path: manifestPath, message, filenames } = JSON.parse(line);
    const name = manifestPath?.includes(basename(folder))
      ? basename(dirname(manifestPath))
      : undefined;
    const result = results.get(name);
    if (!result) continue;
    if (reason === 'compiler-artifact') {
      finished.add(name);
      result.library = filenames.find(file => /\.(so|dylib|dll)$/.test(file));
    } else if (reason === 'compiler-message' && message.level !== 'failure-note') {
      result[message.level === 'warning' ? 'warnings' : 'errors'].push(message.rendered);
      if (message.level !== 'warning') result.messages.push(message);
    }
  }
  return finished;
}

async function compile(command, version, crates) {
  const release = formatVersion(typeof version === 'string' ? parseVersion(version) : version);
  const home = join(CARGO_CACHE, release);
  // The same crates get the same folder, so that running a test again does not grow the target folder.
  const folder = join(
    home,
    `crates-${createHash('sha256')
      .update(crates.map(crate => crate.name).join())
      .digest('hex')
      .slice(0, 12)}`,
  );
  const results = new Map<
    string,
    { errors: string[]; warnings: string[]; messages: object[]; library?: string }
  >();
  const members = [];
  rmSync(folder, { recursive: true, force: true });
  for (const crate of crates) {
    if (results.has(crate.name)) throw new Error(`Two crates are named ${crate.name}.`);
    const { sources, refusal } = await sourcesOf(crate, release);
    results.set(crate.name, {
      errors: refusal ? [`UniFFI refuses the UDL: ${refusal}`] : [],
      warnings: [],
      messages: [],
    });
    if (refusal) continue;
    members.push(crate.name);
    for (const [path, text] of Object.entries({
      ...sources,
      'Cargo.toml': manifest(crate, release, command),
    })) {
      mkdirSync(dirname(join(folder, crate.name, path)), { recursive: true });
      writeFileSync(join(folder, crate.name, path), text);
    }
  }
  if (members.length === 0) return results;
  writeFileSync(
    join(folder, 'Cargo.toml'),
    `[workspace]\nresolver = "2"\nmembers = ${JSON.stringify(members)}\n`,
  );
  if (existsSync(join(home, 'Cargo.lock')))
    copyFileSync(join(home, 'Cargo.lock'), join(folder, 'Cargo.lock'));

  const env = { CARGO_TARGET_DIR: join(home, 'target'), OUT_DIR: '.' };
  const { stdout, stderr } = await runCargo(
    [command, '--workspace', '--keep-going', '--message-format=json'],
    folder,
    env,
  );
  const finished = readMessages(stdout, folder, results);
  const unjudged = members.filter(
    name => !finished.has(name) && results.get(name).errors.length === 0,
  );
  if (unjudged.length > 0)
    throw new Error(`cargo did not get as far as ${unjudged.join(', ')}:\n${stderr.slice(-4000)}`);
  copyFileSync(join(folder, 'Cargo.lock'), join(home, 'Cargo.lock'));
  return results;
}

export const cargoCheck = (version, crates) => compile('check', version, crates);

export const cargoBuild = (version, crates) => compile('build', version, crates);
