/** What the preview must know of a language in order to read and shorten its generated code. */
import type { Api, Element } from '../../../api';
import type { NonEmpty } from '../../../base/collections';
import type { Range } from '../../../base/ranges';
import type { Declaration, GeneratedFile } from './declaration';
import type { Listing, ListingContext } from './listing';

/** How the API view closes what it has cut. */
export interface Layout {
  readonly indent: string;
  readonly open: string;
  readonly close?: string;
  /** Follows a type that has no member left. */
  readonly emptyType: string;
  /** Stands for a function's body. */
  readonly cutBody: string;
  /** Follows the comments in a body that has nothing else. */
  readonly emptyBody?: string;
  /** What the module around everything holds is indented. */
  readonly indentsScope?: boolean;
  /** Docstrings stand below the head, as in Python. */
  readonly docsBelow?: boolean;
}

export const BRACE_LAYOUT: Layout = {
  indent: '    ',
  open: ' {',
  close: '}',
  emptyType: ' {}',
  cutBody: '',
};

export interface Dialect {
  /** As editors and Markdown fences name the language. */
  readonly language: string;
  readonly lineComment: string;
  readonly layout: Layout;
  /** Matches the paths of the files that hold the API. */
  readonly apiFiles: RegExp;
  /** Matches, globally, the annotations that say nothing to a caller. */
  readonly noise?: RegExp;
  /** The fields of a tuple variant have no names, and stand in order between its parentheses. */
  readonly hasUnnamedFields?: boolean;

  /**
   * A file's top-level declarations, which are complete once all are read. An `undefined` only
   * lets the reader pause.
   */
  outline(file: GeneratedFile): Iterable<Declaration | undefined>;
  /** Cuts a file into stretches that `outline` reads alone as it would in their place. */
  split?(file: GeneratedFile): Iterable<Range>;
  /**
   * The names that an element's declaration may have, likeliest first. `name` is the element's
   * after uniffi.toml's renames. A namespace's are those of the class that holds its functions.
   */
  spell(name: string, element: Element, api: Api): readonly string[];
  /** The names of a member that is declared at the top level, such as a function `NewBasket`. */
  spellAtTopLevel?(name: string, element: Element, typeName: string): readonly string[];
  /** The types that hold an object's members, in the order in which to search them. */
  typesOfObject?(typeName: string): readonly string[];
  /**
   * Merges the top-level declarations of one definition, whose main one comes first, and drops what
   * every type has alike. It keeps each element's main declaration.
   */
  condense?(parts: NonEmpty<Listing>, context: ListingContext): readonly Listing[];
}
