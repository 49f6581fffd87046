/**
 * The facade's part for what a file is judged by: its crate, UniFFI version, targets and features.
 */
import { baseName } from '../base/paths';
import type { Location } from '../base/ranges';
import { versionNotice, type VersionOrigin } from '../project/cargo/uniffi-version';
import type { Project } from '../project/project';
import type { TargetOrigin } from '../project/targets/decide';
import type { ExportedItem } from '../rust/exports/items';
import type { WholeLibrary } from '../scaffolding/whole-library';
import type { Version } from '../uniffi/versions';
import { describeGaps, gapsOf, likeliestCausesFirst } from './libraries/gaps';
import { isCratePath } from './previews/sources';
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

/** What could not be seen of the crates in a library. */
export interface UnseenInLibrary {
  /** One sentence, with `code` spans. */
  readonly description: string;
  /** Of the first thing that it names and that has a location. */
  readonly location?: Location;
}

function isWrittenIn(path: string, item: ExportedItem): boolean {
  if (item.kind === 'impl') return item.location.path === path;
  return item.kind !== 'standard-traits' && item.declaration.path === path;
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

  /** Does not wait. Undefined if all was seen, and until the crate has been read. */
  async knownUnseen(path: string): Promise<UnseenInLibrary | undefined> {
    const library = await this.knownLibrary(path);
    const gaps = library ? gapsOf(library) : [];
    const description = describeGaps(gaps);
    if (description === undefined) return undefined;
    return {
      description,
      location: likeliestCausesFirst(gaps).find(gap => gap.location)?.location,
    };
  }

  /** Whether a Rust file exports something. Does not wait: false until the crate has been read. */
  async isKnownToExport(path: string): Promise<boolean> {
    const library = await this.knownLibrary(path);
    return library?.own.exports.items.some(item => isWrittenIn(path, item)) ?? false;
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

  /**
   * The last reading of the library that a Rust or UDL file is part of. The first call starts one.
   */
  private async knownLibrary(path: string): Promise<WholeLibrary | undefined> {
    const { libraries, workspace } = this.state;
    if (isCratePath(path)) {
      const project = await workspace.project(path);
      return (await libraries.isUsed(path)) ? libraries.current({ project, path }) : undefined;
    }
    const unit = await workspace.unit(path);
    const library = libraries.current(unit);
    return library?.includes(unit) ? library : undefined;
  }
}
