/**
 * Unpacks packages of Debian 13, with all that they depend on, into a folder of the cache. It is for programs that are
 * too old or missing on this machine. It needs apt and Debian's archive keys, but not root, and runs no package's scripts.
 */
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { which } from '../../../../scripts/lib/process.mjs';
import { CACHE, outputOf } from './compiler-runs';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** The archive that this machine's own apt sources name. */
async function debianMirror() {
  const targets = await outputOf('apt-get', [
    'indextargets',
    '--no-release-info',
    '--format',
    '$(REPO_URI)',
  ]);
  const mirror = targets.split('\n').find(uri => /\/debian\/?$/.test(uri));
  if (!mirror) throw new Error("This machine's apt sources name no Debian archive.");
  return mirror;
}

/** Runs apt with a state of its own, in which nothing is installed yet. Gives the downloaded files. */
async function download(packages, folder) {
  const [lists, archives, parts] = ['lists', 'archives', 'parts'].map(name => join(folder, name));
  for (const each of [lists, archives, parts])
    mkdirSync(join(each, 'partial'), { recursive: true });
  const sources = join(folder, 'sources.list');
  writeFileSync(sources, `deb [signed-by=${KEYRING}] ${await debianMirror()} trixie main\n`);
  writeFileSync(join(folder, 'status'), '');
  const options = Object.entries({
    'Dir::Etc::SourceList': sources,
    'Dir::Etc::SourceParts': parts,
    'Dir::State::Lists': lists,
    'Dir::State::Status': join(folder, 'status'),
    'Dir::State::Extended_States': join(folder, 'extended_states'),
    'Dir::Cache': folder,
    'Dir::Cache::Archives': archives,
    'Acquire::Languages': 'none',
  }).flatMap(([name, value]) => ['-o', `${name}=${value}`]);
  await outputOf('apt-get', [...options, '-qq', '--error-on=any', 'update']);
  await outputOf('apt-get', [
    ...options,
    '-qq',
    '--download-only',
    '--no-install-recommends',
    'install',
    ...packages,
  ]);
  return readdirSync(archives)
    .filter(name => name.endsWith('.deb'))
    .map(name => join(archives, name));
}

/** Gives the folder, which is laid out as a system's root. Only the first call for a list of packages downloads. */
export async function debian13With(packages) {
  const root = join(CACHE, `debian-13-${packages.join('+')}`);
  if (existsSync(root)) return root;
  if (!which('apt-get') || !existsSync(KEYRING))
    throw new Error(`Installing ${packages.join(', ')} needs apt-get and debian-archive-keyring.`);
  mkdirSync(CACHE, { recursive: true });
  const scratch = mkdtempSync(`${root}-unpacking-`);
  try {
    const unpacked = join(scratch, 'root');
    for (const file of await download(packages, scratch))
      await outputOf('dpkg-deb', ['--extract', file, unpacked]);
    for (const name of ['bin', 'sbin', 'lib', 'lib64'])
      if (!existsSync(join(unpacked, name))) symlinkSync(`usr/${name}`, join(unpacked, name));
    renameSync(unpacked, root);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return root;
}

/** The folder of its shared libraries. */
export function librariesIn(root) {
  const architecture = readdirSync(join(root, 'usr/lib')).find(name => name.includes('-linux-gnu'));
  return join(root, 'usr/lib', architecture);
}

/**
 * The command that runs one of its programs with Debian 13's own libraries, among this machine's files.
 * It cannot start others of Debian 13.
 */
export function commandIn(root, program) {
  const libraries = librariesIn(root);
  const loader = readdirSync(libraries).find(name => name.startsWith('ld-linux'));
  return [join(libraries, loader), '--library-path', libraries, join(root, program)];
}
