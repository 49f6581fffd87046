/** The facade's part for formatting and refactoring UDL. Nothing here writes a file. */
import { applyEdits, type TextEdit } from '../base/edits';
import type { Location, Range } from '../base/ranges';
import {
  formatEdits,
  formatOnTypeEdits,
  formatRangeEdits,
  formatUnit,
} from '../udl/editing/format';
import { styleOf, type Indentation, type Style } from '../udl/editing/format/style';
import { refactoringsAt } from '../udl/editing/refactor';
import type { Refactoring } from '../udl/editing/refactor/refactoring';
import type { SyntaxTree } from '../udl/syntax/syntax-tree';
import { firstUnparsed } from '../udl/syntax/unparsed';
import type { UdlWorkspace, Unit } from '../udl/workspace';
import type { AnalysisState } from './state';

export { FORMAT_TRIGGERS } from '../udl/editing/format';
export type { Indentation } from '../udl/editing/format/style';
export type { Refactoring } from '../udl/editing/refactor/refactoring';

export type FormatScope =
  | { readonly kind: 'file' }
  /** It is widened to whole lines and whole members. */
  | { readonly kind: 'range'; readonly range: Range }
  /** What the character that was typed before the offset has ended. */
  | { readonly kind: 'typed'; readonly offset: number };

export interface UnparsedText extends Location {
  readonly message: string;
}

export interface FormattedFile {
  readonly oldText: string;
  readonly newText: string;
  /** The first syntax error for which a part of the file was left as it is. */
  readonly unparsed?: UnparsedText;
}

/** Small edits keep cursors and marks in place, but editors apply a great many of them slowly. */
const MAX_EDITS = 1000;

function mergeIfTooMany(text: string, edits: TextEdit[]): TextEdit[] {
  const first = edits.at(0);
  const last = edits.at(-1);
  if (!first || !last || edits.length <= MAX_EDITS) return edits;
  const editedUpToLast = applyEdits(text.slice(0, last.end), edits);
  return [{ start: first.start, end: last.end, text: editedUpToLast.slice(first.start) }];
}

function editsInScope(tree: SyntaxTree, style: Style, scope: FormatScope): TextEdit[] {
  switch (scope.kind) {
    case 'file':
      return formatEdits(tree, style);
    case 'range':
      return formatRangeEdits(tree, style, scope.range);
    case 'typed':
      return formatOnTypeEdits(tree, style, scope.offset);
  }
}

function firstUnparsedText({ path, tree }: Unit): UnparsedText | undefined {
  const fault = firstUnparsed(tree);
  return fault && { path, ...tree.rangeOf(fault.span), message: fault.message };
}

export class Formatting {
  private readonly workspace: UdlWorkspace;

  constructor(state: AnalysisState) {
    this.workspace = state.workspace;
  }

  /** In the style that the file's project states, else in the file's own. */
  async formatFile(path: string): Promise<FormattedFile> {
    const unit = await this.workspace.unit(path);
    const newText = await formatUnit(this.workspace, unit);
    return { oldText: unit.source.text, newText, unparsed: firstUnparsedText(unit) };
  }

  /** For an editor, whose indentation counts where the project states none. */
  async edits(path: string, scope: FormatScope, editor: Indentation): Promise<TextEdit[]> {
    const unit = await this.workspace.unit(path);
    const style = await styleOf(this.workspace, unit, editor);
    return mergeIfTooMany(unit.tree.text, editsInScope(unit.tree, style, scope));
  }

  /** Those of the definition in which a selection starts. */
  async refactorings(path: string, selection: Range): Promise<Refactoring[]> {
    return refactoringsAt(await this.workspace.unit(path), selection);
  }
}
