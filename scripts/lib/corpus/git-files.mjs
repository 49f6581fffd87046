/** Reads chosen files of one commit of a repository: no history, no other file, and no checkout. */
import { mkdirSync, rmSync } from 'node:fs';
import { isAbsolute, posix, resolve } from 'node:path';
import { attempt, SetupError } from '../process.mjs';

const TIME_LIMIT_MINUTES = 10;
const LINK_MODE = '120000';

/** These lead git to another repository. They are set when a hook runs a script. */
const REPOSITORY_VARIABLE =
  /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|NAMESPACE|SHALLOW_FILE)$/;

const SETTINGS = [
  'http.lowSpeedLimit=1000',
  'http.lowSpeedTime=60',
  'gc.auto=0',
  'maintenance.auto=false',
  // Objects are asked for by their id, so there is no history to agree on.
  'fetch.negotiationAlgorithm=noop',
].flatMap(setting => ['-c', setting]);

const FETCH = ['fetch', '--quiet', '--no-tags', '--recurse-submodules=no', '--filter=blob:none'];

/** A URL, or ssh's `host:path`. One letter before the colon is a drive. */
const isRemote = address => /^[^/\\]{2,}:/.test(address);

/** `base` is followed by `OWNER/NAME`, unless it says where `{owner}` and `{name}` go. */
export function addressOf(base, repository) {
  const [owner, name] = repository.split('/');
  const separator = /[/:]$/.test(base) ? '' : '/';
  const pattern = base.includes('{name}') ? base : `${base}${separator}{owner}/{name}`;
  const address = pattern.replaceAll('{owner}', owner).replaceAll('{name}', name);
  // npm runs a script in the package's folder, and notes where the user was.
  return isRemote(address) ? address : resolve(process.env.INIT_CWD ?? '.', address);
}

function whyGitFailed({ error, status, signal, stderr }) {
  if (error?.code === 'ETIMEDOUT') return `git took more than ${TIME_LIMIT_MINUTES} minutes`;
  const lines = String(stderr ?? '').split('\n');
  const cause = lines.find(line => /^(?:fatal|error): /.test(line));
  return cause ?? error?.message ?? `git ended with ${signal ?? `exit status ${status}`}`;
}

/** Gives a function that runs git in that bare repository, and returns its output as bytes. */
function gitIn(folder) {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name));
  // GitHub asks for a password when a repository is gone.
  const env = { ...Object.fromEntries(inherited), GIT_TERMINAL_PROMPT: '0', LC_ALL: 'C' };
  return (args, inputLines = []) => {
    const result = attempt('git', [`--git-dir=${folder}`, ...SETTINGS, ...args], {
      env,
      input: Buffer.from(inputLines.map(line => `${line}\n`).join('')),
      stdio: 'pipe',
      encoding: 'buffer',
      timeout: TIME_LIMIT_MINUTES * 60_000,
    });
    if (result.status !== 0) throw new SetupError(whyGitFailed(result));
    return result.stdout;
  };
}

function fetchTrees(git, { address, commit }) {
  git(['init', '--quiet', '--bare', '--template=']);
  git(['config', 'remote.origin.url', address]);
  // A folder is served by our own git, which sends every blob unless it may filter.
  if (isAbsolute(address))
    git(['config', 'remote.origin.uploadpack', 'git -c uploadpack.allowFilter=true upload-pack']);
  git([...FETCH, '--depth=1', 'origin', commit]);
}

/** Without submodules. */
function listFiles(git, commit) {
  const lines = git(['ls-tree', '-r', '-z', commit]).toString().split('\0');
  return lines.flatMap(line => {
    const [, mode, id, path] = /^(\d+) blob (\w+)\t(.+)$/s.exec(line) ?? [];
    return path === undefined ? [] : [{ path, id, isLink: mode === LINK_MODE }];
  });
}

/** In one request, where reading them would fetch each by itself. */
function fetchBlobs(git, ids) {
  git([...FETCH, '--stdin', 'origin'], ids);
  const output = git(['cat-file', '--batch'], ids);
  const contents = new Map();
  let offset = 0;
  for (const id of ids) {
    const start = output.indexOf('\n', offset) + 1;
    const [, type, size] = output.toString('latin1', offset, start - 1).split(' ');
    if (type !== 'blob') throw new SetupError(`the object ${id} did not arrive`);
    contents.set(id, output.subarray(start, start + Number(size)));
    offset = start + Number(size) + 1;
  }
  return contents;
}

/** Git stores any name, also one that would lead out of the folder that it is written to. */
const isPlainPath = path => path.split('/').every(part => !/^(?:|\.\.?|\.git)$|[\\:]/i.test(part));

/**
 * The files whose path `wants` accepts, each as `{ path, content }`. A symbolic link is
 * `{ path, target }`, with a path from the repository's root, and is left out unless it leads to
 * another of these files. `scratch` is a folder to work in, which is removed afterwards.
 */
export function filesOfCommit({ address, commit, wants, scratch }) {
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch, { recursive: true });
  try {
    const git = gitIn(scratch);
    fetchTrees(git, { address, commit });
    const wanted = listFiles(git, commit).filter(({ path }) => wants(path) && isPlainPath(path));
    if (wanted.length === 0) throw new SetupError('the commit has none of the files');
    const contents = fetchBlobs(git, [...new Set(wanted.map(file => file.id))]);
    const files = wanted
      .filter(file => !file.isLink)
      .map(({ path, id }) => ({ path, content: contents.get(id) }));
    const paths = new Set(files.map(file => file.path));
    const links = wanted
      .filter(file => file.isLink)
      .map(({ path, id }) => ({ path, target: posix.join(path, '..', String(contents.get(id))) }));
    return [...files, ...links.filter(link => paths.has(link.target))];
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
