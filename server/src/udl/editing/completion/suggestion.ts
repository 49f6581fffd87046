/** What each source of suggestions is given, and what it returns. */
import type { FileEdit } from '../../../base/edits';
import type { Keyword } from '../../keywords';
import type { Definition, Edit } from '../../syntax/tree';
import type { Neighbour, Unit } from '../../workspace';
import { explainKeyword } from '../hover/explanations';
import type { SymbolRole } from '../navigation/outline';
import type { CursorContext } from './context';

export type SuggestionKind =
  SymbolRole | 'keyword' | 'builtin' | 'snippet' | 'attribute' | 'value' | 'crate' | 'name';

/** The part of a suggestion that is plain data. */
export interface SuggestionText {
  readonly label: string;
  readonly kind: SuggestionKind;
  /** A few words beside the label. */
  readonly detail?: string;
  /** What is inserted, if not the label. */
  readonly text?: string;
  /** In place of `text`, for a client that has snippets. */
  readonly snippet?: string;
  /** What the typed letters are matched with, if not the label. */
  readonly filterText?: string;
  /** The next thing to write has suggestions too, so the list should open again. */
  readonly reopensList?: boolean;
}

export interface Suggestion extends SuggestionText {
  /**
   * Markdown, made only for the suggestion that the user looks at. It reads no model, so it may be
   * called after an edit.
   */
  readonly documentation?: () => string;
  /** Comes after the other suggestions. */
  readonly isUnlikely?: boolean;
  /** Made elsewhere in the file when this is chosen. */
  readonly additionalEdit?: Edit;
  /** What the Rust needs for it, such as an import. */
  readonly rustEdits?: () => readonly FileEdit[];
}

/** A Rust type or member that the UDL lacks. */
export interface UndeclaredItem extends Pick<
  Suggestion,
  'kind' | 'detail' | 'documentation' | 'rustEdits'
> {
  readonly name: string;
  /** What goes at the cursor, without the line's indentation. */
  readonly text: string;
  /** Adds the definitions that the text needs. */
  readonly edit?: Edit;
  /** A type's whole text, taken apart at its keyword. */
  readonly parts?: {
    readonly preamble: string;
    readonly keyword: string;
    readonly fromName: string;
  };
}

export type WantedType = 'any' | 'into-rust' | 'out-of-rust' | 'thrown';

/** What the crate's Rust has and the UDL lacks. Only what fits the typed letters is given. */
export interface Undeclared {
  /** With `user`, the text is the type's name. Without, it is the definition. */
  types(wanted: WantedType, typed: string, user?: Definition): UndeclaredItem[];
  members(body: Definition, typed: string): UndeclaredItem[];
}

export interface CompletionRequest extends CursorContext {
  readonly unit: Unit;
  readonly neighbours: readonly Neighbour[];
  /** Absent until the crate's Rust has been read. */
  readonly undeclared?: Undeclared;
}

/** Users' text in a snippet stays text: no placeholder and no variable. */
export const escapeSnippet = (text: string): string => text.replace(/[\\$}]/g, '\\$&');

/** A snippet as plain text, for a client that has no snippets. */
export const withoutPlaceholders = (snippet: string): string =>
  snippet.replace(/\$\{\d:(\w+)\}|\$\d/g, '$1');

/** A value in quotes, which is matched with or without the quote that may be typed already. */
export function quoted(
  { typed }: CursorContext,
  value: string,
): Pick<Suggestion, 'label' | 'filterText'> {
  const label = `"${value}"`;
  return { label, filterText: typed?.kind === 'string' ? label : value };
}

export function keywordSuggestion({ unit }: CompletionRequest, keyword: Keyword): Suggestion {
  return {
    label: keyword,
    kind: 'keyword',
    documentation: () => explainKeyword(keyword, unit.project.version),
  };
}
