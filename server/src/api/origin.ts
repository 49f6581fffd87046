/** The way back from an element to its source. Each front end implements this. */
import type { FileEdit } from '../base/edits';
import type { Location, Range } from '../base/ranges';
import type { Value } from './defaults';
import type { ExportedTrait, Type } from './types';

export interface SourceFix {
  readonly title: string;
  readonly edits: readonly FileEdit[];
}

/** A stretch of a .udl or a .rs file. Only its front end knows what it is made of. */
export interface Anchor {
  locate(): Location;
}

/** A range in one of an element's `docs`. */
export interface DocRange extends Range {
  readonly line: number;
}

export type Replacement<Part extends Range> = Part & { readonly text: string };

/** What an attribute or a keyword says about an element. */
export type Modifier = 'async' | 'borrow' | 'custom' | 'foreign' | 'non-exhaustive' | 'traits';

/** What a fix should achieve. The front end decides how that is written. */
export type FixIntent =
  /** With `declarationOnly`, the uses of the old name belong to another element and stay. */
  | { readonly kind: 'rename'; readonly name: string; readonly declarationOnly?: boolean }
  | { readonly kind: 'name-constructor'; readonly name: string }
  /** Only if it is written exactly like the first. */
  | { readonly kind: 'remove-repeat'; readonly first: Origin }
  | { readonly kind: 'change-type'; readonly part: Type; readonly to: Type }
  | { readonly kind: 'set-default'; readonly value: Value }
  | { readonly kind: 'remove-default' }
  /** The ranges are in a string's content or a variant's name. */
  | { readonly kind: 'edit-default'; readonly replacements: readonly Replacement<Range>[] }
  | { readonly kind: 'edit-docs'; readonly replacements: readonly Replacement<DocRange>[] }
  /** `order` lists the parameters' present indexes. */
  | { readonly kind: 'reorder-parameters'; readonly order: readonly number[] }
  | { readonly kind: 'remove-modifier'; readonly modifier: Modifier }
  | {
      readonly kind: 'export-traits';
      readonly traits: readonly ExportedTrait[];
      readonly before?: ExportedTrait;
    }
  | { readonly kind: 'callback-to-foreign-trait' }
  | { readonly kind: 'flat-error-to-fields' };

/** How the source language writes the things that messages mention. */
export interface Notation {
  readonly language: 'udl' | 'rust';
  readonly record: string;
  readonly async: string;
  readonly foreign: string;
  readonly constructorName: string;
  readonly traits: string;
  exporting(traits: readonly ExportedTrait[]): string;
  formatType(type: Type): string;
}

/** An anchor for a part that is not written falls back to `head`. */
export interface Origin {
  readonly notation: Notation;
  /** The source language's word for the element: `dictionary`, `argument`. */
  readonly kindName: string;
  /** All of it, with its attributes and its body. */
  declaration(): Anchor;
  /** What to mark when speaking of the element: its name, or else its keyword. */
  head(): Anchor;
  /** Undefined where the name is implied, as a primary constructor's may be. */
  name(): Anchor | undefined;
  /** The element's type or result, or one of the `partsOf` it. */
  type(part?: Type): Anchor;
  /** Only the word that names a part: `sequence` in `sequence<u8>?`. */
  typeName(part: Type): Anchor;
  thrownType(): Anchor;
  /** The whole default, or a range in a string's content. */
  default(range?: Range): Anchor;
  docs(range: DocRange): Anchor;
  modifier(modifier: Modifier): Anchor;
  exportedTrait(trait: ExportedTrait): Anchor;
  /** None if the source cannot be changed in that way. No comment is lost. */
  fixesFor(intent: FixIntent): SourceFix[];
}
