/** The baseline: the native `uniffi-bindgen` from PyPI, as a whole process. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../scripts/lib/paths.mjs';
import { median, runProcess, sample } from './timing.mjs';

export const USUAL_RELEASE = '0.31.0';
/** PyPI lacks some releases, so a file is run with the first of these that is no older. */
const RELEASES = ['0.28.3', '0.29.5', USUAL_RELEASE];

/** The exit statuses of an error and of a panic. */
export const REFUSED = [1, 101];

const minorOf = version => Number(version.split('.')[1]);

export const releaseFor = version =>
  RELEASES.find(release => minorOf(release) >= minorOf(version)) ?? USUAL_RELEASE;

/** Installs it on first use. */
export function nativeProgram(release = USUAL_RELEASE) {
  const folder = join(CACHE, `uniffi-bindgen-${release}`);
  const program = join(folder, 'bin', 'uniffi-bindgen');
  if (!existsSync(program)) {
    const install = ['install', '--quiet', '--target', folder, `uniffi-bindgen==${release}`];
    execFileSync('python3', ['-m', 'pip', ...install], { stdio: 'inherit' });
  }
  return program;
}

/** Runs a subcommand on a staged crate's UDL. Only a broken one may be refused. */
export function runNative({ root, path, release, isBroken }, ...args) {
  const output = ['--no-format', '--out-dir', join(root, 'out')];
  const statuses = isBroken ? REFUSED : [0];
  runProcess(nativeProgram(release), [...args, path, ...output], { cwd: root, statuses });
}

/** The median time of `scaffolding`, the only checker that a user has without this tool. */
export async function timeScaffolding(input) {
  return median(await sample(25, () => runNative(input, 'scaffolding'), 2));
}
