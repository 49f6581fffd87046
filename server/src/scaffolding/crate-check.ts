/**
 * A check of a whole crate. It runs off the keystroke path, once the Rust has been read, and may
 * report in any of the crate's files.
 */
import type { Location } from '../base/ranges';
import type { Fix, FixContext, RelatedLocation } from '../diagnostics/diagnostic';
import type { Rule, Severity } from '../diagnostics/rule';
import type { Crate, Manifests } from '../project/cargo/crate';
import type { Project } from '../project/project';
import type { UdlWorkspace, Unit } from '../udl/workspace';
import type { Version } from '../uniffi/versions';
import type { RustSide } from './rust-side';
import type { WholeLibrary } from './whole-library';

/** One of the crate's UDL interfaces, whether or not anything builds it. */
export interface CrateInterface {
  readonly unit: Unit;
  /** The Rust as it is written, with no `cfg` decided and no macro expanded. */
  readonly rust: RustSide;
}

export interface CrateDetails {
  /** The likeliest first. None is applied unseen, since they change what the crate builds. */
  readonly fixes?: (context: FixContext) => readonly Omit<Fix, 'safe'>[];
  readonly related?: readonly RelatedLocation[];
  /** In place of the rule's own level, unless the user has set one. */
  readonly severity?: Severity;
}

export interface CrateCheckContext {
  /** To read further files through. Any change in it makes all checks run again. */
  readonly workspace: UdlWorkspace;
  readonly project: Project;
  readonly crate: Crate;
  readonly manifests: Manifests;
  readonly version: Version;
  readonly interfaces: readonly CrateInterface[];
  /** What one build links and exports. Its index is empty for a crate with no Rust yet. */
  readonly library: WholeLibrary;
  readonly isActive: (rule: Rule) => boolean;
  /** False where a finding would be dropped: a keystroke asks only for those of its own file. */
  readonly isWanted: (at: Location) => boolean;
  /** For a node of UDL, `model.locate` gives the location, and `locateEdits` a fix's edits. */
  readonly report: (rule: Rule, at: Location, message: string, details?: CrateDetails) => void;
}

export interface CrateCheck {
  readonly rules: readonly Rule[];
  /** If the workspace changes while this waits, its findings and its exception are dropped. */
  readonly check: (context: CrateCheckContext) => void | Promise<void>;
}
