/** Decides which changes on disk the workspace hears of. */
import { FileChangeType } from 'vscode-languageserver';
import { ancestorsOf, isInside, isProjectFile, isUdlPath, parentOf } from '../../base/paths';
import { BuildOutput } from './build-output';
import type { ReadLog } from './read-log';

export interface FileEvent {
  /** In the spelling that it came in. */
  readonly path: string;
  readonly type: FileChangeType;
}

export interface ChangeListener {
  readonly openFolders: () => readonly string[];
  readonly fileChanged: (path: string) => void;
  /**
   * A folder that is moved or deleted is reported without the files in it, so anything may have
   * changed.
   */
  readonly folderChanged: () => void;
}

export class FileEvents {
  private readonly buildOutput: BuildOutput;

  constructor(
    private readonly log: ReadLog,
    private readonly listener: ChangeListener,
  ) {
    this.buildOutput = new BuildOutput(log.disk);
  }

  async handle(events: readonly FileEvent[]): Promise<void> {
    const createdOrDeleted = events.filter(({ type }) => type !== FileChangeType.Changed);
    if (createdOrDeleted.some(({ path }) => this.log.holdsReads(path))) return this.folderChanged();
    for (const { path } of createdOrDeleted) this.buildOutput.forget(path);

    // These come before any wait, so that the next request is not answered from an old text.
    const read = new Set(events.flatMap(({ path }) => this.log.readsOf(path)));
    for (const path of read) this.listener.fileChanged(path);

    for (const event of events) {
      if (read.has(event.path) || !mayAlterListing(event)) continue;
      if (await this.isBuildOutput(event.path)) continue;
      if (await this.isNewFolderOfFiles(event)) return this.folderChanged();
      this.listener.fileChanged(event.path);
    }
  }

  private folderChanged(): void {
    this.buildOutput.forgetAll();
    this.listener.folderChanged();
  }

  private isBuildOutput(path: string): Promise<boolean> {
    const around = this.listener.openFolders().filter(folder => isInside(folder, path));
    const [innermost] = around.sort((a, b) => b.length - a.length);
    // Outside the open folders only a file's own folder is watched, so only that is judged.
    const [, aboveOwnFolder = path] = ancestorsOf(path);
    return this.buildOutput.holds(path, innermost ?? aboveOwnFolder);
  }

  /** An event does not say whether it is about a folder, and neither does a name. */
  private async isNewFolderOfFiles({ path, type }: FileEvent): Promise<boolean> {
    if (type !== FileChangeType.Created || !this.log.wasListed(parentOf(path) ?? path))
      return false;
    // One that cannot be read is news as well, since a search reports it.
    return this.log.disk.readDirectory(path).then(
      entries => entries.length > 0,
      () => true,
    );
  }
}

/** Some editors report every file that they write as changed, even a new one. */
function mayAlterListing({ path, type }: FileEvent): boolean {
  return type !== FileChangeType.Changed || isUdlPath(path) || isProjectFile(path);
}
