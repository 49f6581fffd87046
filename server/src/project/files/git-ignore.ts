/** Reads what git ignores from git's own files, without running it. */
import ignore, { type Ignore } from 'ignore';
import { ancestorsOf, joinPath, relativeTo } from '../../base/paths';
import { readGitSettings } from './git-config';
import type { Sources } from './sources';

interface IgnoreFile {
  /** The folder that its patterns start from. */
  readonly folder: string;
  readonly patterns: Ignore;
}

/** The ignore files that hold in one folder, the weakest first. */
export interface IgnoreRules {
  readonly files: readonly IgnoreFile[];
  readonly ignoreCase: boolean;
  /** Ignore files that exist but could not be read. */
  readonly unreadable: readonly string[];
}

export const NO_RULES: IgnoreRules = { files: [], ignoreCase: false, unreadable: [] };

async function withFile(
  sources: Sources,
  rules: IgnoreRules,
  { path, folder }: { path: string; folder: string },
): Promise<IgnoreRules> {
  const { text, fault } = await sources.readSaved(path);
  if (fault?.kind === 'missing') return rules;
  // Git reads bytes, so a comment in a legacy code page leaves the patterns as they are.
  if (fault && text === '') return { ...rules, unreadable: [...rules.unreadable, path] };
  const patterns = ignore({ ignorecase: rules.ignoreCase, allowRelativePaths: true }).add(text);
  return { ...rules, files: [...rules.files, { folder, patterns }] };
}

/** Adds a folder's own .gitignore. */
export function withGitignore(
  sources: Sources,
  rules: IgnoreRules,
  folder: string,
): Promise<IgnoreRules> {
  return withFile(sources, rules, { path: joinPath(folder, '.gitignore'), folder });
}

/**
 * Where a repository keeps `config` and `info/`. A worktree or a submodule has a file that points
 * there.
 */
async function commonGitFolder(sources: Sources, root: string): Promise<string> {
  const dotGit = joinPath(root, '.git');
  const pointer = await sources.readText(dotGit);
  const target = /^gitdir: *(.+?)\s*$/m.exec(pointer ?? '')?.[1];
  const own = target === undefined ? dotGit : joinPath(root, target);
  const common = await sources.readText(joinPath(own, 'commondir'));
  return common === undefined ? own : joinPath(own, common.trim());
}

/** What a repository ignores before any .gitignore: `core.excludesFile`, then `info/exclude`. */
export async function rulesOfRepository(sources: Sources, root: string): Promise<IgnoreRules> {
  const gitFolder = await commonGitFolder(sources, root);
  const { excludesFile, ignoreCase } = await readGitSettings(sources, { root, gitFolder });
  let rules: IgnoreRules = { ...NO_RULES, ignoreCase };
  for (const path of [excludesFile, joinPath(gitFolder, 'info/exclude')]) {
    if (path !== undefined) rules = await withFile(sources, rules, { path, folder: root });
  }
  return rules;
}

async function exists(sources: Sources, path: string): Promise<boolean> {
  const { fault } = await sources.readSaved(path);
  return fault?.kind !== 'missing';
}

/** The root of the git repository that a folder is in. */
export async function repositoryRootOf(
  sources: Sources,
  start: string,
): Promise<string | undefined> {
  for (const folder of [start, ...ancestorsOf(start)]) {
    if (await exists(sources, joinPath(folder, '.git'))) return folder;
    if (await exists(sources, joinPath(folder, '.git/HEAD'))) return folder;
  }
  return undefined;
}

async function outermostManifestFolder(sources: Sources, start: string): Promise<string> {
  let outermost = start;
  for (const folder of ancestorsOf(start)) {
    if (await exists(sources, joinPath(folder, 'Cargo.toml'))) outermost = folder;
  }
  return outermost;
}

/** As in git, the deepest file that speaks of a path decides. A folder's path ends in `/`. */
export function isIgnored({ files }: Pick<IgnoreRules, 'files'>, path: string): boolean {
  for (const { folder, patterns } of files.toReversed()) {
    const { ignored, unignored } = patterns.test(relativeTo(folder, path));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * The rules that reach a folder from above. A file that ignores the folder itself is left out,
 * since whoever starts a search there wants what it holds.
 */
export async function rulesAbove(sources: Sources, start: string): Promise<IgnoreRules> {
  const repository = await repositoryRootOf(sources, start);
  // An unpacked archive has no `.git`, and should still agree with the checkout that it came from.
  const top = repository ?? (await outermostManifestFolder(sources, start));
  let rules = repository === undefined ? NO_RULES : await rulesOfRepository(sources, repository);
  const ancestors = ancestorsOf(start);
  for (const folder of ancestors.slice(0, ancestors.indexOf(top) + 1).reverse()) {
    rules = await withGitignore(sources, rules, folder);
  }
  const hidesStart = (file: IgnoreFile): boolean =>
    file.folder !== start && isIgnored({ files: [file] }, `${start}/`);
  return { ...rules, files: rules.files.filter(file => !hidesStart(file)) };
}
