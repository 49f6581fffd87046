/** The facade's part for editing UDL: completion, hover, navigation, rename and colours. */
import type { NonEmpty } from '../base/collections';
import type { FileEdit } from '../base/edits';
import type { Range } from '../base/ranges';
import { coloursOf, type Colour } from '../udl/editing/colours';
import { mentionAt, mentionUnderPointer, type Mention } from '../udl/editing/mentions';
import { mayLeaveCrate } from '../udl/editing/navigation/definition';
import { foldsOf, type Fold } from '../udl/editing/navigation/folding';
import {
  flatOutline,
  outline,
  type FlatSymbol,
  type OutlineSymbol,
} from '../udl/editing/navigation/outline';
import { referenceCounts } from '../udl/editing/navigation/references';
import { selectionsAt } from '../udl/editing/navigation/selection';
import { findSymbols, type SymbolMatch } from '../udl/editing/navigation/workspace-symbols';
import { renamableAt, type RenameRefusal } from '../udl/editing/rename/rename';
import type { SyntaxTree } from '../udl/syntax/syntax-tree';
import { treeOf } from '../udl/trees';
import type { Unit } from '../udl/workspace';
import { RustForCompletion } from './declaring/completion';
import { lineWidthOf } from './declaring/reading';
import { Completer, type SuggestionList, type SuggestionOptions } from './editing/completion';
import {
  declarationLinks,
  definitionLinks,
  highlightsOf,
  hoverOf,
  referencesOf,
  typeDefinitionLinks,
  type DeclarationLink,
  type NameOccurrence,
  type UdlHover,
  type Word,
} from './editing/navigation';
import { NeighbourCache } from './editing/neighbour-cache';
import { renameBothSides, type Rename, type RenameOptions } from './editing/rename-both-sides';
import { usesFromRust } from './libraries/rust-uses';
import type { AnalysisState } from './state';

export { isGeneratedRust, isScaffoldingFile } from '../scaffolding/rename/provider-edits';
export {
  COLOUR_MODIFIERS,
  COLOUR_TYPES,
  type Colour,
  type ColourModifier,
} from '../udl/editing/colours';
export { COMPLETION_TRIGGERS } from '../udl/editing/completion/complete';
export type { SuggestionKind } from '../udl/editing/completion/suggestion';
export type { FlatSymbol, OutlineSymbol, SymbolRole } from '../udl/editing/navigation/outline';
export type { SuggestionList, UdlSuggestion } from './editing/completion';
export type { DeclarationLink } from './editing/navigation';
export type { Rename, RenameOptions, RustRenameRequest } from './editing/rename-both-sides';

export interface ReferenceCount {
  /** A type's definition, from its attributes on. */
  readonly definition: Range;
  readonly name: Range;
  /** Its occurrences other than the declaration. */
  readonly count: number;
}

/** The name at which a rename would start. The range leaves out any quotes. */
export interface NameToRename extends Range {
  readonly name: string;
  /** A file of the interface that declares it. */
  readonly declaringPath: string;
}

interface WordSearch {
  /** Other crates are read only for a word whose answer may be there. */
  readonly needsNeighbours: (mention: Mention) => boolean;
  readonly findMention?: (unit: Unit, offset: number) => Mention | undefined;
}

const IN_OWN_INTERFACE: WordSearch = { needsNeighbours: () => false };
const THROUGH_TYPEDEFS: WordSearch = { needsNeighbours: mayLeaveCrate };
const IN_ALL_CRATES: WordSearch = { needsNeighbours: () => true };
const FOR_HOVER: WordSearch = { ...THROUGH_TYPEDEFS, findMention: mentionUnderPointer };

/** The methods that ask about the word at an offset give undefined where there is none. */
export class Editing {
  private readonly neighbourCache: NeighbourCache;
  private readonly completer = new Completer();
  private readonly rust: RustForCompletion;

  constructor(private readonly state: AnalysisState) {
    this.neighbourCache = new NeighbourCache(state.workspace);
    this.rust = new RustForCompletion(state);
  }

  async suggest(
    path: string,
    offset: number,
    options: SuggestionOptions = {},
  ): Promise<SuggestionList> {
    const width = await lineWidthOf(this.state, path);
    const file = await this.neighbourCache.load(path);
    return this.completer.suggest(file, offset, options, this.rust.undeclaredIn(file, width));
  }

  /** What the Rust needs once a suggestion of the latest list is chosen, such as an import. */
  rustEditsOfSuggestion(listId: number, index: number): Promise<readonly FileEdit[]> {
    return this.completer.rustEditsOf(listId, index, this.state.workspace.sources);
  }

