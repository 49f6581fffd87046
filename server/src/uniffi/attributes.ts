import { release, type Availability, type Version } from './versions';

/** What an attribute can decorate. `enum` is the flat form; `variants` is an `[Enum]` or `[Error]` interface. */
export type Place =
  | 'namespace'
  | 'dictionary'
  | 'enum'
  | 'variants'
  | 'interface'
  | 'callback'
  | 'typedef'
  | 'function'
  | 'method'
  | 'constructor'
  | 'field'
  | 'variant'
  | 'variant-field'
  | 'argument';

export type AttributeForm = 'flag' | 'value' | 'list';

export interface AttributeFacts extends Availability {
  readonly name: string;
  readonly summary: string;
  /** How it is written, in each form that it has. */
  readonly forms: Readonly<
    Partial<Record<AttributeForm, Availability & { readonly example: string }>>
  >;
  readonly places: ReadonlyMap<Place, Availability>;
}

const always: Availability = {};
const from = (minor: number): Availability => ({ since: release(minor) });

const on = (...places: Place[]): Map<Place, Availability> =>
  new Map(places.map(place => [place, always]));

function flag(
  name: string,
  places: AttributeFacts['places'],
  summary: string,
  when = always,
): AttributeFacts {
  return { name, summary, forms: { flag: { example: name } }, places, ...when };
}

function valued(
  name: string,
  value: string,
  places: AttributeFacts['places'],
  summary: string,
  when = always,
): AttributeFacts {
  return { name, summary, forms: { value: { example: `${name}=${value}` } }, places, ...when };
}

const callables = on('function', 'method', 'constructor');
const before29: Availability = { until: release(29) };
const oldExternal = (name: string, sinceMinor: number, summary: string): AttributeFacts =>
  valued(name, '"crate_name"', on('typedef'), summary, { ...from(sinceMinor), ...before29 });

const all: AttributeFacts[] = [
  valued(
    'Throws',
    'SomeError',
    callables,
    'The Rust function returns a `Result`, and its error is thrown to the caller.',
  ),
  flag(
    'Async',
    on('function', 'method').set('constructor', from(27)),
    'The Rust function is `async`, and callers await it.',
    from(26),
  ),
  valued(
    'Name',
    'some_name',
    on('constructor'),
    'Names a further constructor. Callers see a static function.',
  ),
  valued(
    'Self',
    'ByArc',
    on('method'),
    'The Rust method takes `self: Arc<Self>` in place of `&self`.',
  ),
  flag('ByRef', on('argument'), 'Rust borrows the argument: `&str`, `&T`.'),
  flag(
    'ByMutRef',
    on('argument'),
    'Rust borrows the bytes as `&mut [u8]`, and the caller sees what it writes.',
    from(33),
  ),
  flag(
    'Enum',
    on('variants', 'enum'),
    'Makes an `interface` an enum whose variants can hold fields.',
  ),
  flag(
    'Error',
    on('variants', 'enum'),
    'Makes an `enum`, or an `interface` of variants, an error that functions can throw.',
  ),
  flag('Trait', on('interface'), 'The Rust side is a trait, passed as `Arc<dyn T>`.', from(24)),
  flag('WithForeign', on('interface'), 'Foreign code may implement this `[Trait]` too.', from(26)),
  {
    name: 'Traits',
    summary:
      "Exposes the type's standard Rust traits as each language's own comparison, hashing and printing.",
    forms: { list: { example: 'Traits=(Debug, Eq)' } },
    places: on('interface')
      .set('dictionary', from(30))
      .set('enum', from(30))
      .set('variants', from(30)),
    ...from(24),
  },
  flag(
    'NonExhaustive',
    on('enum'),
    'The Rust enum, from another crate, is `#[non_exhaustive]`.',
    from(26),
  ),
  flag(
    'Remote',
    on('dictionary', 'enum', 'variants', 'interface'),
    'The Rust type is defined in a crate that does not use UniFFI.',
    from(29),
  ),
  {
    name: 'Custom',
    summary:
      'A Rust type of your own that crosses the boundary as the type that the `typedef` names.',
    forms: {
      flag: { example: 'Custom', ...from(17) },
      value: { example: 'Custom="crate_name"', ...from(29) },
    },
    places: on('typedef'),
  },
  valued(
    'External',
    '"crate_name"',
    on('typedef'),
    'The type is exported by another UniFFI crate.',
  ),
  oldExternal('ExternalInterface', 24, "An interface from another crate's UDL."),
  oldExternal('ExternalTrait', 26, "A trait interface from another crate's UDL."),
  oldExternal(
    'ExternalExport',
    25,
    'A record or enum that another crate exports with proc-macros.',
  ),
  oldExternal(
    'ExternalInterfaceExport',
    25,
    'An object that another crate exports with proc-macros.',
  ),
  oldExternal('ExternalTraitExport', 26, 'A trait that another crate exports with proc-macros.'),
  valued('Rust', '"record"', on('typedef'), 'A type that this crate exports with proc-macros.', {
    ...from(26),
    ...before29,
  }),
];

export const ATTRIBUTES: ReadonlyMap<string, AttributeFacts> = new Map(
  all.map(attribute => [attribute.name, attribute]),
);

/** What `[Enum]` on an interface tolerates beside it, and from when. With one of these, UniFFI lets any other pass. */
export const BESIDE_ENUM: Readonly<Record<string, Version> & { Remote: Version }> = {
  Traits: release(30),
  Remote: release(33),
};

/** The names allowed in `Traits=(…)`. */
export const EXPORTED_TRAITS: ReadonlyMap<string, Availability & { readonly summary: string }> =
  new Map([
    ['Debug', { summary: 'A description for developers.' }],
    ['Display', { summary: 'A description for users.' }],
    ['Eq', { summary: 'Equality.' }],
    ['Hash', { summary: 'Hashing, for use in sets and as a key.' }],
    ['Ord', { summary: 'Ordering.', ...from(30) }],
  ]);

/** What an outside type is, as far as its typedef says. */
export type OutsideKind = 'record' | 'enum' | 'object' | 'trait' | 'foreign-trait' | 'callback';

/** The words of `typedef record Name;`. The first for each kind is the usual one. */
export const TYPEDEF_KINDS: ReadonlyMap<string, OutsideKind> = new Map<string, OutsideKind>([
  ['record', 'record'],
  ['dictionary', 'record'],
  ['struct', 'record'],
  ['enum', 'enum'],
  ['interface', 'object'],
  ['impl', 'object'],
  ['trait', 'trait'],
  ['trait_with_foreign', 'foreign-trait'],
  ['callback', 'foreign-trait'],
]);

export const TYPEDEF_KINDS_SINCE: Version = release(28, 1);

/** From here `typedef extern` is gone, and `[External]` goes with one of the kinds above. */
export const TYPEDEF_EXTERN_UNTIL: Version = release(29);

/** The values of 0.28's `[Rust="…"]`. */
export const RUST_ATTRIBUTE_KINDS: ReadonlyMap<string, OutsideKind> = new Map<string, OutsideKind>([
  ['record', 'record'],
  ['dictionary', 'record'],
  ['enum', 'enum'],
  ['interface', 'object'],
  ['object', 'object'],
  ['trait', 'trait'],
  ['trait_with_foreign', 'foreign-trait'],
  ['callback', 'callback'],
]);

export const EMPTY_MAP_DEFAULT_SINCE: Version = release(29, 3);

export const OBJECTS_IN_VARIANTS_SINCE: Version = release(29);
