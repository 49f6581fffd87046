/** UniFFI's own command, from PyPI. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../../src/hosts/node/cache-folder';

const CACHE = cacheFolder();

/** Installs it on first use, and gives a function that runs it in a folder. It calls `cargo metadata` there. */
export function nativeBindgen(release) {
  const home = join(CACHE, `uniffi-bindgen-${release}`);
  const program = join(home, 'bin', 'uniffi-bindgen');
  if (!existsSync(program)) {
    execFileSync('python3', [
      '-m',
      'pip',
      'install',
      '--quiet',
      '--only-binary=:all:',
      '--upgrade',
      '--target',
      home,
      `uniffi-bindgen==${release}`,
    ]);
  }
  return (cwd, ...args) => execFileSync(program, [...args, '--no-format'], { cwd, stdio: 'pipe' });
}

/** Each file's text, by its path in the folder. */
export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter(path =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.map(path => [path, readFileSync(join(folder, path), 'utf8')]));
}
