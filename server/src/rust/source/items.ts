/** What is kept of a Rust file: its declarations as plain data. Function bodies are not read. */
import type { Location, Range } from '../../base/ranges';

/** A leading `::` is an empty first segment. */
export type RustPath = readonly string[];

export type TypeForm =
  | { readonly kind: 'path'; readonly segments: RustPath; readonly arguments: readonly RustType[] }
  | { readonly kind: 'reference'; readonly mutable: boolean; readonly inner: RustType }
  | { readonly kind: 'slice' | 'array' | 'dyn'; readonly inner: RustType }
  | { readonly kind: 'tuple'; readonly items: readonly RustType[] }
  | { readonly kind: 'other' };

export type RustType = TypeForm & Location & { readonly text: string };

export interface RustAttribute {
  /** Such as `uniffi::export`. */
  readonly name: string;
  /** What stands in its brackets, or after its `=`. */
  readonly value: string;
  /** It is inside a `cfg_attr`. */
  readonly conditional: boolean;
}

export type Visibility = 'private' | 'super' | 'crate' | 'public';

export interface Decoration {
  readonly attributes: readonly RustAttribute[];
  readonly docs: string;
  /** A `cfg` may leave it out. Code that only tests compile is dropped. */
  readonly conditional: boolean;
  /** An attribute macro may rewrite it, or it does not parse, so it need not be what it seems. */
  readonly opaque: boolean;
}

/** The location starts after the attributes. */
export interface Declaration extends Decoration, Location {
  readonly name: string;
  readonly head: Location;
  readonly visibility: Visibility;
}

export interface Generic {
  readonly name: string;
  readonly default?: RustType;
}

export interface RustParameter extends Location {
  /** Its pattern, which is a name as a rule. */
  readonly name: string;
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
  readonly parentheses: Range;
  readonly result?: RustType;
  readonly hasBody: boolean;
}

/** A tuple's fields are named `0`, `1` and so on. */
export interface RustField extends Declaration {
  readonly kind: 'field';
  readonly type: RustType;
}

export interface Fields {
  readonly style: 'named' | 'tuple' | 'unit';
  readonly fields: readonly RustField[];
  readonly block?: Block;
}

/** From an opening bracket to past its closing one. */
export interface Block extends Location {
  /** The end of the last thing in it that is neither a comment nor a comma. */
  readonly lastEnd?: number;
  readonly endsInComma: boolean;
}

export interface RustStruct extends Declaration, Fields {
  readonly kind: 'struct';
  readonly generics: readonly Generic[];
}

export interface RustVariant extends Declaration, Fields {
  readonly kind: 'variant';
}

export interface RustEnum extends Declaration {
  readonly kind: 'enum';
  readonly generics: readonly Generic[];
  readonly variants: readonly RustVariant[];
  readonly block: Block;
}

export interface RustTrait extends Declaration {
  readonly kind: 'trait';
  readonly generics: readonly Generic[];
  readonly supertraits: readonly RustType[];
  readonly body: Body;
}

export interface RustAlias extends Declaration {
  readonly kind: 'alias';
  readonly generics: readonly Generic[];
  readonly type: RustType;
}

export interface RustModule extends Declaration {
  readonly kind: 'module';
  /** Absent where it is in a file of its own. */
  readonly body?: Body;
}

/** A constant, a static or a foreign function. */
export interface RustValue extends Declaration {
  readonly kind: 'value';
}

export type RustItem =
  RustFunction | RustStruct | RustEnum | RustTrait | RustAlias | RustModule | RustValue;

export interface RustImpl extends Decoration, Location {
  readonly generics: readonly Generic[];
  readonly target: RustType;
  readonly trait?: RustType;
  readonly body: Body;
}

/** One leaf of a `use` tree, or an `extern crate`. */
export interface RustUse extends Location {
  readonly segments: RustPath;
  /** `*` for a glob. */
  readonly name: string;
  readonly visibility: Visibility;
  readonly conditional: boolean;
  /** `#[macro_use] extern crate`, which puts that crate's macros in every module's scope. */
  readonly importsMacros?: boolean;
}

/** A call that stands among items, or a `macro_rules!`. */
export interface RustMacro extends Location {
  /** The last segment of its path. */
  readonly name: string;
  /** With the outer brackets. */
  readonly text: string;
}

/** The inside of a file, a module, a trait or an `impl`. */
export interface Body {
  readonly items: RustItem[];
  readonly impls: RustImpl[];
  readonly uses: RustUse[];
  readonly calls: RustMacro[];
  readonly macroRules: RustMacro[];
  /** Absent for a file. */
  readonly block?: Block;
  readonly path: string;
  /** The end of the opening comments and inner attributes. */
  headerEnd: number;
  /** The end of the last item, tests and a closing `include_scaffolding!` aside. */
  itemsEnd?: number;
  /** Something here does not parse, and may be any item. */
  broken: boolean;
}

export interface RustFile {
  readonly path: string;
  readonly text: string;
  readonly body: Body;
  /** Why it was not read whole, as words that follow its name. A syntax error is told by `broken`. */
  readonly shortfall?: string;
}
