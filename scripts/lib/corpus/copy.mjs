/** Copies the corpus from its repositories into the cache. Nothing in it is built or run. */
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { withLock } from '../lock.mjs';
import { say, SetupError } from '../process.mjs';
import { ensurePrograms } from '../system-packages.mjs';
import { addressOf, filesOfCommit } from './git-files.mjs';
import { corpusFolder, corpusParts, folderNameOf, MANIFEST, sha256 } from './parts.mjs';

const DEFAULT_BASE = 'https://github.com';

const remove = path => rmSync(path, { recursive: true, force: true });

function faultOfFile(path, expectedHash) {
  if (!existsSync(path) || !statSync(path).isFile()) return 'is missing';
  return sha256(readFileSync(path)) === expectedHash ? undefined : 'differs from the manifest';
}

/** Only the manifest's files have a hash. Git has checked the others against their commit. */
function faultsOfCopy(part, repository, folder) {
  if (!part.manifest) return existsSync(folder) ? [] : ['its folder is missing'];
  return repository.rows.flatMap(row => {
    const fault = faultOfFile(join(folder, row.path), row.sha256);
    return fault ? [`${row.path} ${fault}`] : [];
  });
}

/** What is wrong with a copy of a part, a line for each fault. */
export function faultsOf(part, folder) {
  return part.repositories.flatMap(repository => {
    const faults = faultsOfCopy(part, repository, join(folder, folderNameOf(repository.name)));
    return faults.map(fault => `${repository.name}: ${fault}`);
  });
}

function writeFiles(folder, files) {
  for (const { path, content, target } of files) {
    const destination = join(folder, path);
    mkdirSync(dirname(destination), { recursive: true });
    if (target === undefined) writeFileSync(destination, content);
    // Windows lets few users make links.
    else if (process.platform === 'win32') copyFileSync(join(folder, target), destination);
    else symlinkSync(relative(dirname(destination), join(folder, target)), destination);
  }
}

/** `destination` appears in one step, so a run that is killed leaves no half of it. */
function copyRepository(part, repository, { base, destination }) {
  const files = filesOfCommit({
    address: addressOf(base, repository.name),
    commit: repository.commit,
    wants: path => part.wants(path, repository),
    scratch: `${part.folder}.git`,
  });
  const unchecked = `${part.folder}.unchecked`;
  remove(unchecked);
  try {
    writeFiles(unchecked, files);
    // The checks find the root of a repository by this file.
    if (!part.manifest)
      writeFiles(unchecked, [{ path: '.git/HEAD', content: `${repository.commit}\n` }]);
    const faults = faultsOfCopy(part, repository, unchecked);
    if (faults.length > 0) throw new SetupError(faults.join('; '));
    remove(destination);
    renameSync(unchecked, destination);
  } finally {
    remove(unchecked);
  }
}

/** Gives a line for each repository that could not be had. The others are kept for the next run. */
function completePart(part, base) {
  const partial = `${part.folder}.partial`;
  if (existsSync(part.folder)) {
    const hasItsManifest = !part.manifest || existsSync(join(part.folder, MANIFEST));
    if (hasItsManifest && faultsOf(part, part.folder).length === 0) return [];
    remove(partial);
    remove(join(part.folder, MANIFEST));
    renameSync(part.folder, partial);
  }
  ensurePrograms({ git: 'git' }, 'Copying the corpus');
  mkdirSync(partial, { recursive: true });
  const failures = [];
  for (const [index, repository] of part.repositories.entries()) {
    const destination = join(partial, folderNameOf(repository.name));
    if (faultsOfCopy(part, repository, destination).length === 0) continue;
    say(`Corpus ${part.name}, ${index + 1} of ${part.repositories.length}: ${repository.name}`);
    try {
      copyRepository(part, repository, { base, destination });
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      const commit = repository.commit.slice(0, 12);
      failures.push(`${repository.name} at ${commit} (${part.name}): ${error.message}`);
    }
  }
  if (failures.length > 0) return failures;
  if (part.manifest) copyFileSync(part.manifest, join(partial, MANIFEST));
  renameSync(partial, part.folder);
  return [];
}

/** Makes the cache's copy of each part whole. A whole one needs no network. */
export async function copyParts(parts, base = process.env.UDL_CORPUS_BASE || DEFAULT_BASE) {
  const failures = [];
  for (const part of parts)
    failures.push(...(await withLock(`${part.folder}.lock`, () => completePart(part, base))));
  if (failures.length === 0) return;
  throw new SetupError(
    [
      'The corpus is not whole. These could not be copied:',
      ...failures.map(failure => `  ${failure}`),
      'Run `npm run corpus` again to try just those, or set UDL_CORPUS_BASE to a mirror.',
    ].join('\n'),
  );
}

/** For the tests: copies those of the named parts for which the user has set no folder. */
export async function ensureCorpus(
  names = ['files', 'checkouts', 'crates'],
  parts = corpusParts(),
) {
  if (process.env.UDL_CORPUS && !corpusFolder(parts))
    throw new SetupError(`UDL_CORPUS is ${process.env.UDL_CORPUS}, which has no ${MANIFEST}.`);
  await copyParts(names.map(name => parts[name]).filter(part => !process.env[part.variable]));
}
