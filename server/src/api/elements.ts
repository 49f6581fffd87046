/**
 * What a crate exports, as immutable data. It holds only what UniFFI reads at the crate's version.
 */
import type { DefaultValue } from './defaults';
import type { Origin } from './origin';
import type { ExportedTrait, NamedType, Type } from './types';

/**
 * `conditional` depends on a `cfg` that could not be decided. `unresolved` has a syntax error, so
 * its parts are a guess. Checks pass over both, and over everything inside them.
 */
export type Certainty = 'certain' | 'conditional' | 'unresolved';

interface ElementBase {
  /** As declared, before uniffi.toml's renames and a language's casing. */
  readonly name: string;
  /** Names the element across edits: `Basket.add.count`. The namespace's is empty. */
  readonly key: string;
  /** The lines of the docstring, each from just after its comment marker. */
  readonly docs: readonly string[];
  readonly certainty: Certainty;
  readonly origin: Origin;
}

interface DefinitionBase extends ElementBase {
  readonly parent?: undefined;
}

interface TypeWithMembers extends DefinitionBase {
  readonly traits: readonly ExportedTrait[];
  /** The traits of its exported `impl Trait for` blocks. */
  readonly implemented?: readonly Type[];
  /** The Rust type is defined in a crate that does not use UniFFI. */
  readonly isRemote: boolean;
  /** Some of it could not be read, so it may have members that are not listed. */
  readonly isIncomplete: boolean;
}

export interface Namespace extends DefinitionBase {
  readonly kind: 'namespace';
  /** Some of it could not be read, so its functions may be misread or missing. */
  readonly isIncomplete: boolean;
}

export interface RecordType extends TypeWithMembers {
  readonly kind: 'record';
  readonly fields: readonly Field[];
  /** Only proc-macros can give it any. */
  readonly methods?: readonly Method[];
}

export interface EnumType extends TypeWithMembers {
  /** As declared. An `enum` that is thrown is generated as an error too: see `isUsedAsError`. */
  readonly kind: 'enum' | 'error';
  readonly variants: readonly Variant[];
  /** Only proc-macros can give it any. */
  readonly methods?: readonly Method[];
  /** An enum with no fields, or an error whose variants carry a message in place of fields. */
  readonly isFlat: boolean;
  readonly isNonExhaustive: boolean;
  /** The integer type of its `repr`. Only proc-macros can give it one. */
  readonly discriminantType?: string;
}

export interface ObjectType extends TypeWithMembers {
  /** Rust implements a `trait`, foreign code a `callback`, and either a `foreign-trait`. */
  readonly kind: 'object' | 'trait' | 'foreign-trait' | 'callback';
  readonly members: readonly (Constructor | Method)[];
}

export interface CustomType extends DefinitionBase {
  readonly kind: 'custom';
  /** The type that it crosses the boundary as. */
  readonly type: Type;
  /** The crate that defines it, if that is another. */
  readonly crate?: string;
}

/** A type that is only named here, and is defined in another crate or with proc-macros. */
export interface OutsideType extends DefinitionBase {
  readonly kind: 'outside';
  /** Undefined where the declaration does not say. */
  readonly statedKind?: 'record' | 'enum' | ObjectType['kind'];
  /** Undefined for a type of this crate's proc-macros. */
  readonly crate?: string;
}

interface CallableBase extends ElementBase {
  readonly parameters: readonly Parameter[];
  /** Undefined where nothing is returned, and for a constructor. */
  readonly result?: Type;
  readonly throws?: NamedType;
  readonly isAsync: boolean;
}

export interface FreeFunction extends CallableBase {
  readonly kind: 'function';
  readonly parent?: undefined;
}

export interface Method extends CallableBase {
  readonly kind: 'method';
  readonly parent: ObjectType | RecordType | EnumType;
  /** It takes `self: Arc<Self>` in place of `&self`. */
  readonly takesArc: boolean;
}

export interface Constructor extends CallableBase {
  readonly kind: 'constructor';
  readonly parent: ObjectType;
  /** It is named `new`, and becomes the class's own constructor. */
  readonly isPrimary: boolean;
}

export interface Parameter extends ElementBase {
  readonly kind: 'parameter';
  readonly parent: Callable;
  readonly type: Type;
  readonly default?: DefaultValue;
  readonly passing: 'value' | 'reference' | 'mutable-reference';
}

export interface Variant extends ElementBase {
  readonly kind: 'variant';
  readonly parent: EnumType;
  /** Where Rust states one. */
  readonly discriminant?: bigint;
  readonly fields: readonly Field[];
}

export interface Field extends ElementBase {
  readonly kind: 'field';
  readonly parent: RecordType | Variant;
  /** A field of a tuple variant, whose `name` is made up from its position. */
  readonly isPositional?: boolean;
  readonly type: Type;
  readonly default?: DefaultValue;
}

export type Callable = FreeFunction | Method | Constructor;
export type TypeDefinition = RecordType | EnumType | ObjectType | CustomType | OutsideType;
export type TypeKind = TypeDefinition['kind'];

/** An element that has no parent. */
export type Definition = Namespace | FreeFunction | TypeDefinition;
export type Element = Definition | Method | Constructor | Parameter | Variant | Field;
