/**
 * What a crate exports with UniFFI's proc-macros, with every name resolved. It is the same for all
 * releases, and is both encoded as metadata for the generator and lowered into the model.
 */
import type { ExportedTrait, Type, TypeKind } from '../../api';
import type { Location } from '../../base/ranges';
import type { Crate } from '../../project/cargo/crate';
import type { Declaration, RustAttribute, RustType } from '../source/items';

/** Who may implement a trait. A `callback` is foreign code's alone, and is passed in a `Box`. */
export type Implementers = 'rust' | 'foreign' | 'both' | 'callback';

/** Names a type that some crate of the library defines, with proc-macros or in UDL. */
export interface TypeName {
  /** Such as `shop::parts`. Its first segment is the defining crate's library name. */
  readonly modulePath: string;
  /** As the bindings know it. */
  readonly name: string;
}

/** What `Arc<T>`, `Arc<dyn T>` and `Box<dyn T>` say of a type that was not found. */
export type UnknownKind = 'object' | 'trait' | 'callback';

export type ExportedTypeForm =
  /** `name` is UDL's: `u8`, `boolean`, `string`, `timestamp`. Bytes are a sequence of `u8`. */
  | { readonly kind: 'builtin'; readonly name: string }
  | { readonly kind: 'optional' | 'sequence' | 'set' | 'box'; readonly inner: ExportedType }
  | { readonly kind: 'map'; readonly key: ExportedType; readonly value: ExportedType }
  | (TypeName & { readonly kind: 'record' | 'enum' | 'object' })
  | (TypeName & { readonly kind: 'trait'; readonly implementers: Implementers })
  | (TypeName & { readonly kind: 'custom'; readonly builtin: ExportedType })
  /** No export was found for it. The generator gets an empty stand-in of this name. */
  | { readonly kind: 'unknown'; readonly name: string; readonly seemsToBe?: UnknownKind };

/** `written` is absent for a part that an alias supplies. */
export type ExportedType = ExportedTypeForm & { readonly written?: RustType };

export type DefaultLiteral =
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'integer'; readonly value: bigint }
  | { readonly kind: 'float'; readonly digits: string }
  /** With its escapes resolved. */
  | { readonly kind: 'string'; readonly content: string }
  | { readonly kind: 'some'; readonly inner: DefaultLiteral }
  /** `type-default` is a bare `default`. */
  | { readonly kind: 'none' | 'empty-sequence' | 'empty-map' | 'empty-set' | 'type-default' };

export interface ExportedDefault {
  readonly literal: DefaultLiteral;
  readonly written: string;
  /** Where `written` is. */
  readonly location: Location;
}

export interface DocLine {
  /** Trimmed, as UniFFI does. */
  readonly text: string;
  /** Where `text` is. Absent where the source spells it otherwise, as with escapes. */
  readonly location?: Location;
}

export interface ExportedBase {
  /** As the bindings know it: after `name = "…"`, and without `r#`. */
  readonly name: string;
  /** Where `name = "…"` has its string's content. */
  readonly statedName?: Location;
  readonly docs: readonly DocLine[];
  /** `conditional` depends on a `cfg` that could not be decided, and `broken` does not parse. */
  readonly doubt?: 'conditional' | 'broken';
  readonly declaration: Declaration;
}

export interface ExportedParameter {
  readonly name: string;
  readonly type: ExportedType;
  readonly passing: 'value' | 'reference' | 'mutable-reference';
  readonly default?: ExportedDefault;
  /** Where its name is. */
  readonly head: Location;
}

export interface ExportedCallable extends ExportedBase {
  readonly role: 'function' | 'method' | 'constructor';
  readonly isAsync: boolean;
  readonly takesArc: boolean;
  readonly parameters: readonly ExportedParameter[];
  /** Undefined for `()`. A constructor's is its object. */
  readonly result?: ExportedType;
  readonly throws?: ExportedType;
}

/** A field of a tuple variant has an empty name. */
export interface ExportedField extends ExportedBase {
  readonly type: ExportedType;
  readonly default?: ExportedDefault;
}

export interface ExportedVariant extends ExportedBase {
  readonly discriminant?: bigint;
  /** None in a flat error. */
  readonly fields: readonly ExportedField[];
}

interface InModule {
  /** Such as `shop::parts`: where the macro is expanded. */
  readonly modulePath: string;
}

