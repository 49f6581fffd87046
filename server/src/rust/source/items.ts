/** What is kept of a Rust file: its declarations as plain data. Function bodies are not read. */
import type { Location, Range } from '../../base/ranges';

/** A leading `::` is an empty first segment. */
export type RustPath = readonly string[];

export type TypeForm =
  | { readonly kind: 'path'; readonly segments: RustPath; readonly arguments: readonly RustType[] }
  | { readonly kind: 'reference'; readonly isMutable: boolean; readonly inner: RustType }
  | { readonly kind: 'slice' | 'array'; readonly inner: RustType }
  /** `markers` are the names of its further bounds, such as `Send`. */
  | { readonly kind: 'dyn'; readonly inner: RustType; readonly markers?: readonly string[] }
  | { readonly kind: 'tuple'; readonly items: readonly RustType[] }
  /** `closure-trait` is `Fn(…)`, `FnMut(…)` or `FnOnce(…)`. */
  | { readonly kind: 'raw-pointer' | 'closure-trait' | 'other' };

/** A type as it is written. */
export type RustType = TypeForm & Location & { readonly text: string };

/** `Arc` for `std::sync::Arc<T>`. Undefined for a type that is not a path. */
export const lastNameOf = (type: RustType | undefined): string | undefined =>
  type?.kind === 'path' ? type.segments.at(-1) : undefined;

/** Something that a `cfg` may leave out. */
export interface Conditional {
  /** The predicates that must all hold, and that are not decided yet. */
  readonly conditions: readonly string[];
  /** It has such a predicate. Code that only tests compile is dropped. */
  readonly isConditional: boolean;
}

/** One attribute, also of several in a `cfg_attr`. Its location is without `#[` and `]`. */
export interface RustAttribute extends Conditional, Location {
  /** Such as `uniffi::export`. */
  readonly name: string;
  /** What stands in its brackets, or after its `=`. */
  readonly value: string;
  readonly valueStart: number;
  /** Where the `#` of the `#[…]` that holds it is. */
  readonly openingStart: number;
  /** A macro put `value` together, so no offset may be computed from `valueStart`. */
  readonly isRespelt?: boolean;
}

/** With its markers. */
export interface DocComment extends Location {
  readonly text: string;
}

export type Visibility = 'private' | 'super' | 'crate' | 'public';

export interface Expanded {
  /** For what a macro wrote: where it starts in the expansion's text, which gives the order. */
  readonly expandedStart?: number;
}

/** A called macro's name, or a word of an attribute, inside a block that is not read. */
export interface InnerWord {
  readonly kind: 'call' | 'attribute';
  readonly text: string;
}

/** The attributes and docs above an item, and what follows from them. */
export interface Decoration extends Conditional, Expanded {
  readonly attributes: readonly RustAttribute[];
  /** The text of the doc comments, for showing. */
  readonly docs: string;
  readonly docComments: readonly DocComment[];
  /** An attribute macro may rewrite it, or it does not parse, so it need not be what it seems. */
  readonly isOpaque: boolean;
  /** Its signature, fields or variants do not parse. */
  readonly hasSyntaxError?: boolean;
  /** A macro wrote it, so its locations only point at the call, and must not be edited. */
  readonly isFromMacro?: boolean;
}

/** The location starts after the attributes. */
export interface Declaration extends Decoration, Location {
  readonly name: string;
  /** Where its name is. */
  readonly head: Location;
  readonly visibility: Visibility;
  /** For a function or a constant: what its block holds that could export something. */
  readonly innerWords?: readonly InnerWord[];
}

export interface MayBeConfigured<Item> {
  /** In a configured file: the item before any `cfg` was decided, as an attribute macro sees it. */
  readonly asWritten?: Item;
}

/** A type parameter or a constant parameter. */
export interface Generic {
  readonly name: string;
  readonly default?: RustType;
}

export interface RustParameter extends Location {
  /** Its pattern, which is usually a name. */
  readonly name: string;
  /** Where that pattern is. */
  readonly head: Location;
  readonly type: RustType;
}

export interface Receiver extends Location {
  readonly kind: 'shared' | 'mutable' | 'value' | 'arc' | 'other';
}

export interface RustFunction extends Declaration {
  readonly kind: 'function';
  readonly asyncKeyword?: Range;
  /** Where `async` would go. */
  readonly qualifiersStart: number;
  readonly generics: readonly Generic[];
  readonly receiver?: Receiver;
  readonly parameters: readonly RustParameter[];
  readonly parentheses: Location;
  readonly result?: RustType;
  readonly hasBody: boolean;
}

