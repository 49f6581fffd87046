/** What a rule and a check are made of. */
import type { Language } from '../uniffi/targets';
import type { Version } from '../uniffi/versions';
import type { FileEdit } from '../udl/model/edits';
import type { Location, Model, UdlFile } from '../udl/model/model';
import type { Project } from '../project/project';
import type { Level } from '../project/settings';
import type { Source } from '../project/files/sources';
import type { Neighbour } from '../project/workspace';
import type { RustSide } from '../scaffolding/rust-side';
import type { SyntaxTree } from '../udl/syntax/syntax-tree';
import type { Definition, Edit, Piece, Span } from '../udl/syntax/tree';

export type Group = 'udl' | 'rust' | Language | 'lint' | 'config';
export type Severity = Exclude<Level, 'off'>;

/** The rule reference and `udl explain` are made from this, and a test runs both examples. */
export interface Rule {
  readonly code: string;
  readonly group: Group;
  /** `off` for a rule that users opt in to. */
  readonly level: Level;
  /** One sentence. */
  readonly summary: string;
  /** Markdown: why it fails, and the way out. */
  readonly explanation?: string;
  /** A UDL file that gets this finding, or several files, each after a `//- /path` line. */
  readonly wrong: string;
  /** The same, fixed. */
  readonly right: string;
  /** The version that the examples are for, if not the newest. */
  readonly exampleVersion?: string;
  /** The examples only illustrate: the finding cannot be had from text alone. */
  readonly illustrativeOnly?: boolean;
  /** For faults that UniFFI accepts: whether a test shows the compiler failing, or the rule rests on reading its source. */
  readonly evidence?: 'compiled' | 'reading';
}

export interface FixDraft {
  readonly title: string;
  readonly edits: readonly (Edit | FileEdit)[];
  /** The one right answer: applied unseen by "fix all" and `udl check --fix`. Only a finding's first fix can be. */
  readonly safe?: boolean;
}

export interface Fix extends FixDraft {
  readonly edits: readonly FileEdit[];
}

/** What is too slow to look up on a keystroke, and is at hand when fixes are asked for. */
export interface FixContext {
  readonly neighbours: readonly Neighbour[];
}

export interface Details {
  /** The likeliest first. Runs only when asked, so it may read the whole model. */
  readonly fixes?: (context: FixContext) => readonly FixDraft[];
  readonly related?: readonly { readonly at: Span | Location; readonly message: string }[];
  /** In place of the rule's own level, unless the user has set one. */
  readonly severity?: Severity;
  /** Editors fade the text. */
  readonly unnecessary?: boolean;
}

export interface CheckContext {
  readonly model: Model;
  readonly project: Project;
  readonly version: Version;
  /** The crate's UDL files that are not part of this interface. */
  readonly siblings: readonly Source[];
  /** Absent until the crate's Rust has been read, and where there is none. */
  readonly rust?: RustSide;
  /** Whether a finding of this rule would be shown: its target is in use, and it is not turned off. */
  readonly isActive: (rule: Rule) => boolean;
  /** The span must be in the definition or file that is being checked. */
  readonly report: (rule: Rule, span: Span, message: string, details?: Details) => void;
}

export interface Check {
  readonly rules: readonly Rule[];
  /** Runs before the checks of the piece's definitions, and is kept as long as they are. */
  readonly piece?: (piece: Piece, context: CheckContext) => void;
  /** Its findings are kept until the definition, or an answer that it got from the model, changes. */
  readonly definition?: (definition: Definition, context: CheckContext) => void;
  /** Runs on every keystroke, so it must not walk the whole file. */
  readonly file?: (file: UdlFile, context: CheckContext) => void;
  /** Drops a finding that is harmless where it stands in the file, which a piece cannot know. */
  readonly discards?: (diagnostic: Diagnostic, tree: SyntaxTree) => boolean;
}

/** What a check reported. Its span is relative to a piece, so it stays valid while the piece moves. */
export interface Finding {
  readonly rule: Rule;
  readonly span: Span;
  readonly severity: Severity;
  readonly message: string;
  readonly details?: Details;
}

export interface Diagnostic extends Location {
  readonly code: string;
  readonly group: Group;
  readonly severity: Severity;
  readonly message: string;
  readonly related?: readonly (Location & { readonly message: string })[];
  readonly unnecessary?: boolean;
  /** Good until the workspace next changes. */
  readonly fixes?: (context: FixContext) => readonly Fix[];
  /** The edit that adds an ignore comment for this finding, where its rule can be ignored. */
  readonly ignore?: () => Fix | undefined;
}
