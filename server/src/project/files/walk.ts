/**
 * The one search for files. The command, fragments and neighbours all use it, so they agree on what
 * a project holds.
 */
import { messageOf } from '../../base/errors';
import { MAX_SEARCHED_FOLDERS } from '../../base/limits';
import {
  isIgnored,
  NO_RULES,
  rulesAbove,
  rulesOfRepository,
  withGitignore,
  type IgnoreRules,
} from './git-ignore';
import type { DirectoryEntry } from './host';
import type { Sources } from './sources';

/** `cargo vendor` writes this into each crate that it copies. */
export const VENDOR_MARKER = '.cargo-checksum.json';

export interface WalkOptions {
  /** Asked of everything but folders. */
  readonly wants: (entry: DirectoryEntry) => boolean;
  /** Leaves out each folder below the start that holds a file of one of these names. */
  readonly stopAt?: readonly string[];
  /** Leaves out a file or a folder. A folder's path ends in `/`. */
  readonly excludes?: (path: string) => boolean;
  /** Names that start with a dot and are searched even so. */
  readonly hiddenNames?: readonly string[];
  /** Takes what git ignores too. */
  readonly includeIgnored?: boolean;
  readonly maxFolders?: number;
  /** Awaited between batches of folders, so that a search in the background lets other work run. */
  readonly pause?: () => Promise<void>;
}

export interface WalkResult {
  /** Sorted. */
  readonly files: string[];
  readonly unreadableFolders: readonly { readonly path: string; readonly cause: string }[];
  readonly unreadableIgnoreFiles: readonly string[];
  /** The limit on folders was reached. The deepest ones are left. */
  readonly truncated: boolean;
}

interface Folder {
  readonly path: string;
  readonly rules: IgnoreRules;
}

const BATCH_SIZE = 64;

/** A folder named `target` is a build's, unless it stands among Rust modules. */
function isBuildFolder(name: string, beside: readonly DirectoryEntry[]): boolean {
  if (name !== 'target') return name === 'node_modules';
  const hasManifest = beside.some(entry => entry.name === 'Cargo.toml');
  return hasManifest || !beside.some(entry => entry.name.endsWith('.rs'));
}

class Walk {
  readonly files: string[] = [];
  readonly unreadableFolders: { path: string; cause: string }[] = [];
  readonly unreadableIgnoreFiles = new Set<string>();

  constructor(
    private readonly sources: Sources,
    private readonly root: string,
    private readonly options: WalkOptions,
  ) {}

  /** Notes the folder's files, and gives the folders in it. */
  async visit(folder: Folder): Promise<Folder[]> {
    const { wants, stopAt = [], excludes, hiddenNames = [] } = this.options;
    const entries = await this.list(folder.path);
    const names = new Set(entries.map(entry => entry.name));
    const isStop = ['CACHEDIR.TAG', ...stopAt].some(name => names.has(name));
    if (isStop && folder.path !== this.root) return [];

    const rules = await this.rulesIn(folder, names);
    const isLeftOut = (path: string): boolean => isIgnored(rules, path) || !!excludes?.(path);
    const folders: Folder[] = [];
    for (const entry of entries) {
      if (entry.name.startsWith('.') && !hiddenNames.includes(entry.name)) continue;
      const path = folder.path.replace(/\/?$/, '/') + entry.name;
      if (entry.kind !== 'directory') {
        if (wants(entry) && !isLeftOut(path)) this.files.push(path);
      } else if (!isBuildFolder(entry.name, entries) && !isLeftOut(`${path}/`)) {
        folders.push({ path, rules });
      }
    }
    return folders;
  }

  private async list(path: string): Promise<DirectoryEntry[]> {
    try {
      return await this.sources.host.readDirectory(path);
    } catch (error) {
      const cause = messageOf(error);
      this.unreadableFolders.push({ path, cause });
      return [];
    }
  }

  private async rulesIn(folder: Folder, names: ReadonlySet<string>): Promise<IgnoreRules> {
    if (this.options.includeIgnored) return NO_RULES;
    let { rules } = folder;
    // The rules of one repository do not reach into another.
    if (names.has('.git')) rules = await rulesOfRepository(this.sources, folder.path);
    if (names.has('.gitignore')) rules = await withGitignore(this.sources, rules, folder.path);
    for (const path of rules.unreadable) this.unreadableIgnoreFiles.add(path);
    return rules;
  }
}

/** Searches level by level. Links to folders are not followed, so no search can loop. */
export async function walk(
  sources: Sources,
  root: string,
  options: WalkOptions,
): Promise<WalkResult> {
  const { maxFolders = MAX_SEARCHED_FOLDERS, includeIgnored, pause } = options;
  const search = new Walk(sources, root, options);
  const rules = includeIgnored ? NO_RULES : await rulesAbove(sources, root);
  const queue: Folder[] = [{ path: root, rules }];
  let visited = 0;
  while (visited < Math.min(queue.length, maxFolders)) {
    const batch = queue.slice(visited, Math.min(visited + BATCH_SIZE, maxFolders));
    visited += batch.length;
    const found = await Promise.all(batch.map(folder => search.visit(folder)));
    for (const folder of found.flat()) queue.push(folder);
    await pause?.();
  }
  return {
    files: search.files.sort(),
    unreadableFolders: search.unreadableFolders,
    unreadableIgnoreFiles: [...search.unreadableIgnoreFiles],
    truncated: visited < queue.length,
  };
}
