/** The crates in crates/, as each release needs them written, and a workspace around any crates. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ENGINE_VERSIONS, formatVersion } from '../../../src/uniffi/versions';

export const RELEASES = ENGINE_VERSIONS.map(formatVersion);

/** The text of each file below a folder, by its path from there. */
export function filesBelow(folder) {
  if (!existsSync(folder)) return {};
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const paths = entries
    .filter(entry => entry.isFile())
    .map(file => join(file.parentPath, file.name));
  return Object.fromEntries(
    paths
      .sort()
      .map(path => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path, 'utf8')]),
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

/** `crates` holds each file's text, by its path from the workspace's root. */
export const workspaceOf = (release, crates) => ({
  ...crates,
  ...frameOf(release, librariesIn(crates)),
});
