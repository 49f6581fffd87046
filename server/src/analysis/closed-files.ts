/** The facade's part that checks all crates in the editor's folders, in the background. */
import { messageOf } from '../base/errors';
import { baseName, isUdlPath } from '../base/paths';
import { bearsOnSurvey } from '../project/targets/survey';
import { checkCrate, type CheckedFile } from './closed-files/check-crate';
import { CrateQueue } from './closed-files/crate-queue';
import { findCratesToCheck, type CrateToCheck } from './closed-files/find-crates';
import { QuietTime } from './closed-files/quiet-time';
import { SecondState } from './closed-files/second-state';
import type { AnalysisState } from './state';

export type { CheckedFile } from './closed-files/check-crate';

export interface ClosedFilesListener {
  readonly wantsFolder: (folder: string) => Promise<boolean>;
  /** Replaces the last result with that key. A file can be in several results, and be open. */
  readonly onResult: (key: string, files: readonly CheckedFile[]) => Promise<void>;
  /** Before each crate, and with 0 when all are checked. */
  readonly onProgress: (cratesLeft: number) => void;
}

/** After this time without work, what was read of closed crates is let go. */
const KEEP_MS = 3 * 60_000;
/** It is also let go at this many crates, which bounds the memory in a workspace of any size. */
const MAX_KEPT_CRATES = 50;

const isManifest = (path: string): boolean => baseName(path) === 'Cargo.toml';

class BackgroundChecks {
  private readonly quiet = new QuietTime();
  private readonly queue = new CrateQueue();
  /** The changes that the queue has not heard of. Undefined stands for any file. */
  private readonly changedPaths = new Set<string | undefined>();
  /** The crates whose last check was by `second`. */
  private readonly checkedBySecond = new Set<string>();
  /** Whether each changed file was on disk. The search passes over some that are. */
  private readonly existence = new Map<string, boolean>();
  private folders: readonly string[] = [];
  private second?: SecondState;
  private releaseTimer?: ReturnType<typeof setTimeout>;
  private isRunning = false;

  constructor(
    private readonly state: AnalysisState,
    private readonly listener: ClosedFilesListener,
  ) {}

  noteChange(path: string | undefined): void {
    this.changedPaths.add(path);
    this.quiet.noteChange();
    if (!this.isRunning) void this.run();
  }

  dispose(): void {
    this.quiet.dispose();
    this.release();
  }

  private release(): void {
    clearTimeout(this.releaseTimer);
    this.second?.dispose();
    this.second = undefined;
    this.checkedBySecond.clear();
  }

  private secondState(): AnalysisState {
    this.second ??= new SecondState(this.state, this.quiet);
    return this.second.state;
  }

  private async pause(): Promise<void> {
    await this.quiet.wait();
    await this.state.parser.pause();
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    clearTimeout(this.releaseTimer);
    while (this.changedPaths.size > 0 || this.queue.dueCount > 0) {
      await this.pause();
      const step = this.changedPaths.size > 0 ? this.takeChanges() : this.checkNext();
      await step.catch((error: unknown) => {
        const message = `Internal error: some closed files were not checked. ${messageOf(error)}`;
        this.state.workspace.notices.send(message);
      });
    }
    this.isRunning = false;
    this.listener.onProgress(0);
    if (this.second) this.releaseTimer = setTimeout(() => this.release(), KEEP_MS);
  }

  private async takeChanges(): Promise<void> {
    const paths = [...this.changedPaths].filter(path => path !== undefined);
    const hasAnyChanged = this.changedPaths.has(undefined);
    this.changedPaths.clear();
    if (hasAnyChanged) {
      this.second?.followAll();
      this.existence.clear();
      this.queue.markAllDue();
      this.folders = await this.wantedFolders();
      return this.search();
    }
    let needsSearch = false;
    for (const path of paths) {
      const cameOrWent = await this.hasComeOrGone(path);
      if (cameOrWent) this.second?.state.workspace.changedOnDisk(path);
      const isNews = await this.takeChange(path);
      needsSearch ||= cameOrWent || (isNews && isManifest(path));
    }
    if (needsSearch) await this.search();
  }

  /** False if the file's text is known to be the same. */
  private async takeChange(path: string): Promise<boolean> {
    const isNews = (await this.second?.follow(path)) ?? true;
    const isOpen = this.state.workspace.sources.isOpen(path);
    if (isNews && !isOpen && bearsOnSurvey(path)) this.queue.markAllDue();
    // Another analysis may have seen another text.
    this.queue.markReadersDue(path, crate => isNews || !this.checkedBySecond.has(crate.path));
    return isNews;
  }

  /** For a file that the search looks for. An editor can have one open before it exists. */
  private async hasComeOrGone(path: string): Promise<boolean> {
    if (!isUdlPath(path) && !isManifest(path)) return false;
    const { fault } = await this.state.workspace.sources.readSaved(path);
    const exists = fault?.kind !== 'missing';
    const existed = this.existence.get(path) ?? this.queue.hasFile(path);
    this.existence.set(path, exists);
    return exists !== existed;
  }

  private async wantedFolders(): Promise<string[]> {
    const { folders } = this.state.workspace;
    const verdicts = await Promise.all(folders.map(this.listener.wantsFolder));
    return folders.filter((_, index) => verdicts[index]);
  }

  private async search(): Promise<void> {
    const isOff = this.folders.length === 0;
    if (isOff) this.release();
    const crates = isOff ? [] : await findCratesToCheck(this.secondState(), this.folders);
    for (const path of this.queue.replace(crates)) await this.listener.onResult(path, []);
  }

  private async hasOpenFile(crate: CrateToCheck): Promise<boolean> {
    const { workspace } = this.state;
    for (const path of workspace.sources.openPaths) {
      if (path === crate.path) return true;
      if ((await workspace.project(path)).manifests?.own.path === crate.path) return true;
    }
    return false;
  }

  /** The editor's own analysis keeps a crate with an open file up to date anyway. */
  private async stateFor(crate: CrateToCheck): Promise<AnalysisState> {
    this.checkedBySecond.delete(crate.path);
    if (await this.hasOpenFile(crate)) return this.state;
    if (this.checkedBySecond.size >= MAX_KEPT_CRATES) this.release();
    this.checkedBySecond.add(crate.path);
    return this.secondState();
  }

  private async checkNext(): Promise<void> {
    this.listener.onProgress(this.queue.dueCount);
    const crate = this.queue.takeNext();
    if (!crate) return;
    const state = await this.stateFor(crate);
    const { files, inputs } = await checkCrate(state, crate, () => this.pause());
    this.queue.setInputs(crate, inputs);
    await this.listener.onResult(crate.path, files);
  }
}

export class ClosedFiles {
  private checks?: BackgroundChecks;

  constructor(private readonly state: AnalysisState) {}

  /** Checks each crate, and again after a change of what it reads. Call it once. */
  keepChecking(listener: ClosedFilesListener): void {
    const checks = new BackgroundChecks(this.state, listener);
    this.checks = checks;
    this.state.workspace.onChange(path => checks.noteChange(path));
    checks.noteChange(undefined);
  }

  dispose(): void {
    this.checks?.dispose();
  }
}
