/** UniFFI's own command, from PyPI. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sha256 } from '../../../../scripts/lib/corpus/parts.mjs';
import { CACHE, inScratchFolder, rememberedErrors } from '../support/compiler-runs';

/** The engine's releases that PyPI has. */
export const NATIVE_RELEASES = ['0.28.3', '0.29.5', '0.30.0'];

export const TARGETS = ['kotlin', 'swift', 'python', 'ruby', 'scaffolding'];

export const subcommandFor = target =>
  target === 'scaffolding' ? ['scaffolding'] : ['generate', '--language', target];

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

/** A line with the path and the hash of each `{ path, text }`. */
export const digestsOf = files => files.map(({ path, text }) => `${path} ${sha256(text)}`).sort();

/** UniFFI exits with 1 on an error and 101 on a panic. The machine's faults are not remembered. */
const isRefusal = ({ status, stderr }) =>
  [1, 101].includes(status) && !/cargo.metadata|No space left/i.test(String(stderr));

function runNative(release, { files, args }, folder) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  mkdirSync(join(folder, 'out'));
  const native = nativeBindgen(release);
  try {
    native(folder, ...args, '--out-dir', 'out');
  } catch (error) {
    if (isRefusal(error)) return [];
    throw error;
  }
  const written = Object.entries(filesIn(join(folder, 'out')));
  return digestsOf(written.map(([path, text]) => ({ path, text })));
}

/**
 * The digests of what the command writes with `args` in a folder that has `files`, a text for each
 * path. There are none if it refuses. They are remembered, as a compiler's verdicts are.
 */
export async function nativeDigests(release, run) {
  const runOne = async () => [await inScratchFolder(folder => runNative(release, run, folder))];
  const [digests] = await rememberedErrors(`uniffi-bindgen ${release}`, [run], runOne);
  return digests;
}