export interface ExportedFunction extends InModule, ExportedCallable {
  readonly kind: 'function';
}

interface ExportedTypeBase extends InModule, ExportedBase {
  readonly isRemote: boolean;
}

export interface ExportedRecord extends ExportedTypeBase {
  readonly kind: 'record';
  readonly fields: readonly ExportedField[];
}

export interface ExportedEnum extends ExportedTypeBase {
  readonly kind: 'enum';
  readonly shape: 'enum' | 'error' | 'flat-error';
  /** The integer type of its `repr`. */
  readonly discriminantType?: string;
  readonly variants: readonly ExportedVariant[];
  readonly isNonExhaustive: boolean;
}

export interface ExportedObject extends ExportedTypeBase {
  readonly kind: 'object';
}

export interface ExportedInterface extends ExportedTypeBase {
  readonly kind: 'trait';
  readonly implementers: Implementers;
  readonly methods: readonly ExportedCallable[];
}

/** Its `declaration` stands for the macro call, with the type's name as its head. */
export interface ExportedCustomType extends ExportedTypeBase {
  readonly kind: 'custom';
  readonly builtin: ExportedType;
}

/** An `impl` block. Its type may be declared in another file, or in the UDL. */
export interface ExportedImpl extends InModule {
  readonly kind: 'impl';
  /** The name under which the generator looks its type up. */
  readonly ownerName: string;
  /** Its type's name as it is written, whatever `name = "…"` says. */
  readonly selfName: string;
  readonly owner: ExportedType;
  readonly trait?: ExportedType;
  /** The last segment of the trait's path, as it is written. */
  readonly traitName?: string;
  readonly callables: readonly ExportedCallable[];
  /** Its `#[uniffi::export]`, or a wrapper. Without it, no fix adds an option to a method. */
  readonly attribute?: RustAttribute;
  readonly location: Location;
}

/** `#[uniffi::export(Debug, Eq)]` on a type. */
export interface ExportedStandardTraits extends InModule {
  readonly kind: 'standard-traits';
  readonly ownerName: string;
  readonly owner: ExportedType;
  readonly traits: readonly { readonly name: ExportedTrait; readonly location: Location }[];
}

export type ExportedItem =
  | ExportedFunction
  | ExportedRecord
  | ExportedEnum
  | ExportedObject
  | ExportedInterface
  | ExportedCustomType
  | ExportedImpl
  | ExportedStandardTraits;

/** Something that may export more than was seen, or that keeps an export from being exact. */
export interface Gap {
  readonly kind:
    | 'syntax-error'
    | 'unread-source'
    | 'unexpanded-macro'
    | 'unknown-attribute'
    | 'unknown-type'
    | 'undecided-cfg'
    | 'missing-dependency'
    | 'invalid-export'
    | 'limit';
  /** A noun phrase that names it, such as "what the macro `define_ids!` writes". */
  readonly subject: string;
  readonly location?: Location;
}

/** The call of `setup_scaffolding!` or of `include_scaffolding!`. */
export interface Setup extends InModule {
  readonly namespace: string;
  /** The included UDL file's name without `.udl`. */
  readonly udlStem?: string;
  readonly location: Location;
}

export interface CrateExports {
  readonly crate: Crate;
  /** Absent if no such call was found. */
  readonly setup?: Setup;
  /** In source order. */
  readonly items: readonly ExportedItem[];
  readonly gaps: readonly Gap[];
}

/** What the exports need to know of one type of a crate's UDL. */
export interface UdlType {
  readonly name: string;
  readonly kind: Exclude<TypeKind, 'outside'>;
  readonly traits: readonly ExportedTrait[];
  /** What a custom type crosses the boundary as. */
  readonly builtin?: Type;
}

/** What the exports need to know of a crate's UDL. It changes far less often than the UDL does. */
export interface UdlSummary {
  readonly namespace: string;
  /** The file's name without `.udl`. */
  readonly stem: string;
  readonly types: readonly UdlType[];
  /** Those that it declares, as with `typedef record X;`, and leaves to the crate's proc-macros. */
  readonly macroTypes?: readonly Pick<UdlType, 'name' | 'kind'>[];
  /** The names of its functions and of other crates' types, which a stand-in must not take. */
  readonly otherNames?: readonly string[];
}
