/** The types that UDL has built in, and what each becomes in Rust and in the bindings. */
import type { Language } from './targets';

export interface IntegerRange {
  readonly min: bigint;
  readonly max: bigint;
}

export interface BuiltinType {
  readonly name: string;
  readonly summary: string;
  /** How each side spells it. `T`, `K` and `V` stand for the parameters. */
  readonly spelling: Readonly<Record<Exclude<Language, 'ruby'> | 'rust', string>>;
  /** How many types stand between `<` and `>`. */
  readonly parameters?: number;
  readonly integer?: IntegerRange;
  /** The usual name, where this is another for the same type. */
  readonly aliasOf?: string;
}

const integerType = (
  name: string,
  range: IntegerRange,
  { kotlin, swift }: { kotlin: string; swift: string },
): BuiltinType => ({
  name,
  summary: `A whole number from ${range.min} to ${range.max}.`,
  spelling: { rust: name, kotlin, swift, python: 'int' },
  integer: range,
});

/** The unsigned and the signed integer of one width. `kotlin` is the name of the signed one. */
function integersOfWidth(bits: number, kotlin: string): BuiltinType[] {
  const half = 1n << BigInt(bits - 1);
  const unsigned = { min: 0n, max: half * 2n - 1n };
  const signed = { min: -half, max: half - 1n };
  return [
    integerType(`u${bits}`, unsigned, { kotlin: `U${kotlin}`, swift: `UInt${bits}` }),
    integerType(`i${bits}`, signed, { kotlin, swift: `Int${bits}` }),
  ];
}

const F32: BuiltinType = {
  name: 'f32',
  summary: 'A 32-bit floating-point number.',
  spelling: { rust: 'f32', kotlin: 'Float', swift: 'Float', python: 'float' },
};

const F64: BuiltinType = {
  name: 'f64',
  summary: 'A 64-bit floating-point number.',
  spelling: { rust: 'f64', kotlin: 'Double', swift: 'Double', python: 'float' },
};

const ALL_TYPES: readonly BuiltinType[] = [
  {
    name: 'string',
    summary: 'Unicode text, passed as UTF-8.',
    spelling: { rust: 'String', kotlin: 'String', swift: 'String', python: 'str' },
  },
  {
    name: 'boolean',
    summary: '`true` or `false`.',
    spelling: { rust: 'bool', kotlin: 'Boolean', swift: 'Bool', python: 'bool' },
  },
  ...integersOfWidth(8, 'Byte'),
  ...integersOfWidth(16, 'Short'),
  ...integersOfWidth(32, 'Int'),
  ...integersOfWidth(64, 'Long'),
  F32,
  F64,
  { ...F32, name: 'float', aliasOf: 'f32' },
  { ...F64, name: 'double', aliasOf: 'f64' },
  {
    name: 'bytes',
    summary: 'A run of bytes, copied in one go.',
    spelling: { rust: 'Vec<u8>', kotlin: 'ByteArray', swift: 'Data', python: 'bytes' },
  },
  {
    name: 'timestamp',
    summary: 'A point in time.',
    spelling: {
      rust: 'std::time::SystemTime',
      kotlin: 'java.time.Instant',
      swift: 'Date',
      python: 'datetime.datetime',
    },
  },
  {
    name: 'duration',
    summary: 'A length of time that is never negative.',
    spelling: {
      rust: 'std::time::Duration',
      kotlin: 'java.time.Duration',
      swift: 'TimeInterval',
      python: 'datetime.timedelta',
    },
  },
  {
    name: 'sequence',
    summary: 'A list of values of one type.',
    parameters: 1,
    spelling: { rust: 'Vec<T>', kotlin: 'List<T>', swift: '[T]', python: 'typing.List[T]' },
  },
  {
    name: 'record',
    summary: 'A map from keys to values.',
    parameters: 2,
    spelling: { rust: 'HashMap<K, V>', kotlin: 'Map<K, V>', swift: '[K: V]', python: 'dict[K, V]' },
  },
];

export const BUILTIN_TYPES: ReadonlyMap<string, BuiltinType> = new Map(
  ALL_TYPES.map(type => [type.name, type]),
);

/** Either word, as a result type, means that nothing is returned. */
export const NO_RESULT_WORDS: ReadonlySet<string> = new Set(['void', 'undefined']);

/** These are keywords of the parser, so the escaped `_boolean` is not the built-in type. */
export const KEYWORD_TYPES: ReadonlySet<string> = new Set(['boolean', 'float', 'double']);
