/**
 * Follows what was read outside the open folders, where a watcher with a plain pattern does not
 * reach.
 */
import { DidChangeWatchedFilesNotification } from 'vscode-languageserver';
import type { DirectoryEntry } from '../../analysis';
import { isInside, joinPath, parentOf } from '../../base/paths';
import type { Session } from '../session';
import type { FileEvents } from './file-events';
import type { ReadListener } from './read-log';
import { Snapshots } from './snapshots';

/**
 * Each costs the client a handle of the system. What is past the limit is still compared, on
 * opening and saving.
 */
const MAX_WATCHED_FOLDERS = 500;
/** A walk lists far more folders than it reads files in, so it gets only a part. */
const MAX_WATCHED_FOR_LISTINGS = 200;
const GATHER_MS = 100;

export class OutsideFiles implements ReadListener {
  private readonly snapshots: Snapshots;
  private readonly watched = new Set<string>();
  private readonly toRegister: string[] = [];
  private gathering?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly session: Session,
    private readonly events: FileEvents,
  ) {
    this.snapshots = new Snapshots(session.readLog.disk);
    session.whenShutDown.push(() => clearTimeout(this.gathering));
  }

  fileRead(...[path, maxBytes, content]: Parameters<ReadListener['fileRead']>): void {
    const folder = parentOf(path);
    if (folder === undefined || this.isInOpenFolder(folder)) return;
    const exists = content !== undefined;
    // Cargo adds downloads, but never changes one.
    if (exists && this.isDownload(path)) return;
    this.snapshots.fileRead(path, maxBytes, content);
    // The search for a manifest climbs to the top of the disk, and some clients watch all that is
    // below a folder.
    if (exists) this.watch(folder, MAX_WATCHED_FOLDERS);
  }

  folderListed(folder: string, entries: readonly DirectoryEntry[]): void {
    if (this.isInOpenFolder(folder) || this.isDownload(folder)) return;
    this.snapshots.folderListed(folder, entries);
    if (entries.length > 0 && !this.isAboveProject(folder, entries))
      this.watch(folder, MAX_WATCHED_FOR_LISTINGS);
  }

  /** Finds what has changed without an event. */
  async compare(): Promise<void> {
    await this.events.handle(await this.snapshots.changes());
  }

  private isInOpenFolder(folder: string): boolean {
    const { folders } = this.session.analysis.files;
    return folders.some(open => open === folder || isInside(open, folder));
  }

  private isDownload(path: string): boolean {
    const { cargoHome } = this.session.platform.host;
    if (cargoHome === undefined) return false;
    return ['registry', 'git'].some(name => isInside(joinPath(cargoHome, name), path));
  }

  /** Settings are read there, but too much else happens in and below these. */
  private isTooBusy(folder: string): boolean {
    const { cargoHome, git } = this.session.platform.host;
    return parentOf(folder) === undefined || folder === git?.home || folder === cargoHome;
  }

  /** A folder such as the user's home, which a search has only climbed through. */
  private isAboveProject(folder: string, entries: readonly DirectoryEntry[]): boolean {
    const { folders } = this.session.analysis.files;
    const isRoot = entries.some(({ name }) => name === 'Cargo.toml' || name === '.git');
    const parent = parentOf(folder);
    if (isRoot || (parent !== undefined && this.watched.has(parent))) return false;
    return folders.length === 0 || folders.some(open => isInside(folder, open));
  }

  private watch(folder: string, limit: number): void {
    const { client } = this.session;
    if (!client.workspace?.didChangeWatchedFiles?.relativePatternSupport) return;
    if (this.isTooBusy(folder) || this.watched.has(folder) || this.watched.size >= limit) return;
    this.watched.add(folder);
    this.toRegister.push(folder);
    this.gathering ??= setTimeout(() => this.session.logIfRejected(this.register()), GATHER_MS);
  }

  private async register(): Promise<void> {
    const { connection, documents } = this.session;
    this.gathering = undefined;
    const watchers = this.toRegister
      .splice(0)
      .map(folder => ({ globPattern: { baseUri: documents.uriOf(folder), pattern: '*' } }));
    await connection.client.register(DidChangeWatchedFilesNotification.type, { watchers });
    // A file may have changed between the read and the start of its watcher.
    await this.compare();
  }
}
