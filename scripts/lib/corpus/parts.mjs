/**
 * What the tables in corpus/ list, and where its copies are. The corpus has three parts: `files`
 * (UDL and uniffi.toml), `checkouts` (the Rust around those) and `crates` (proc-macro crates).
 */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CACHE, ROOT } from '../paths.mjs';

export const MANIFEST = 'MANIFEST.tsv';
const CRATES = 'CRATES.tsv';

/** What the checks of the Rust side and the previews read. */
const SOURCE_FILE = /\.(?:rs|udl|toml)$|(?:^|\/)(?:Cargo\.lock|\.gitignore|\.cargo\/config)$/;

export const sha256 = content => createHash('sha256').update(content).digest('hex');

export const folderNameOf = repository => repository.replace('/', '+');

/** Each row is an object, with the header's names as keys. */
export function readTable(path) {
  const lines = readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean);
  const [columns, ...rows] = lines.map(line => line.split('\t'));
  return rows.map(row => Object.fromEntries(columns.map((name, index) => [name, row[index]])));
}

/** A table names one commit of each repository. */
function repositoriesIn(rows) {
  const commits = new Map(rows.map(row => [row.repo, row.commit]));
  return [...commits].map(([name, commit]) => ({
    name,
    commit,
    rows: rows.filter(row => row.repo === name),
  }));
}

/**
 * Each part's `folder` is named after what it holds, so clones with other tables do not disturb
 * each other. It exists only when it is whole.
 */
export function corpusParts({ tables = join(ROOT, 'corpus'), cache = CACHE } = {}) {
  const folderFor = (name, content) =>
    join(cache, 'corpus', `${name}-${sha256(content).slice(0, 16)}`);
  const sourcesPart = (name, variable, repositories) => {
    const commits = repositories.map(repository => `${repository.name} ${repository.commit}`);
    return {
      name,
      variable,
      folder: folderFor(name, [SOURCE_FILE, ...commits].join('\n')),
      repositories,
      wants: path => SOURCE_FILE.test(path),
    };
  };
  const manifest = join(tables, MANIFEST);
  const repositories = repositoriesIn(readTable(manifest));
  return {
    files: {
      name: 'files',
      variable: 'UDL_CORPUS',
      folder: folderFor('files', readFileSync(manifest)),
      repositories,
      wants: (path, { rows }) => rows.some(row => row.path === path),
      manifest,
    },
    checkouts: sourcesPart('checkouts', 'UDL_CHECKOUTS', repositories),
    crates: sourcesPart('crates', 'UDL_CRATES', repositoriesIn(readTable(join(tables, CRATES)))),
  };
}

const cachedFolderOf = ({ folder }) => (existsSync(folder) ? folder : undefined);

/** UDL_CORPUS, else the cache's copy. Undefined if that folder holds no corpus. */
export function corpusFolder({ files } = corpusParts()) {
  const folder = process.env.UDL_CORPUS || files.folder;
  return existsSync(join(folder, MANIFEST)) ? folder : undefined;
}

/** UDL_CHECKOUTS, else the cache's copy, if there is one. */
export const checkoutsFolder = ({ checkouts } = corpusParts()) =>
  process.env.UDL_CHECKOUTS || cachedFolderOf(checkouts);

/** Those that UDL_CRATES lists, as PATH does, else those of the cache's copy, if there is one. */
export function crateFolders({ crates } = corpusParts()) {
  if (process.env.UDL_CRATES) return process.env.UDL_CRATES.split(delimiter);
  if (!cachedFolderOf(crates)) return [];
  const rows = crates.repositories.flatMap(repository => repository.rows);
  return rows.map(row => join(crates.folder, folderNameOf(row.repo), row.path));
}
