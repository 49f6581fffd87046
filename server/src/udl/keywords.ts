/** What UDL's keywords, signs and attributes mean, and what they become on each side. */
import type { BuiltinType } from '../uniffi/builtin-types';

export type Spelling = Partial<BuiltinType['spelling']>;

export interface Explanation {
  readonly summary: string;
  readonly spelling?: Spelling;
}

const spelt = (rust: string, kotlin: string, swift: string, python: string): Spelling => ({
  rust,
  kotlin,
  swift,
  python,
});

const nothing: Explanation = {
  summary: 'The function returns nothing.',
  spelling: spelt('()', 'Unit', 'Void', 'None'),
};

export const KEYWORDS = {
  namespace: {
    summary:
      'Names the generated module and holds its top-level functions. An interface has exactly one, even if it is empty.',
    spelling: spelt('fn', 'fun', 'func', 'def'),
  },
  dictionary: {
    summary: 'A record of named fields, copied whole each time it crosses the boundary.',
    spelling: spelt('struct', 'data class', 'struct', 'class'),
  },
  enum: {
    summary:
      'A choice among variants that hold no data. For variants with fields, write `[Enum] interface`.',
    spelling: spelt('enum', 'enum class', 'enum', 'enum.Enum'),
  },
  interface: {
    summary:
      'An object that lives in Rust, where it must be `Send + Sync`. Foreign code holds a reference and calls its methods.',
    spelling: spelt('Arc<T>', 'class', 'class', 'class'),
  },
  callback: {
    summary:
      'An interface that foreign code implements and Rust calls. Its values only travel into Rust; `[Trait, WithForeign]` goes both ways.',
    spelling: spelt('Box<dyn T>', 'interface', 'protocol', 'class'),
  },
  typedef: {
    summary:
      'Declares a type that is defined elsewhere: a `[Custom]` one, one of another crate, or one that proc-macros export. It is no alias.',
  },
  constructor: {
    summary:
      'Creates the object by calling the Rust function `new`, or the one that `[Name=…]` gives.',
    spelling: spelt('fn new', 'constructor', 'init', '__init__'),
  },
  optional: {
    summary:
      'Lets an argument have a default, as in `optional u32 limit = 10`. For a value that may be absent, write `T?`.',
  },
  required: {
    summary: 'UniFFI accepts this and passes over it: every field without a default is required.',
  },
  extern: { summary: 'The type is declared in the crate that the attribute names.' },
  void: nothing,
  undefined: nothing,
  '?': {
    summary: 'The value may be absent.',
    spelling: spelt('Option<T>', 'T?', 'T?', 'typing.Optional[T]'),
  },
  null: {
    summary: 'No value: the default of an optional type.',
    spelling: spelt('None', 'null', 'nil', 'None'),
  },
  true: {
    summary: 'The default of a `boolean` that is on.',
    spelling: spelt('true', 'true', 'true', 'True'),
  },
  false: {
    summary: 'The default of a `boolean` that is off.',
    spelling: spelt('false', 'false', 'false', 'False'),
  },
} as const satisfies Record<string, Explanation>;

export type Keyword = keyof typeof KEYWORDS;

export const isKeyword = (word: string): word is Keyword => Object.hasOwn(KEYWORDS, word);

/** For the attributes and exported traits that show in signatures. `E` stands for the error. */
export const ATTRIBUTE_SPELLINGS: ReadonlyMap<string, Spelling> = new Map([
  ['Throws', spelt('Result<T, E>', '@Throws(E::class)', 'throws', 'raise')],
  ['Async', spelt('async fn', 'suspend fun', 'async', 'async def')],
  ['Name', spelt('fn', 'companion object', 'static func', '@classmethod')],
  ['Self', { rust: 'self: Arc<Self>' }],
  ['ByRef', { rust: '&T' }],
  ['ByMutRef', { rust: '&mut [u8]' }],
  ['Enum', spelt('enum', 'sealed class', 'enum', 'class')],
  ['Error', spelt('std::error::Error', 'Exception', 'Error', 'Exception')],
  ['Trait', spelt('Arc<dyn T>', 'class', 'class', 'class')],
  ['WithForeign', spelt('Arc<dyn T>', 'interface', 'protocol', 'class')],
  ['NonExhaustive', { rust: '#[non_exhaustive]' }],
  ['Custom', { kotlin: 'typealias', swift: 'typealias' }],
  ['Debug', { rust: 'Debug', swift: 'debugDescription', python: '__repr__' }],
  ['Display', spelt('Display', 'toString', 'description', '__str__')],
  ['Eq', spelt('Eq', 'equals', 'Equatable', '__eq__')],
  ['Hash', spelt('Hash', 'hashCode', 'Hashable', '__hash__')],
  ['Ord', spelt('Ord', 'compareTo', 'Comparable', '__lt__')],
]);
