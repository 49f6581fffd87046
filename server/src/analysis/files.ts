/** The facade's part for files: their text, their changes, and whether they may be written. */
import { isProjectFile, isUdlPath } from '../base/paths';
import type { TextChange } from '../base/ranges';
import { mayUseUniffi } from '../project/cargo/library';
import type { ReadFault } from '../project/files/decode';
import { hasEndingOfOtherLanguage } from '../project/files/other-languages';
import { VENDOR_MARKER, walk, type WalkResult } from '../project/files/walk';
import { whyUnused } from '../project/unused-files';
import { treeOf } from '../udl/trees';
import type { UdlWorkspace } from '../udl/workspace';
import type { AnalysisState } from './state';
import { writeRefusal, type WriteKind, type WriteRefusal } from './write-gate';

export type { DirectoryEntry, Host } from '../project/files/host';
export { hasEndingOfOtherLanguage } from '../project/files/other-languages';
export { overlayHost } from '../project/files/overlay-host';
export type { WriteKind, WriteRefusal } from './write-gate';

/** One version of one file. The same object stands for it until the file changes. */
export interface FileText {
  readonly path: string;
  readonly text: string;
  readonly fault?: ReadFault;
}

export interface FileSearch {
  readonly includeIgnored: boolean;
  readonly excludes: (path: string) => boolean;
  /** Without it, there is no limit. */
  readonly maxFolders?: number;
}

export class Files {
  private readonly workspace: UdlWorkspace;

  constructor(private readonly state: AnalysisState) {
    this.workspace = state.workspace;
  }

  /** The editor's open folders, which are searched for files that are not open. */
  get folders(): readonly string[] {
    return this.workspace.folders;
  }

  set folders(folders: readonly string[]) {
    this.workspace.folders = folders;
  }

  /** Goes up on every change, so that a result can tell whether it is still current. */
  get revision(): number {
    return this.workspace.revision;
  }

  get openPaths(): string[] {
    return this.workspace.sources.openPaths;
  }

  /**
   * The unsaved text if there is one. Never rejects: a missing or unreadable file has a `fault`.
   */
  read(path: string): Promise<FileText> {
    return this.workspace.sources.read(path);
  }

  readSaved(path: string): Promise<FileText> {
    return this.workspace.sources.readSaved(path);
  }

  /** The newest text, if the file is open or has been read. */
  peek(path: string): FileText | undefined {
    return this.workspace.sources.peek(path);
  }

  /** The path as the disk spells it. */
  canonicalPath(path: string): string {
    return this.workspace.host.canonicalPath?.(path) ?? path;
  }

  /** Sets a file's unsaved text. Without `change`, what changed is found by comparing. */
  setText(path: string, text: string, change?: TextChange): void {
    this.workspace.setText(path, text, change);
  }

  /** Drops a file's unsaved text. */
  close(path: string): void {
    this.workspace.close(path);
  }

  /** A file was written, created or deleted. */
  changedOnDisk(path: string): void {
    this.workspace.changedOnDisk(path);
  }

  /** Forgets all that was read, as after a change of settings or of a whole folder. */
  reload(): void {
    this.workspace.reload();
  }

  /** Hears of each changed path; undefined means that anything may have changed. */
  onChange(listener: (path: string | undefined) => void): void {
    this.workspace.onChange(listener);
  }

  /** Every UDL file under a folder, vendored crates aside. A broken link is taken too. */
  findUdlFiles(folder: string, search: FileSearch): Promise<WalkResult> {
    return walk(this.workspace.sources, folder, {
      ...search,
      wants: entry => isUdlPath(entry.name),
      stopAt: [VENDOR_MARKER],
      maxFolders: search.maxFolders ?? Infinity,
    });
  }

  /** The Cargo.toml of each crate under a folder that may use UniFFI, vendored crates aside. */
  async findCrates(folder: string, search: FileSearch): Promise<string[]> {
    const { files } = await walk(this.workspace.sources, folder, {
      ...search,
      wants: entry => entry.name === 'Cargo.toml',
      stopAt: [VENDOR_MARKER],
      maxFolders: search.maxFolders ?? Infinity,
    });
    const manifests: string[] = [];
    for (const path of files) {
      // Loading a project reads its lock file and surveys its repository.
      const couldNameUniffi = /uniffi|workspace/.test((await this.read(path)).text);
      if (couldNameUniffi && mayUseUniffi(await this.workspace.project(path))) manifests.push(path);
    }
    return manifests;
  }

  /** Whether a file is in a crate that names UniFFI in its manifest, or has UDL. */
  isInUniffiCrate(path: string): Promise<boolean> {
    return this.state.libraries.isUsed(path);
  }

  /** A file of any name can be checked, unless nothing in it is UDL. */
  async canBeChecked(path: string): Promise<boolean> {
    if (isUdlPath(path) || isProjectFile(path)) return true;
    if (hasEndingOfOtherLanguage(path)) return false;
    const source = await this.workspace.sources.read(path);
    if (source.fault) return true;
    return treeOf(source).definitions.some(({ loose, name }) => !loose && name !== undefined);
  }

  /** A sentence on why no build reads a UDL file, or undefined if one may. */
  whyUnused(path: string): Promise<string | undefined> {
    return whyUnused(this.workspace, path);
  }

  /** The gate for writing: why a file must be left as it is, or undefined if it may be written. */
  writeRefusal(path: string, kind: WriteKind): Promise<WriteRefusal | undefined> {
    return writeRefusal(this.workspace.sources, path, kind);
  }
}
