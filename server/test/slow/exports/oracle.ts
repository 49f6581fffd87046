/**
 * The judge of what a library holds: real cargo, the real macros and that release's own generator.
 *
 *     const built = await buildWorkspace('0.31.2', fixtureCrates('0.31.2'));
 *     built.buffersOf('shop');            // by symbol
 *     built.generate('shop', 'kotlin');   // { ok, files }
 *
 * Workspaces are kept in the cache under a hash of their sources, so only a change builds again.
 */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { CARGO_CACHE, runCargo } from '../support/cargo';
import { symbolsOf } from './elf';

/** The text of each file below a folder, by its path from there. */
export function filesBelow(folder) {
  if (!existsSync(folder)) return {};
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter(entry => entry.isFile()).map(file => join(file.parentPath, file.name));
  return Object.fromEntries(
    paths.sort().map(path => [relative(folder, path), readFileSync(path, 'utf8')]),
  );
}

/** `range` is a minor version: `30`, `30+`, or `-29` for that one and those before it. */
function isInRange(range, minor) {
  if (range.endsWith('+')) return minor >= parseInt(range);
  return range.startsWith('-') ? minor <= Number(range.slice(1)) : minor === Number(range);
}

/** Keeps a line that ends in `// @30+`, or lies within `// @begin 30+` and `// @end`, from 0.30. */
export function textForRelease(text, release) {
  const minor = Number(release.split('.')[1]);
  const kept = [];
  let isSkipping = false;
  for (const line of text.split('\n')) {
    const [, blockRange] = /^\/\/ @begin (\S+)$/.exec(line) ?? [];
    const [, code = line, lineRange] = /^(.*) \/\/ @(-?\d+\+?)$/.exec(line) ?? [];
    if (blockRange) isSkipping = !isInRange(blockRange, minor);
    else if (line === '// @end') isSkipping = false;
    else if (!isSkipping && (!lineRange || isInRange(lineRange, minor))) kept.push(code);
  }
  return kept.join('\n');
}

export function fixtureCrates(release) {
  const files = Object.entries(filesBelow(join(import.meta.dirname, 'crates')));
  return Object.fromEntries(files.map(([path, text]) => [path, textForRelease(text, release)]));
}

/** The folders of the crates that are built as libraries of their own. */
export const librariesIn = files =>
  Object.keys(files)
    .filter(path => path.endsWith('Cargo.toml') && files[path].includes('"cdylib"'))
    .map(dirname);

/**
 * Every workspace has the same registry dependencies with the same features, and resolver 1, so
 * that one build of uniffi_bindgen serves all build scripts and commands of a release.
 */
const frameOf = (release, libraries) => ({
  'Cargo.toml': `[workspace]
members = ${JSON.stringify(['bindgen', ...libraries])}
default-members = ${JSON.stringify(['bindgen', ...libraries])}
resolver = "1"

[workspace.dependencies]
uniffi = { version = "=${release}", features = ["cli", "build", "tokio"] }

[profile.dev]
debug = 0
incremental = false
`,
  'bindgen/Cargo.toml': `[package]
name = "bindgen"
version = "0.1.0"
edition = "2021"

[dependencies]
uniffi.workspace = true
async-trait = "0.1"
cfg-if = "1"
paste = "1"
thiserror = "2"
`,
  'bindgen/src/main.rs': 'fn main() {\n    uniffi::uniffi_bindgen_main()\n}\n',
});

function writeFiles(root, files) {
  rmSync(root, { recursive: true, force: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}

async function build({ release, home, root, libraries }) {
  const lock = join(home, 'library-mode.lock');
  if (existsSync(lock)) copyFileSync(lock, join(root, 'Cargo.lock'));
  const target = join(home, 'library-mode');
  const { status, stderr } = await runCargo(['build'], root, { CARGO_TARGET_DIR: target });
  if (status !== 0) throw new Error(`${root} does not build on ${release}:\n${stderr.slice(-8000)}`);
  copyFileSync(join(root, 'Cargo.lock'), lock);
  mkdirSync(join(root, 'target'));
  for (const name of libraries) {
    copyFileSync(join(target, 'debug', `lib${name}.so`), join(root, 'target', `lib${name}.so`));
  }
}

/** `crates` holds each file's text, by its path from the workspace's root. */
export async function buildWorkspace(release, crates) {
  const libraries = librariesIn(crates);
  const files = { ...crates, ...frameOf(release, libraries) };
  const hash = createHash('sha256').update(JSON.stringify(files)).digest('hex').slice(0, 12);
  const home = join(CARGO_CACHE, release);
  const root = join(home, `library-mode-${hash}`);
  const bindgen = join(home, 'library-mode', 'debug', 'bindgen');
  const pathOf = name => join(root, 'target', `lib${name}.so`);
  if (![bindgen, ...libraries.map(pathOf)].every(existsSync)) {
    writeFiles(root, files);
    await build({ release, home, root, libraries });
  }

  function generate(name, language) {
    const out = join(root, 'target', `${name}-${language}`);
    rmSync(out, { recursive: true, force: true });
    const options = ['--language', language, '--out-dir', out, '--no-format'];
    const { status, stderr, error } = spawnSync(
      bindgen,
      ['generate', '--library', pathOf(name), ...options],
      { cwd: root, encoding: 'utf8' },
    );
    if (error) throw error;
    return { ok: status === 0, message: stderr, files: filesBelow(out) };
  }

  const buffersOf = name => symbolsOf(readFileSync(pathOf(name)), 'UNIFFI_META_');
  return { root, libraries, buffersOf, generate };
}
