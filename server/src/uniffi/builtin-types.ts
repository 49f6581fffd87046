import type { Language } from './targets';

export interface BuiltinType {
  readonly name: string;
  readonly summary: string;
  /** How each side spells it; `T`, `K` and `V` stand for the parameters. */
  readonly spelling: Readonly<Record<Exclude<Language, 'ruby'> | 'rust', string>>;
  /** How many types stand between `<` and `>`. */
  readonly parameters?: number;
  readonly integer?: { readonly min: bigint; readonly max: bigint };
  /** The usual name, where this is another for the same type. */
  readonly aliasOf?: string;
}

const spelt = (
  rust: string,
  kotlin: string,
  swift: string,
  python: string,
): BuiltinType['spelling'] => ({ rust, kotlin, swift, python });

function integers(bits: number, kotlin: string): BuiltinType[] {
  const half = 1n << BigInt(bits - 1);
  const integer = (name: string, prefix: string, min: bigint, max: bigint): BuiltinType => ({
    name,
    summary: `A whole number from ${min} to ${max}.`,
    spelling: spelt(name, prefix + kotlin, `${prefix}Int${bits}`, 'int'),
    integer: { min, max },
  });
  return [integer(`u${bits}`, 'U', 0n, half * 2n - 1n), integer(`i${bits}`, '', -half, half - 1n)];
}

const f32: BuiltinType = {
  name: 'f32',
  summary: 'A 32-bit floating-point number.',
  spelling: spelt('f32', 'Float', 'Float', 'float'),
};
const f64: BuiltinType = {
  name: 'f64',
  summary: 'A 64-bit floating-point number.',
  spelling: spelt('f64', 'Double', 'Double', 'float'),
};

const all: BuiltinType[] = [
  {
    name: 'string',
    summary: 'Unicode text, passed as UTF-8.',
    spelling: spelt('String', 'String', 'String', 'str'),
  },
  {
    name: 'boolean',
    summary: '`true` or `false`.',
    spelling: spelt('bool', 'Boolean', 'Bool', 'bool'),
  },
  ...integers(8, 'Byte'),
  ...integers(16, 'Short'),
  ...integers(32, 'Int'),
  ...integers(64, 'Long'),
  f32,
  f64,
  { ...f32, name: 'float', aliasOf: 'f32' },
  { ...f64, name: 'double', aliasOf: 'f64' },
  {
    name: 'bytes',
    summary: 'A run of bytes, copied in one go.',
    spelling: spelt('Vec<u8>', 'ByteArray', 'Data', 'bytes'),
  },
  {
    name: 'timestamp',
    summary: 'A point in time.',
    spelling: spelt('std::time::SystemTime', 'java.time.Instant', 'Date', 'datetime.datetime'),
  },
  {
    name: 'duration',
    summary: 'A length of time that is never negative.',
    spelling: spelt(
      'std::time::Duration',
      'java.time.Duration',
      'TimeInterval',
      'datetime.timedelta',
    ),
  },
  {
    name: 'sequence',
    summary: 'A list of values of one type.',
    parameters: 1,
    spelling: spelt('Vec<T>', 'List<T>', '[T]', 'typing.List[T]'),
  },
  {
    name: 'record',
    summary: 'A map from keys to values.',
    parameters: 2,
    spelling: spelt('HashMap<K, V>', 'Map<K, V>', '[K: V]', 'dict[K, V]'),
  },
];

export const BUILTIN_TYPES: ReadonlyMap<string, BuiltinType> = new Map(
  all.map(type => [type.name, type]),
);

/** Either word, as a result type, means that nothing is returned. */
export const NO_RESULT_WORDS: ReadonlySet<string> = new Set(['void', 'undefined']);

/** These three are keywords of the parser, so the escaped `_boolean` is not the built-in type. */
export const KEYWORD_TYPES: ReadonlySet<string> = new Set(['boolean', 'float', 'double']);
