/** The types of fields, parameters and results. */

interface TypeBase {
  /** Rust holds it in a `Box`, which the bindings leave out. */
  readonly isBoxed?: boolean;
}

export interface BuiltinType extends TypeBase {
  readonly kind: 'builtin';
  /** The usual name in `BUILTIN_TYPES`: `f32` for `float`. */
  readonly name: string;
}

export interface WrapperType extends TypeBase {
  /** Only proc-macros can export a `set`. */
  readonly kind: 'optional' | 'sequence' | 'set';
  readonly inner: Type;
}

export interface MapType extends TypeBase {
  readonly kind: 'map';
  readonly key: Type;
  readonly value: Type;
}

/** A reference to a definition, which may not exist. `Api.resolve` follows it. */
export interface NamedType extends TypeBase {
  readonly kind: 'named';
  readonly name: string;
  /** Undefined for a name in the same crate, which may declare it as an outside type. */
  readonly crate?: string;
}

/** What the front end could not read as a type. */
export interface UnresolvedType extends TypeBase {
  readonly kind: 'unresolved';
  readonly name: string;
  /** What stands between its angle brackets, in Rust. */
  readonly arguments?: string;
}

export type Type = BuiltinType | WrapperType | MapType | NamedType | UnresolvedType;

/** The standard Rust traits that a type can export to the bindings. */
export type ExportedTrait = 'Debug' | 'Display' | 'Eq' | 'Hash' | 'Ord';

export const builtinType = (name: string): BuiltinType => ({ kind: 'builtin', name });

export const isBuiltin = (type: Type | undefined, name: string): boolean =>
  type?.kind === 'builtin' && type.name === name;

export const isFloat = (type: Type): boolean => isBuiltin(type, 'f32') || isBuiltin(type, 'f64');

export const withoutOptional = (type: Type): Type => (type.kind === 'optional' ? type.inner : type);

/** A type and all the types inside it, outermost first. */
export function partsOf(type: Type): Type[] {
  switch (type.kind) {
    case 'optional':
    case 'sequence':
    case 'set':
      return [type, ...partsOf(type.inner)];
    case 'map':
      return [type, ...partsOf(type.key), ...partsOf(type.value)];
    default:
      return [type];
  }
}

/** One text for each type, in UDL's usual spelling. */
export function formatType(type: Type): string {
  switch (type.kind) {
    case 'optional':
      return `${formatType(type.inner)}?`;
    case 'sequence':
    case 'set':
      return `${type.kind}<${formatType(type.inner)}>`;
    case 'map':
      return `record<${formatType(type.key)}, ${formatType(type.value)}>`;
    default:
      return type.name;
  }
}
