import type { Edit } from '../../syntax/tree';
import type { Neighbour, Unit } from '../../workspace';
import type { SymbolRole } from '../navigation/outline';
import type { Site } from './site';

export type SuggestionKind =
  SymbolRole | 'keyword' | 'builtin' | 'snippet' | 'attribute' | 'value' | 'crate' | 'name';

export interface Suggestion {
  readonly label: string;
  readonly kind: SuggestionKind;
  /** A few words beside the label. */
  readonly detail?: string;
  /** Markdown, made only for the suggestion that the user looks at. It reads no model, so it may be called later. */
  readonly documentation?: () => string;
  /** What is inserted, if not the label. */
  readonly text?: string;
  /** In place of `text`, for a client that has snippets. */
  readonly snippet?: string;
  /** What the typed letters are matched with, if not the label. */
  readonly filter?: string;
  /** Comes after the suggestions without this. */
  readonly unlikely?: boolean;
  /** The next thing to write has suggestions too, so the list should open again. */
  readonly leadsOn?: boolean;
  /** Made elsewhere in the file when this is chosen. */
  readonly alsoEdit?: Edit;
}

export interface Request extends Site {
  readonly unit: Unit;
  readonly neighbours: readonly Neighbour[];
}

/** Users' text in a snippet stays text: no placeholder and no variable. */
export const escapeSnippet = (text: string): string => text.replace(/[\\$}]/g, '\\$&');

/** A value in quotes, which is matched with or without the quote that may be typed already. */
export function quoted({ typed }: Site, value: string): Pick<Suggestion, 'label' | 'filter'> {
  return { label: `"${value}"`, filter: typed?.kind === 'string' ? `"${value}"` : value };
}
