/** What a check of UDL syntax is given, and what it reports. */
import type { JoinedApi } from '../../api';
import type { FileEdit } from '../../base/edits';
import type { Location } from '../../base/ranges';
import type { Diagnostic, FixContext } from '../../diagnostics/diagnostic';
import type { Rule, Severity } from '../../diagnostics/rule';
import type { Source } from '../../project/files/sources';
import type { Project } from '../../project/project';
import type { Version } from '../../uniffi/versions';
import type { Model, UdlFile } from '../model/model';
import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Definition, Edit, Member, Piece, Span } from '../syntax/tree';

/** A fix whose edits may still be relative to their pieces. */
export interface FixDraft {
  readonly title: string;
  readonly edits: readonly (Edit | FileEdit)[];
  /**
   * The one right answer: applied unseen by "fix all" and `udl check --fix`. Only a finding's first
   * fix can be.
   */
  readonly safe?: boolean;
  /** In place of the first edit's text, for an editor that can place the cursor by a snippet. */
  readonly snippet?: string;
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

/** `Rust` is what scaffolding/ knows of the crate. Checks of the UDL alone never look at it. */
export interface CheckContext<Rust = unknown> {
  readonly model: Model;
  readonly project: Project;
  readonly version: Version;
  /** The crate's UDL files that are not part of this interface. */
  readonly siblings: readonly Source[];
  /** Absent until the crate's Rust has been read, and where there is none. */
  readonly rust?: Rust;
  /**
   * The interface with what the crate exports by proc-macros. Absent while that is unread, or none.
   */
  readonly crateApi?: JoinedApi;
  /** Whether a finding of this rule would be shown: its target is in use, and it is not off. */
  readonly isActive: (rule: Rule) => boolean;
  /** The span must be in the definition or file that is being checked. */
  readonly report: (rule: Rule, span: Span, message: string, details?: Details) => void;
}

export interface Check<Rust = unknown> {
  readonly rules: readonly Rule[];
  /** Runs before the checks of the piece's definitions, and is kept as long as they are. */
  readonly piece?: (piece: Piece, context: CheckContext<Rust>) => void;
  /** Runs again when the definition, or an answer that it got from the model, changes. */
  readonly definition?: (definition: Definition, context: CheckContext<Rust>) => void;
  /**
   * Of the member's definition it may look only at what stands before the body. Then an edit of
   * one method need not check the others again.
   */
  readonly member?: (member: Member, context: CheckContext<Rust>) => void;
  /** Runs on every keystroke, so it must not walk the whole file. */
  readonly file?: (file: UdlFile, context: CheckContext<Rust>) => void;
  /** Drops a finding that is harmless where it stands in the file, which a piece cannot know. */
  readonly discards?: (diagnostic: Diagnostic, tree: SyntaxTree) => boolean;
}

/** What a check reported. Its span is relative to a piece, so it stays valid when that moves. */
export interface PieceFinding {
  readonly rule: Rule;
  readonly span: Span;
  readonly severity: Severity;
  readonly message: string;
  readonly details?: Details;
}