/** A tuple's fields are named `0`, `1` and so on. */
export interface RustField extends Declaration {
  readonly kind: 'field';
  readonly type: RustType;
}

/** From an opening bracket to past its closing one. */
export interface Block extends Location {
  /** The end of the last thing in it that is neither a comment nor a comma. */
  readonly lastEnd?: number;
  readonly endsInComma: boolean;
}

/** The fields of a struct or a variant. */
export type Fields = { readonly fields: readonly RustField[] } & (
  | { readonly style: 'unit' }
  | { readonly style: 'named'; readonly block: Block }
  | { readonly style: 'tuple'; readonly block: Block }
);

export type RustStruct = Declaration &
  Fields & {
    readonly kind: 'struct';
    readonly generics: readonly Generic[];
    readonly asWritten?: RustStruct;
  };

export type RustVariant = Declaration &
  Fields & {
    readonly kind: 'variant';
    /** The expression after its `=`. */
    readonly discriminant?: string;
  };

export interface RustEnum extends Declaration, MayBeConfigured<RustEnum> {
  readonly kind: 'enum';
  readonly generics: readonly Generic[];
  readonly variants: readonly RustVariant[];
  readonly block: Block;
}

export interface RustTrait extends Declaration, MayBeConfigured<RustTrait> {
  readonly kind: 'trait';
  readonly generics: readonly Generic[];
  readonly supertraits: readonly RustType[];
  readonly body: BracedBody;
}

export interface RustAlias extends Declaration {
  readonly kind: 'alias';
  readonly generics: readonly Generic[];
  readonly type: RustType;
}

export interface RustModule extends Declaration {
  readonly kind: 'module';
  /** Absent where it is in a file of its own. */
  readonly body?: BracedBody;
}

/** A constant, a static or a function of an `extern` block. */
export interface RustValue extends Declaration {
  readonly kind: 'value';
}

export type RustItem =
  RustFunction | RustStruct | RustEnum | RustTrait | RustAlias | RustModule | RustValue;

export interface RustImpl extends Decoration, Location, MayBeConfigured<RustImpl> {
  readonly kind: 'impl';
  readonly generics: readonly Generic[];
  readonly selfType: RustType;
  readonly trait?: RustType;
  readonly body: BracedBody;
}

/** The name of an import that brings in all of a module. */
export const GLOB = '*';

/** One leaf of a `use` tree, or an `extern crate`. */
export interface RustUse extends Conditional, Expanded, Location {
  readonly segments: RustPath;
  /** The name that it binds, or `GLOB`. */
  readonly name: string;
  readonly visibility: Visibility;
  /** `#[macro_use] extern crate`, which puts that crate's macros in every module's scope. */
  readonly importsMacros?: boolean;
}

/** A call that stands among items, or a `macro_rules!`. */
export interface RustMacro extends Decoration, Location {
  readonly kind: 'macro';
  /** The last segment of its path. */
  readonly name: string;
  /** A call's whole path. */
  readonly segments: RustPath;
  /** With the outer brackets. */
  readonly text: string;
  readonly textStart: number;
  /** Another macro put `text` together, so no offset may be computed from `textStart`. */
  readonly isRespelt?: boolean;
}

/**
 * A function's or a constant's block is not read, but an `impl` inside it counts everywhere. Such a
 * block is kept as a macro call of this name.
 */
export const INNER_BLOCK = '{block}';

/** The inside of a file, a module, a trait or an `impl`. */
export interface Body {
  readonly items: RustItem[];
  readonly impls: RustImpl[];
  readonly uses: RustUse[];
  readonly calls: RustMacro[];
  readonly macroRules: RustMacro[];
  /** The predicates of its `#![cfg(…)]`. */
  readonly conditions: readonly string[];
  /** It has `#![macro_use]`. */
  readonly hasMacroUse?: boolean;
  /** Absent for a file. */
  readonly block?: Block;
  readonly path: string;
  /** The end of the opening comments and inner attributes. */
  readonly headerEnd: number;
  /** The end of the last item, tests and a closing `include_scaffolding!` aside. */
  itemsEnd?: number;
  /** Something here does not parse or was not read, and may be any item. */
  readonly isIncomplete: boolean;
  /** Where the first syntax error that makes it incomplete is, if that is known. */
  readonly error?: Location;
}

export interface BracedBody extends Body {
  readonly block: Block;
}

export interface RustFile {
  readonly path: string;
  readonly text: string;
  readonly body: Body;
  /** The limit or failure that kept it from being read whole, as words that follow its name. */
  readonly whyUnread?: string;
}
