/** What UDL's keywords, signs and attributes mean, and what they become on each side. */
import type { BuiltinType } from '../uniffi/builtin-types';

export type Spelling = Partial<BuiltinType['spelling']>;

export interface Explanation {
  readonly summary: string;
  readonly spelling?: Spelling;
}

const NO_RESULT: Explanation = {
  summary: 'The function returns nothing.',
  spelling: { rust: '()', kotlin: 'Unit', swift: 'Void', python: 'None' },
};

export const KEYWORDS = {
  namespace: {
    summary:
      'Names the generated module and holds its top-level functions. An interface has exactly ' +
      'one, even if it is empty.',
    spelling: { rust: 'fn', kotlin: 'fun', swift: 'func', python: 'def' },
  },
  dictionary: {
    summary: 'A record of named fields, copied whole each time it crosses the boundary.',
    spelling: { rust: 'struct', kotlin: 'data class', swift: 'struct', python: 'class' },
  },
  enum: {
    summary:
      'A choice among variants that hold no data. For variants with fields, write ' +
      '`[Enum] interface`.',
    spelling: { rust: 'enum', kotlin: 'enum class', swift: 'enum', python: 'enum.Enum' },
  },
  interface: {
    summary:
      'An object that lives in Rust, where it must be `Send + Sync`. Foreign code holds a ' +
      'reference and calls its methods.',
    spelling: { rust: 'Arc<T>', kotlin: 'class', swift: 'class', python: 'class' },
  },
  callback: {
    summary:
      'An interface that foreign code implements and Rust calls. Its values can only be passed ' +
      'into Rust; `[Trait, WithForeign]` goes both ways.',
    spelling: { rust: 'Box<dyn T>', kotlin: 'interface', swift: 'protocol', python: 'class' },
  },
  typedef: {
    summary:
      'Declares a type that is defined elsewhere: a `[Custom]` one, one of another crate, or one ' +
      'that proc-macros export. It is no alias.',
  },
  constructor: {
    summary:
      'Creates the object by calling the Rust function `new`, or the one that `[Name=…]` gives.',
    spelling: { rust: 'fn new', kotlin: 'constructor', swift: 'init', python: '__init__' },
  },
  optional: {
    summary:
      'Lets an argument have a default, as in `optional u32 limit = 10`. For a value that may be ' +
      'absent, write `T?`.',
  },
  required: {
    summary: 'UniFFI accepts this and ignores it: every field without a default is required.',
  },
  extern: { summary: 'The type is declared in the crate that the attribute names.' },
  void: NO_RESULT,
  undefined: NO_RESULT,
  '?': {
    summary: 'The value may be absent.',
    spelling: { rust: 'Option<T>', kotlin: 'T?', swift: 'T?', python: 'typing.Optional[T]' },
  },
  null: {
    summary: 'No value: the default of an optional type.',
    spelling: { rust: 'None', kotlin: 'null', swift: 'nil', python: 'None' },
  },
  true: {
    summary: 'The default of a `boolean` that is on.',
    spelling: { rust: 'true', kotlin: 'true', swift: 'true', python: 'True' },
  },
  false: {
    summary: 'The default of a `boolean` that is off.',
    spelling: { rust: 'false', kotlin: 'false', swift: 'false', python: 'False' },
  },
} as const satisfies Record<string, Explanation>;

export type Keyword = keyof typeof KEYWORDS;

export const isKeyword = (word: string): word is Keyword => Object.hasOwn(KEYWORDS, word);

/** For the attributes and exported traits that show in signatures. `E` stands for the error. */
export const ATTRIBUTE_SPELLINGS: ReadonlyMap<string, Spelling> = new Map([
  [
    'Throws',
    { rust: 'Result<T, E>', kotlin: '@Throws(E::class)', swift: 'throws', python: 'raise' },
  ],
  ['Async', { rust: 'async fn', kotlin: 'suspend fun', swift: 'async', python: 'async def' }],
  [
    'Name',
    { rust: 'fn', kotlin: 'companion object', swift: 'static func', python: '@classmethod' },
  ],
  ['Self', { rust: 'self: Arc<Self>' }],
  ['ByRef', { rust: '&T' }],
  ['ByMutRef', { rust: '&mut [u8]' }],
  ['Enum', { rust: 'enum', kotlin: 'sealed class', swift: 'enum', python: 'class' }],
  [
    'Error',
    { rust: 'std::error::Error', kotlin: 'Exception', swift: 'Error', python: 'Exception' },
  ],
  ['Trait', { rust: 'Arc<dyn T>', kotlin: 'class', swift: 'class', python: 'class' }],
  ['WithForeign', { rust: 'Arc<dyn T>', kotlin: 'interface', swift: 'protocol', python: 'class' }],
  ['NonExhaustive', { rust: '#[non_exhaustive]' }],
  ['Custom', { kotlin: 'typealias', swift: 'typealias' }],
  ['Debug', { rust: 'Debug', swift: 'debugDescription', python: '__repr__' }],
  ['Display', { rust: 'Display', kotlin: 'toString', swift: 'description', python: '__str__' }],
  ['Eq', { rust: 'Eq', kotlin: 'equals', swift: 'Equatable', python: '__eq__' }],
  ['Hash', { rust: 'Hash', kotlin: 'hashCode', swift: 'Hashable', python: '__hash__' }],
  ['Ord', { rust: 'Ord', kotlin: 'compareTo', swift: 'Comparable', python: '__lt__' }],
]);
