/** UDL's attributes: how each is written, what it can decorate, and in which releases. */
import {
  REMOTE_ENUM_INTERFACES_SINCE,
  REMOTE_SINCE,
  VALUE_TYPE_TRAITS_SINCE,
} from './attribute-changes';
import { TYPEDEF_EXTERN_UNTIL } from './typedefs';
import { isAvailable, release, type Availability, type Version } from './versions';

/** What an attribute can decorate. */
export type AttributeSite =
  | 'namespace'
  | 'dictionary'
  /** A flat `enum`. */
  | 'enum'
  /** An `[Enum]` or `[Error]` interface. */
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

/** `[A]`, `[A=b]` or `[A=(b, c)]`. */
export type AttributeForm = 'flag' | 'value' | 'list';

export const isAttributeForm = (form: string): form is AttributeForm =>
  form === 'flag' || form === 'value' || form === 'list';

export interface FormFacts extends Availability {
  readonly example: string;
}

export interface AttributeFacts extends Availability {
  readonly name: string;
  readonly summary: string;
  /** How it is written, in each form that it has. */
  readonly forms: Readonly<Partial<Record<AttributeForm, FormFacts>>>;
  readonly sites: ReadonlyMap<AttributeSite, Availability>;
}

/** Wherever the attribute itself exists. */
const on = (...sites: AttributeSite[]): Map<AttributeSite, Availability> =>
  new Map(sites.map(site => [site, {}]));

/** An attribute that went with `typedef extern`. */
const externAttribute = (name: string, since: Version, summary: string): AttributeFacts => ({
  name,
  summary,
  forms: { value: { example: `${name}="crate_name"` } },
  sites: on('typedef'),
  since,
  until: TYPEDEF_EXTERN_UNTIL,
});

