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
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CARGO_CACHE, runCargo } from '../support/cargo';
import { symbolsOf } from './elf';
import { filesBelow, librariesIn, workspaceOf } from './fixtures';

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
  if (status !== 0)
    throw new Error(`${root} does not build on ${release}:\n${stderr.slice(-8000)}`);
  copyFileSync(join(root, 'Cargo.lock'), lock);
  mkdirSync(join(root, 'target'));
  for (const name of libraries) {
    copyFileSync(join(target, 'debug', `lib${name}.so`), join(root, 'target', `lib${name}.so`));
  }
}

/** `crates` holds each file's text, by its path from the workspace's root. */
export async function buildWorkspace(release, crates) {
  const libraries = librariesIn(crates);
  const files = workspaceOf(release, crates);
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
      { cwd: root, encoding: 'utf8', env: { ...process.env, RUST_BACKTRACE: '0' } },
    );
    if (error) throw error;
    return { ok: status === 0, message: stderr, files: filesBelow(out) };
  }

  const buffersOf = name => symbolsOf(readFileSync(pathOf(name)), 'UNIFFI_META_');
  return { release, root, libraries, buffersOf, generate };
}
