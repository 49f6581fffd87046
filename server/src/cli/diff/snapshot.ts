/** The files of a commit and of its submodules, at the paths that a checkout would give them. */
import { existsSync } from 'node:fs';
import type { DirectoryEntry, Host } from '../../analysis';
import { getOrCreate } from '../../base/collections';
import { baseName, isInside, joinPath, parentOf, relativeTo } from '../../base/paths';
import { GitError, Repository, type GitEntry } from '../../hosts/node/git';
import { identityOf } from './disk';

const MAX_LINK_HOPS = 40;

interface CommittedFile extends GitEntry {
  readonly repository: Repository;
}

const childOf = (folder: string, name: string): string => folder.replace(/\/?$/, '/') + name;

export const isAtOrInside = (folder: string, path: string): boolean =>
  path === folder || isInside(folder, path);

/** As Windows and macOS compare names. */
const foldedName = (name: string): string => name.normalize('NFC').toLowerCase();

const checkoutAt = (folder: string): Repository | undefined =>
  existsSync(`${folder}/.git`) ? Repository.around(folder) : undefined;

/** Where a submodule may be checked out. One that the index lacks may have become any other. */
function possibleCheckoutsOf(parent: Repository, path: string): string[] {
  if (parent.index.has(path)) return [path];
  const submodules = [...parent.index].filter(([, entry]) => entry.kind === 'submodule');
  return [path, ...submodules.map(([folder]) => folder)];
}

export class Snapshot implements Host {
  /** The submodules that may have changed, and whose recorded commit is not on this machine. */
  readonly missingSubmodules: string[] = [];
  private readonly files = new Map<string, CommittedFile>();
  /** The names in each folder. */
  private readonly folders = new Map<string, Set<string>>();

  constructor(
    readonly repository: Repository,
    readonly commit: string,
  ) {
    this.addCommit(repository, commit, repository.root);
  }

  private addCommit(repository: Repository, commit: string, mountedAt: string): void {
    for (const [ownPath, entry] of repository.entriesAt(commit)) {
      const path = childOf(mountedAt, relativeTo(repository.root, ownPath));
      if (entry.kind === 'submodule') {
        this.addSubmodule(repository, ownPath, entry.id, path);
      } else {
        this.files.set(path, { ...entry, repository });
        this.addToFolder(path);
      }
    }
  }

  private addSubmodule(parent: Repository, path: string, commit: string, mountedAt: string): void {
    for (const folder of possibleCheckoutsOf(parent, path)) {
      const checkout = checkoutAt(folder);
      if (checkout?.root !== folder || !checkout.commitOf(commit)) continue;
      this.addCommit(checkout, commit, mountedAt);
      return;
    }
    const isUnchanged = !checkoutAt(path) && parent.index.get(path)?.id === commit;
    if (isUnchanged) return;
    this.missingSubmodules.push(mountedAt);
    this.addToFolder(mountedAt);
  }

  private addToFolder(path: string): void {
    const folder = parentOf(path);
    if (folder === undefined) return;
    if (!this.folders.has(folder)) this.addToFolder(folder);
    const names = getOrCreate(this.folders, folder, () => new Set<string>());
    names.add(baseName(path));
  }

  get paths(): string[] {
    return [...this.files.keys()];
  }

  isFile(path: string): boolean {
    return this.files.has(path);
  }

  /** For a file that a sparse checkout leaves out, whether the index has the same content. */
  sparseState(path: string): 'unchanged' | 'changed' | undefined {
    const file = this.files.get(path);
    if (!file || existsSync(path)) return undefined;
    const staged = file.repository.index.get(path);
    if (!staged?.isSkipped) return undefined;
    return staged.id === file.id ? 'unchanged' : 'changed';
  }

  /** A name in another case or Unicode form is the same entry, unless the disk has both. */
  private entryIn(folder: string, name: string): string | undefined {
    const names = this.folders.get(folder) ?? new Set();
    const typed = childOf(folder, name);
    if (names.has(name)) return typed;
    return [...names]
      .filter(other => foldedName(other) === foldedName(name))
      .map(other => childOf(folder, other))
      .find(path => !existsSync(path) || identityOf(path) === identityOf(typed));
  }

  /** Git's spelling of a path, through links to folders. Undefined if the commit lacks it. */
  find(path: string, hops = 0): string | undefined {
    const parent = parentOf(path);
    if (parent === undefined || this.folders.has(path) || this.files.has(path)) return path;
    const folder = this.follow(parent, hops);
    if (folder === undefined) return undefined;
    if (this.missingSubmodules.includes(folder)) return folder;
    return this.entryIn(folder, baseName(path));
  }

  /** As `find`, and follows a link at the end too. */
  follow(path: string, hops = 0): string | undefined {
    const found = this.find(path, hops);
    if (found === undefined) return undefined;
    const file = this.files.get(found);
    if (file?.kind !== 'link') return found;
    if (hops >= MAX_LINK_HOPS) return undefined;
    const target = file.repository.readLink(file.id);
    return this.follow(joinPath(parentOf(found) ?? found, target), hops + 1);
  }

  async readFile(path: string): Promise<Uint8Array | undefined> {
    if (this.find(path) === undefined) return undefined;
    const target = this.follow(path);
    if (target !== undefined && this.missingSubmodules.includes(target))
      throw new GitError('it is in a submodule whose commit is not on this machine');
    const file = target === undefined ? undefined : this.files.get(target);
    if (!file) throw new GitError('it is neither a file of that commit nor a link to one');
    return file.repository.readBlob(file.id);
  }

  async readDirectory(path: string): Promise<DirectoryEntry[]> {
    const folder = this.follow(path) ?? path;
    const names = this.folders.get(folder) ?? [];
    return [...names].map(name => ({
      name,
      kind: this.isFile(childOf(folder, name)) ? 'file' : 'directory',
    }));
  }
}