const ALL_ATTRIBUTES: readonly AttributeFacts[] = [
  {
    name: 'Throws',
    summary: 'The Rust function returns a `Result`, and its error is thrown to the caller.',
    forms: { value: { example: 'Throws=SomeError' } },
    sites: on('function', 'method', 'constructor'),
  },
  {
    name: 'Async',
    summary: 'The Rust function is `async`, and callers await it.',
    forms: { flag: { example: 'Async' } },
    sites: on('function', 'method').set('constructor', { since: release(27) }),
    since: release(26),
  },
  {
    name: 'Name',
    summary: 'Names a further constructor. Callers see a static function.',
    forms: { value: { example: 'Name=some_name' } },
    sites: on('constructor'),
  },
  {
    name: 'Self',
    summary: 'The Rust method takes `self: Arc<Self>` in place of `&self`.',
    forms: { value: { example: 'Self=ByArc' } },
    sites: on('method'),
  },
  {
    name: 'ByRef',
    summary: 'Rust borrows the argument: `&str`, `&T`.',
    forms: { flag: { example: 'ByRef' } },
    sites: on('argument'),
  },
  {
    name: 'ByMutRef',
    summary: 'Rust borrows the bytes as `&mut [u8]`, and the caller sees what it writes.',
    forms: { flag: { example: 'ByMutRef' } },
    sites: on('argument'),
    since: release(33),
  },
  {
    name: 'Enum',
    summary: 'Makes an `interface` an enum whose variants can hold fields.',
    forms: { flag: { example: 'Enum' } },
    sites: on('variants', 'enum'),
  },
  {
    name: 'Error',
    summary: 'Makes an `enum`, or an `interface` of variants, an error that functions can throw.',
    forms: { flag: { example: 'Error' } },
    sites: on('variants', 'enum'),
  },
  {
    name: 'Trait',
    summary: 'The Rust side is a trait, passed as `Arc<dyn T>`.',
    forms: { flag: { example: 'Trait' } },
    sites: on('interface'),
    since: release(24),
  },
  {
    name: 'WithForeign',
    summary: 'Foreign code may implement this `[Trait]` too.',
    forms: { flag: { example: 'WithForeign' } },
    sites: on('interface'),
    since: release(26),
  },
  {
    name: 'Traits',
    summary:
      "Exposes the type's standard Rust traits as each language's own comparison, hashing and " +
      'printing.',
    forms: { list: { example: 'Traits=(Debug, Eq)' } },
    sites: on('interface')
      .set('dictionary', { since: VALUE_TYPE_TRAITS_SINCE })
      .set('enum', { since: VALUE_TYPE_TRAITS_SINCE })
      .set('variants', { since: VALUE_TYPE_TRAITS_SINCE }),
    since: release(24),
  },
  {
    name: 'NonExhaustive',
    summary: 'The Rust enum, from another crate, is `#[non_exhaustive]`.',
    forms: { flag: { example: 'NonExhaustive' } },
    sites: on('enum'),
    since: release(26),
  },
  {
    name: 'Remote',
    summary: 'The Rust type is defined in a crate that does not use UniFFI.',
    forms: { flag: { example: 'Remote' } },
    sites: on('dictionary', 'enum', 'variants', 'interface'),
    since: REMOTE_SINCE,
  },
  {
    name: 'Custom',
    summary:
      'A Rust type of your own that crosses the boundary as the type that the `typedef` names.',
    forms: {
      flag: { example: 'Custom', since: release(17) },
      value: { example: 'Custom="crate_name"', since: TYPEDEF_EXTERN_UNTIL },
    },
    sites: on('typedef'),
  },
  {
    name: 'External',
    summary: 'The type is exported by another UniFFI crate.',
    forms: { value: { example: 'External="crate_name"' } },
    sites: on('typedef'),
  },
  externAttribute('ExternalInterface', release(24), "An interface from another crate's UDL."),
  externAttribute('ExternalTrait', release(26), "A trait interface from another crate's UDL."),
  externAttribute(
    'ExternalExport',
    release(25),
    'A record or enum that another crate exports with proc-macros.',
  ),
  externAttribute(
    'ExternalInterfaceExport',
    release(25),
    'An object that another crate exports with proc-macros.',
  ),
  externAttribute(
    'ExternalTraitExport',
    release(26),
    'A trait that another crate exports with proc-macros.',
  ),
  {
    name: 'Rust',
    summary: 'A type that this crate exports with proc-macros.',
    forms: { value: { example: 'Rust="record"' } },
    sites: on('typedef'),
    since: release(26),
    until: TYPEDEF_EXTERN_UNTIL,
  },
];

export const ATTRIBUTES: ReadonlyMap<string, AttributeFacts> = new Map(
  ALL_ATTRIBUTES.map(attribute => [attribute.name, attribute]),
);

/** Whether a release has an attribute of this name at all. */
export function attributeExists(name: string, version: Version): boolean {
  const facts = ATTRIBUTES.get(name);
  return facts !== undefined && isAvailable(facts, version);
}

export function isAllowedOn(facts: AttributeFacts, site: AttributeSite, version: Version): boolean {
  const there = facts.sites.get(site);
  return there !== undefined && isAvailable(facts, version) && isAvailable(there, version);
}

/**
 * What an `[Enum] interface` can have beside `Enum`, and since when. Once one of these is there,
 * UniFFI accepts any other attribute too.
 */
export const BESIDE_ENUM: Readonly<Record<string, Version> & { Remote: Version }> = {
  Traits: VALUE_TYPE_TRAITS_SINCE,
  Remote: REMOTE_ENUM_INTERFACES_SINCE,
};

export interface TraitFacts extends Availability {
  readonly summary: string;
}

/** The names allowed in `Traits=(…)`. */
export const EXPORTED_TRAITS: ReadonlyMap<string, TraitFacts> = new Map([
  ['Debug', { summary: 'A description for developers.' }],
  ['Display', { summary: 'A description for users.' }],
  ['Eq', { summary: 'Equality.' }],
  ['Hash', { summary: 'Hashing, for use in sets and as a key.' }],
  ['Ord', { summary: 'Ordering.', since: release(30) }],
]);
