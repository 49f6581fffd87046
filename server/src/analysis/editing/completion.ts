/** Turns suggestions into plain data, and keeps the latest ones for their documentation. */
import type { FileEdit } from '../../base/edits';
import type { Range } from '../../base/ranges';
import type { Sources } from '../../project/files/sources';
import type { UndeclaredInRust } from '../../scaffolding/declare/suggestions';
import { complete } from '../../udl/editing/completion/complete';
import type { Suggestion, SuggestionText } from '../../udl/editing/completion/suggestion';
import { locateEdits } from '../../udl/model/edits';
import type { Unit } from '../../udl/workspace';
import type { UnitWithNeighbours } from './neighbour-cache';

export interface SuggestionOptions {
  /** The typed character that opened the list, if the user did not ask for it. */
  readonly trigger?: string;
  /** For a client that cannot ask for it later. It is slow in a file with many types. */
  readonly includeDocumentation?: boolean;
}

export interface UdlSuggestion extends SuggestionText {
  /** Markdown. */
  readonly documentation?: string;
  /** Made elsewhere in the file when this is chosen. */
  readonly additionalEdits?: readonly FileEdit[];
  /** Once it is chosen, ask for these with `rustEditsOfSuggestion`. */
  readonly hasRustEdits?: true;
}

export interface SuggestionList {
  /** With a suggestion's index, this finds its documentation until the next list is made. */
  readonly id: number;
  /** The likeliest first. */
  readonly suggestions: readonly UdlSuggestion[];
  /** What a suggestion takes the place of: the word up to the cursor, or a whole string. */
  readonly insert: Range;
  /** The same with the rest of the word. */
  readonly replace: Range;
  /** What to write for each `\n` in a suggestion's text or snippet. */
  readonly lineEnding: string;
  /** Further letters may bring suggestions that are not among these. */
  readonly isIncomplete: boolean;
}

function toPlainData(
  { model }: Unit,
  suggestion: Suggestion,
  { includeDocumentation }: SuggestionOptions,
): UdlSuggestion {
  const { label, kind, detail, text, snippet, filterText, reopensList } = suggestion;
  const { additionalEdit, rustEdits } = suggestion;
  return {
    label,
    kind,
    detail,
    text,
    snippet,
    filterText,
    reopensList,
    documentation: includeDocumentation ? suggestion.documentation?.() : undefined,
    additionalEdits: additionalEdit && locateEdits(model, [additionalEdit]),
    hasRustEdits: rustEdits && true,
  };
}

export class Completer {
  private latestId = 0;
  private latestSuggestions: readonly Suggestion[] = [];
  private latestRust?: UndeclaredInRust;

  suggest(
    { unit, neighbours }: UnitWithNeighbours,
    offset: number,
    options: SuggestionOptions,
    undeclared?: UndeclaredInRust,
  ): SuggestionList {
    const { suggestions, insert, replace } = complete(
      unit,
      offset,
      neighbours,
      options.trigger,
      undeclared,
    );
    this.latestId++;
    this.latestSuggestions = suggestions;
    this.latestRust = undeclared;
    return {
      id: this.latestId,
      suggestions: suggestions.map(suggestion => toPlainData(unit, suggestion, options)),
      insert,
      replace,
      lineEnding: unit.tree.lineEnding,
      isIncomplete: undeclared?.isIncomplete ?? false,
    };
  }

  documentationOf(listId: number, index: number): string | undefined {
    if (listId !== this.latestId) return undefined;
    return this.latestSuggestions[index]?.documentation?.();
  }

  /** None if the Rust has changed since the list was made. */
  async rustEditsOf(listId: number, index: number, sources: Sources): Promise<readonly FileEdit[]> {
    const { latestId, latestRust, latestSuggestions } = this;
    const edits = listId === latestId ? (latestSuggestions[index]?.rustEdits?.() ?? []) : [];
    const files = await Promise.all(edits.map(edit => sources.read(edit.path)));
    return files.every(({ path, text }) => text === latestRust?.textOf(path)) ? edits : [];
  }
}
