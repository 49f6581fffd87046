/** What each source of suggestions is given, and what it returns. */
import type { Keyword } from '../../keywords';
import type { Edit } from '../../syntax/tree';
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
}

export interface CompletionRequest extends CursorContext {
  readonly unit: Unit;
  readonly neighbours: readonly Neighbour[];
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
