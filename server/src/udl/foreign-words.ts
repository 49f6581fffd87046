/** Words that people bring from WebIDL and other languages, and what UDL has in their place. */

export const WEBIDL_MODIFIERS: ReadonlySet<string> = new Set([
  'static',
  'stringifier',
  'getter',
  'setter',
  'deleter',
  'legacycaller',
]);

export const WEBIDL_MEMBER_KEYWORDS: ReadonlySet<string> = new Set([
  'const',
  'attribute',
  'readonly',
  'inherit',
  'iterable',
  'maplike',
  'setlike',
]);

export const FOREIGN_FUNCTION_KEYWORDS: ReadonlySet<string> = new Set([
  'fn',
  'fun',
  'func',
  'def',
  'function',
]);

export const FOREIGN_ASYNC_MODIFIERS: ReadonlySet<string> = new Set(['async', 'suspend']);

export const FOREIGN_MODIFIERS: ReadonlySet<string> = new Set([
  ...FOREIGN_ASYNC_MODIFIERS,
  'pub',
  'public',
  'export',
  'val',
  'var',
  'let',
  'mut',
]);

export const FOREIGN_IMPORTS: ReadonlySet<string> = new Set(['import', 'use', 'include', 'using']);

interface DefinitionSpelling {
  readonly kind: 'namespace' | 'dictionary' | 'enum' | 'interface';
  readonly attribute?: string;
}

export const FOREIGN_DEFINITION_KEYWORDS: ReadonlyMap<string, DefinitionSpelling> = new Map<
  string,
  DefinitionSpelling
>([
  ['struct', { kind: 'dictionary' }],
  ['record', { kind: 'dictionary' }],
  ['dict', { kind: 'dictionary' }],
  ['class', { kind: 'interface' }],
  ['object', { kind: 'interface' }],
  ['impl', { kind: 'interface' }],
  ['trait', { kind: 'interface', attribute: 'Trait' }],
  ['protocol', { kind: 'interface', attribute: 'Trait' }],
  ['error', { kind: 'enum', attribute: 'Error' }],
  ['exception', { kind: 'enum', attribute: 'Error' }],
  ['mod', { kind: 'namespace' }],
  ['module', { kind: 'namespace' }],
]);

/** Turns a table from meanings to their words around. */
function byWord<Meaning extends string>(
  table: readonly (readonly [Meaning, readonly string[]])[],
): ReadonlyMap<string, Meaning> {
  const meanings = new Map<string, Meaning>();
  for (const [meaning, words] of table) {
    for (const word of words) meanings.set(word, meaning);
  }
  return meanings;
}

/** Names that mean exactly one UDL type. */
export const FOREIGN_TYPES = byWord<string>([
  ['string', ['String', 'str', 'DOMString', 'USVString']],
  ['boolean', ['bool', 'Bool', 'Boolean']],
  ['u8', ['uint8', 'UInt8', 'Uint8', 'uint8_t', 'UByte', 'octet', 'unsigned char']],
  ['u16', ['uint16', 'UInt16', 'Uint16', 'uint16_t', 'UShort', 'unsigned short']],
  ['u32', ['uint32', 'UInt32', 'Uint32', 'uint32_t', 'unsigned int']],
  ['u64', ['uint64', 'UInt64', 'Uint64', 'uint64_t', 'ULong', 'unsigned long long']],
  ['i8', ['int8', 'Int8', 'int8_t']],
  ['i16', ['int16', 'Int16', 'int16_t', 'Short', 'short']],
  ['i32', ['int32', 'Int32', 'int32_t']],
  ['i64', ['int64', 'Int64', 'int64_t', 'Long', 'long long']],
  ['f32', ['float32', 'Float32', 'Float', 'unrestricted float']],
  ['f64', ['float64', 'Float64', 'Double', 'unrestricted double']],
  ['bytes', ['ByteArray', 'Uint8Array', 'ArrayBuffer', 'ByteString']],
  ['timestamp', ['SystemTime']],
]);

/** Names that most likely mean this UDL type, but could mean another or a type of the user's. */
export const LIKELY_FOREIGN_TYPES = byWord<string>([
  ['i32', ['int', 'Int', 'integer', 'Integer']],
  ['u32', ['uint', 'UInt', 'unsigned long']],
  ['i64', ['isize', 'long']],
  ['u64', ['usize', 'size_t']],
  ['u8', ['byte', 'Byte']],
  ['f64', ['number']],
  ['string', ['char', 'Text']],
  ['bytes', ['Bytes', 'BufferSource', 'ArrayBufferView']],
  ['timestamp', ['Timestamp', 'Instant', 'DateTime']],
  ['duration', ['Duration']],
]);

export type GenericMeaning =
  'sequence' | 'record' | 'optional' | 'wrapper' | 'result' | 'promise' | 'set';

export const FOREIGN_GENERICS = byWord<GenericMeaning>([
  [
    'sequence',
    ['Vec', 'vec', 'List', 'list', 'Array', 'array', 'vector', 'Sequence', 'FrozenArray'],
  ],
  ['record', ['HashMap', 'Map', 'map', 'Dictionary', 'Dict', 'dict', 'Record']],
  ['optional', ['Option', 'Optional', 'optional']],
  ['wrapper', ['Arc', 'Box']],
  ['result', ['Result']],
  ['promise', ['Promise', 'Future']],
  ['set', ['HashSet', 'Set', 'set', 'BTreeSet']],
]);

/** UniFFI's parser reads these as WebIDL's own types, even where a definition has that name. */
export const WEBIDL_TYPES: ReadonlySet<string> = new Set([
  'any',
  'byte',
  'octet',
  'short',
  'long',
  'object',
  'symbol',
  'Error',
  'ByteString',
  'DOMString',
  'USVString',
  'ArrayBuffer',
  'DataView',
  'Int8Array',
  'Int16Array',
  'Int32Array',
  'Uint8Array',
  'Uint16Array',
  'Uint32Array',
  'Uint8ClampedArray',
  'Float32Array',
  'Float64Array',
  'ArrayBufferView',
  'BufferSource',
]);
