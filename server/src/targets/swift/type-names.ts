/** How the bindings spell a type: in Swift, in the name of its converter, and in C. */
import { isBuiltin, type Api, type NamedType, type Parameter, type Type } from '../../api';
import { upperCamelCase } from '../../base/casing';
import { SWIFT_OBJECT_HANDLES_SINCE } from '../../uniffi/binding-changes';
import { BORROWED_BYTES_SINCE } from '../../uniffi/scaffolding-changes';
import { aliasedType, isObjectKind, MAX_CUSTOM_TYPE_DEPTH, passedAs } from './type-queries';

export const INTEGER_TYPES: ReadonlyMap<string, string> = new Map([
  ['u8', 'UInt8'],
  ['i8', 'Int8'],
  ['u16', 'UInt16'],
  ['i16', 'Int16'],
  ['u32', 'UInt32'],
  ['i32', 'Int32'],
  ['u64', 'UInt64'],
  ['i64', 'Int64'],
]);

const CONVERTED_BUILTINS: ReadonlyMap<string, string> = new Map([
  ...INTEGER_TYPES,
  ['f32', 'Float'],
  ['f64', 'Double'],
  ['boolean', 'Bool'],
  ['string', 'String'],
  ['bytes', 'Data'],
  ['timestamp', 'Timestamp'],
  ['duration', 'Duration'],
]);

const WRAPPER_WORDS = { optional: 'Option', sequence: 'Sequence', set: 'Set' };

function wordFor(api: Api, type: Type): string {
  switch (type.kind) {
    case 'builtin':
      return CONVERTED_BUILTINS.get(type.name) ?? type.name;
    case 'map':
      return `Dictionary${wordFor(api, type.key)}${wordFor(api, type.value)}`;
    case 'unresolved':
      return `?${type.name}`;
    case 'named': {
      const name = api.viewFor('swift').nameOf({ kind: 'record', name: type.name });
      const isCallback = api.kindOf(type) === 'callback';
      return isCallback ? `CallbackInterface${upperCamelCase(name)}` : `Type${name}`;
    }
    default:
      return WRAPPER_WORDS[type.kind] + wordFor(api, type.inner);
  }
}

export const converterOf = (api: Api, type: Type): string => `FfiConverter${wordFor(api, type)}`;

/** Equal for two types that Swift cannot tell apart, since one is an alias of the other. */
export function identityOf(api: Api, type: Type, depth = 0): string {
  switch (type.kind) {
    case 'builtin':
      return type.name === 'duration' ? 'f64' : type.name;
    case 'map':
      return `[${identityOf(api, type.key, depth)}: ${identityOf(api, type.value, depth)}]`;
    case 'named':
    case 'unresolved': {
      const aliased = depth < MAX_CUSTOM_TYPE_DEPTH ? aliasedType(api, type) : undefined;
      return aliased ? identityOf(api, aliased, depth + 1) : type.name;
    }
    default:
      return `${type.kind}<${identityOf(api, type.inner, depth)}>`;
  }
}

function ffiTypeOfNamed(api: Api, type: NamedType): string | undefined {
  const kind = api.kindOf(type);
  if (kind === 'record' || kind === 'enum' || kind === 'error') return 'RustBuffer';
  if (isObjectKind(kind)) return api.version >= SWIFT_OBJECT_HANDLES_SINCE ? 'u64' : 'pointer';
  return kind === 'callback' ? 'u64' : undefined;
}

/** What a value crosses the boundary as: a number such as `u8`, `pointer` or `RustBuffer`. */
export function ffiTypeOf(api: Api, written: Type): string | undefined {
  const type = passedAs(api, written);
  if (type.kind === 'unresolved') return undefined;
  if (type.kind === 'named') return ffiTypeOfNamed(api, type);
  if (type.kind !== 'builtin') return 'RustBuffer';
  if (type.name === 'boolean') return 'i8';
  return /^[uif]\d+$/.test(type.name) ? type.name : 'RustBuffer';
}

export const isBorrowedBytes = (api: Api, { type, passing }: Parameter): boolean =>
  api.version >= BORROWED_BYTES_SINCE && passing !== 'value' && isBuiltin(type, 'bytes');

/** The typedef by which the header declares a parameter, if it uses one. */
export function typedefOf(api: Api, parameter: Parameter): string | undefined {
  if (isBorrowedBytes(api, parameter)) return 'ForeignBytes';
  const ffiType = ffiTypeOf(api, parameter.type);
  if (ffiType === 'RustBuffer') return ffiType;
  const integer = ffiType && INTEGER_TYPES.get(ffiType);
  return integer && `${integer.toLowerCase()}_t`;
}