  /** Markdown, for a suggestion of the latest list. */
  documentationOfSuggestion(listId: number, index: number): string | undefined {
    return this.completer.documentationOf(listId, index);
  }

  hover(path: string, offset: number): Promise<UdlHover | undefined> {
    return this.answerAtWord(path, offset, FOR_HOVER, hoverOf);
  }

  /** Follows a typedef into the crate that it names. */
  definitions(path: string, offset: number): Promise<DeclarationLink[] | undefined> {
    return this.answerAtWord(path, offset, THROUGH_TYPEDEFS, definitionLinks);
  }

  /** Stops at a typedef. */
  declarations(path: string, offset: number): Promise<DeclarationLink[] | undefined> {
    return this.answerAtWord(path, offset, IN_OWN_INTERFACE, declarationLinks);
  }

  typeDefinitions(path: string, offset: number): Promise<DeclarationLink[] | undefined> {
    return this.answerAtWord(path, offset, IN_ALL_CRATES, typeDefinitionLinks);
  }

  /**
   * In the interface, in other crates, in uniffi.toml and in what the crate exports with
   * proc-macros. The declaration comes first.
   */
  async references(path: string, offset: number): Promise<NameOccurrence[] | undefined> {
    const library = await this.state.libraries.settled(path);
    return this.answerAtWord(path, offset, IN_ALL_CRATES, word => referencesOf(word, library));
  }

  /** The occurrences in this file alone. */
  highlights(path: string, offset: number): Promise<NameOccurrence[] | undefined> {
    return this.answerAtWord(path, offset, IN_OWN_INTERFACE, highlightsOf);
  }

  /** For each type that a file declares. */
  async referenceCounts(path: string): Promise<ReferenceCount[]> {
    const { unit, neighbours } = await this.neighbourCache.load(path);
    const library = this.state.libraries.current(unit);
    const countInRust = (name: string): number =>
      library?.apiAround(unit) ? usesFromRust(library, name).length : 0;
    return referenceCounts(unit, neighbours).map(({ definition, count }) => ({
      definition: unit.tree.rangeOf(definition),
      name: unit.tree.rangeOf(definition.name),
      count: count + countInRust(definition.name.text),
    }));
  }

  async nameToRename(path: string, offset: number): Promise<NameToRename | RenameRefusal> {
    const { unit, neighbours } = await this.neighbourCache.load(path);
    const target = renamableAt(unit, offset, neighbours);
    if ('refusal' in target) return target;
    const { start, end, name, declaration } = target;
    return { start, end, name, declaringPath: declaration.unit.path };
  }

  /** The edits, each of a file that may be written, or the reason for refusing. Changes nothing. */
  rename(
    path: string,
    offset: number,
    newName: string,
    options: RenameOptions = {},
  ): Promise<Rename | RenameRefusal> {
    return renameBothSides(this.state, { path, offset, newName, ...options });
  }

  /** In order, for the definitions that meet a range. None runs over a line's end. */
  async colours(path: string, range: Range): Promise<Colour[]> {
    return coloursOf(await this.state.workspace.unit(path), range);
  }

  async outline(path: string): Promise<OutlineSymbol[]> {
    return outline(await this.treeOf(path));
  }

  async flatOutline(path: string): Promise<FlatSymbol[]> {
    return flatOutline(await this.treeOf(path));
  }

  /** The best matches in every UDL file of the editor's folders. */
  findSymbols(query: string): Promise<SymbolMatch[]> {
    return findSymbols(this.state.workspace, query);
  }

  async folds(path: string): Promise<Fold[]> {
    return foldsOf(await this.treeOf(path));
  }

  /** For each offset, the ranges that "expand selection" selects in turn. */
  async selections(path: string, offsets: readonly number[]): Promise<NonEmpty<Range>[]> {
    const tree = await this.treeOf(path);
    return offsets.map(offset => selectionsAt(tree, offset));
  }

  private async treeOf(path: string): Promise<SyntaxTree> {
    return treeOf(await this.state.workspace.sources.read(path));
  }

  /** The answer is made here, since a word is good only until the next `await`. */
  private async answerAtWord<Answer>(
    path: string,
    offset: number,
    { needsNeighbours, findMention = mentionAt }: WordSearch,
    answer: (word: Word) => Answer,
  ): Promise<Answer | undefined> {
    const unit = await this.state.workspace.unit(path);
    const mention = findMention(unit, offset);
    if (!mention) return undefined;
    if (!needsNeighbours(mention)) return answer({ unit, mention, neighbours: [] });

    const current = await this.neighbourCache.load(path);
    const currentMention = findMention(current.unit, offset);
    return currentMention && answer({ ...current, mention: currentMention });
  }
}
