/** A finding at its place in a file, with the ways to fix it. */
import type { Api } from '../api';
import type { FileEdit } from '../base/edits';
import type { Location } from '../base/ranges';
import type { Crate } from '../project/cargo/crate';
import type { Group, Severity } from './rule';

export interface Fix {
  readonly title: string;
  readonly edits: readonly FileEdit[];
  /**
   * The one right answer: applied unseen by "fix all" and `udl check --fix`. Only a first fix can
   * be.
   */
  readonly safe?: boolean;
  /** In place of the first edit's text, for an editor that can place the cursor by a snippet. */
  readonly snippet?: string;
}

/** What another crate of the workspace, or a dependency, exports. */
export interface NeighbourApi {
  readonly crate: Crate;
  readonly api: Api;
}

/** What is too slow to look up on a keystroke, and is at hand when fixes are asked for. */
export interface FixContext {
  readonly neighbours: readonly NeighbourApi[];
}

export interface RelatedLocation extends Location {
  readonly message: string;
}

export interface Diagnostic extends Location {
  readonly code: string;
  readonly group: Group;
  readonly severity: Severity;
  readonly message: string;
  readonly related?: readonly RelatedLocation[];
  /** Editors fade the text. */
  readonly unnecessary?: boolean;
  /** The likeliest first. Good until the workspace next changes. */
  readonly fixes?: (context: FixContext) => readonly Fix[];
  /** The edit that adds an ignore comment for this finding, where its rule can be ignored. */
  readonly ignore?: () => Fix | undefined;
}
