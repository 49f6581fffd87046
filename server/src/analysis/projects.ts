/** The facade's part for what a file is judged by: its crate, UniFFI version, targets and features. */
import { baseName } from '../base/paths';
import { crateOf, findManifests } from '../project/cargo/crate';
import { mayUseUniffi } from '../project/cargo/library';
import { versionNotice, type VersionOrigin } from '../project/cargo/uniffi-version';
import type { Project } from '../project/project';
import type { TargetOrigin } from '../project/targets/decide';
import type { Version } from '../uniffi/versions';
import type { AnalysisState } from './state';

export { LEVELS, readSettings, type Level, type Settings } from '../project/settings';
export type { WorkspaceOptions } from '../project/workspace';
export { LANGUAGES } from '../uniffi/targets';
export {
  formatVersion,
  NEWEST_VERSION,
  OLDEST_VERSION,
  parseVersion,
  shortVersion,
  supportedVersion,
  type Version,
} from '../uniffi/versions';

export interface ProjectSummary {
  /** The same for all files that one Cargo.toml governs, and for all loose files. */
  readonly manifestPath?: string;
  readonly crate?: string;
  /** The version that checks follow. */
  readonly version: Version;
  readonly versionSource: VersionOrigin['source'];
  /** The file that states the version. */
  readonly versionPath?: string;
  /** Present when the project's own version is served as another. */
  readonly versionNotice?: string;
  readonly targets: readonly string[];
  readonly targetsSource: TargetOrigin['source'];
  /** With the source `repository`, the names of the files that show the targets. */
  readonly targetsEvidence: readonly string[];
  /** The search of the repository stopped at its limit. */
  readonly targetsSearchTruncated: boolean;
  /** The crate's enabled cargo features, sorted. */
  readonly features: readonly string[];
  readonly featuresSource: Project['featuresSource'];
}

/** One file for each target. */
function evidenceOf({ targets, targetOrigin: { source, evidence } }: Project): string[] {
  if (source !== 'repository') return [];
  const first = targets.flatMap(name => evidence.find(({ target }) => target === name) ?? []);
  return [...new Set(first.map(({ path }) => baseName(path)))];
}

export class Projects {
  constructor(private readonly state: AnalysisState) {}

  async summaryFor(path: string): Promise<ProjectSummary> {
    const project = await this.state.workspace.project(path);
    const { versionOrigin, targetOrigin } = project;
    const { crates, featuresSource } = await this.state.workspace.library(project);
    return {
      manifestPath: project.manifests?.own.path,
      crate: project.crate?.packageName,
      version: project.version,
      versionSource: versionOrigin.source,
      versionPath: versionOrigin.path,
      versionNotice: versionNotice(versionOrigin),
      targets: project.targets,
      targetsSource: targetOrigin.source,
      targetsEvidence: evidenceOf(project),
      targetsSearchTruncated: targetOrigin.truncated,
      features: [...(crates[0]?.features ?? [])].sort(),
      featuresSource,
    };
  }

  /** False if the file's crate can be ignored, since its manifest does not name UniFFI. */
  async mayUseUniffi(path: string): Promise<boolean> {
    // Loading the project would read its lock file too, and search its repository for targets.
    const manifests = await findManifests(this.state.workspace.sources, path);
    return mayUseUniffi({ manifests, crate: manifests && crateOf(manifests) });
  }

  /** For a command: sends a notice for each of `--features` that no crate of these files has. */
  noticeUnknownFeatures(paths: readonly string[]): Promise<void> {
    return this.state.workspace.noticeUnknownFeatures(paths);
  }

  /** For an editor: as `noticeUnknownFeatures`, but any crate in the open folders may have it. */
  noticeFeaturesUnknownInFolders(paths: readonly string[]): Promise<void> {
    const { workspace } = this.state;
    return workspace.noticeUnknownFeatures(paths, workspace.folders);
  }

  /** For an editor: nothing waits for the search for targets, whose end counts as a change. */
  searchForTargetsInBackground(): void {
    this.state.workspace.surveys.inBackground = true;
  }

  /** Hears what the user must be told that belongs to no place in a file. */
  onNotice(listener: (message: string) => void): void {
    this.state.workspace.notices.listen(listener);
  }

  /** Each message is passed on once. */
  sendNotice(message: string): void {
    this.state.workspace.notices.send(message);
  }
}
