/** Each kind of API change, and whom it breaks. The slow suite holds these against the real bindings. */
import { LANGUAGES, type Language } from '../uniffi/targets';

export interface Effect {
  /** The most that it breaks: the comparison narrows this by types, settings and version. */
  readonly breaks: readonly Language[];
  /** Why, as a clause. */
  readonly why: string;
}

export interface ChangeKind {
  readonly summary: string;
  readonly section: 'added' | 'removed' | 'changed';
  readonly callers?: Effect;
  /** Of a callback interface, or of a trait `[WithForeign]`. */
  readonly implementers?: Effect;
}

const all = (why: string): Effect => ({ breaks: LANGUAGES, why });
const only = (breaks: readonly Language[], why: string): Effect => ({ breaks, why });

const changed = (summary: string, callers?: Effect, implementers?: Effect): ChangeKind => ({
  summary,
  section: 'changed',
  callers,
  implementers,
});
const added = (...parts: Parameters<typeof changed>): ChangeKind => ({
  ...changed(...parts),
  section: 'added',
});
const removed = (...parts: Parameters<typeof changed>): ChangeKind => ({
  ...changed(...parts),
  section: 'removed',
});

const OLD_SIGNATURE = 'implementations have the old signature';

export const CHANGE_KINDS = {
  added: added('An interface, type, function, constructor or exported trait is added.'),
  removed: removed(
    'An interface, type, function, constructor, field or variant is removed.',
    all('code that uses it fails'),
  ),
  respelt: changed(
    'A name changes only in a way that the bindings do not show, as from `get_url` to `getUrl`.',
  ),
  'namespace-renamed': changed(
    'The namespace is renamed.',
    all('it names the package or module that code imports'),
  ),
  'kind-changed': changed(
    'A type becomes another kind of type.',
    all('code builds and uses the two kinds in different ways'),
  ),
  'kind-widened': changed(
    'An interface becomes a `[Trait]` or the reverse, or a callback interface becomes a trait `[WithForeign]`.',
  ),
  'foreign-allowed': changed(
    'An interface gains `[WithForeign]`.',
    only(['kotlin', 'swift'], 'its name passes from the class to an interface or protocol'),
  ),
  'moved-to-rust': changed(
    "An item moves between the UDL and this crate's proc-macros, where it is not compared.",
  ),
  'moved-to-crate': changed(
    'A type moves to or from another crate.',
    only(['kotlin', 'python', 'ruby'], 'it is imported from another package'),
  ),
  'reference-removed': removed('A `typedef` of a type that is defined elsewhere is removed.'),
  'trait-removed': removed(
    'A name is removed from `[Traits=(…)]`.',
    all('printing, comparing or hashing no longer asks Rust'),
  ),

  'method-added': added('A method is added.', undefined, all('implementations lack it')),
  'method-removed': removed(
    'A method is removed.',
    all('code that calls it fails'),
    only(['kotlin'], 'an `override` of it no longer compiles'),
  ),
  'argument-added': changed(
    'An argument without a default is added.',
    all('calls do not pass it'),
    all(OLD_SIGNATURE),
  ),
  'optional-argument-added': changed(
    'An argument with a default is added at the end.',
    undefined,
    all(OLD_SIGNATURE),
  ),
  'optional-argument-inserted': changed(
    'An argument with a default is added before others.',
    only(['kotlin', 'python', 'ruby'], 'calls by position now fill other arguments'),
    all(OLD_SIGNATURE),
  ),
  'argument-removed': changed(
    'An argument is removed.',
    all('calls still pass it'),
    all(OLD_SIGNATURE),
  ),
  'argument-renamed': changed(
    'An argument is renamed.',
    only(['kotlin', 'swift', 'python'], 'calls name it, as a label or keyword'),
    only(['swift'], 'implementations have the old label'),
  ),
  'arguments-reordered': changed(
    'Arguments change places.',
    all('calls pass them in the old order'),
    all(OLD_SIGNATURE),
  ),
  'argument-type-changed': changed(
    "An argument's type changes.",
    all('calls pass the old type'),
    all(OLD_SIGNATURE),
  ),
  'result-type-changed': changed(
    "A result's type changes.",
    all('callers expect the old type'),
    all('implementations return the old type'),
  ),
  'borrowing-changed': changed(
    '`[ByRef]` or `[ByMutRef]` changes on `bytes`.',
    all('borrowed bytes have another type'),
  ),
  'default-added': changed('An argument or field gains a default.'),
  'default-changed': changed(
    'A default changes. Code that relies on it still runs, with the new value.',
  ),
  'default-removed': changed(
    'An argument or field loses its default.',
    all('code that leaves it out fails'),
  ),
  'async-added': changed(
    '`[Async]` is added.',
    all('calls do not await it'),
    only(['kotlin', 'python'], 'implementations are not asynchronous'),
  ),
  'async-removed': changed(
    '`[Async]` is removed.',
    only(['python'], 'its result cannot be awaited'),
    only(['kotlin', 'swift', 'python'], 'implementations are asynchronous'),
  ),
  'throws-added': changed(
    '`[Throws]` is added.',
    only(['swift'], 'calls need `try`, and in no language do they handle the error'),
  ),
  'throws-removed': changed(
    '`[Throws]` is removed.',
    only(
      ['swift'],
      'each `try` and `catch` around it becomes a warning, which fails a strict build',
    ),
    all('an error that an implementation throws is now a panic in Rust'),
  ),
  'throws-changed': changed(
    '`[Throws]` names another error.',
    all('handlers catch the old error'),
    all('implementations throw the old error'),
  ),

  'field-added': added(
    'A field without a default is added to a dictionary or variant.',
    all('code that builds the value does not give it'),
  ),
  'optional-field-added': added('A field with a default is added at the end.'),
  'optional-field-inserted': added(
    'A field with a default is added before others.',
    only(['kotlin'], 'fields are given and destructured by position'),
  ),
  'fields-reordered': changed(
    "A dictionary's fields change places.",
    only(['kotlin', 'swift'], 'constructors take them in order'),
  ),
  'field-type-changed': changed(
    "A field's type changes, or the type behind a `[Custom]` one.",
    all('code reads or gives the old type'),
  ),
  'variant-added': added(
    'A variant is added to an enum or error.',
    only(['kotlin', 'swift'], 'a `when` or `switch` that lists every variant no longer compiles'),
  ),
  'variants-reordered': changed(
    'Variants change places. Code still runs, but ordinals that it has stored mean other variants.',
  ),
  'variant-fields-reordered': changed(
    "A variant's fields change places.",
    all('code builds and matches it by position'),
  ),
  'enum-shape-changed': changed(
    'An enum gains its first variant with fields, or loses its last.',
    only(['kotlin', 'python', 'ruby'], 'its variants change between constants and classes'),
  ),
  'error-shape-changed': changed(
    'An error changes between `enum` and `interface`.',
    all('only the variants of an `enum` error hold a message'),
  ),
} as const satisfies Record<string, ChangeKind>;

export type ChangeCode = keyof typeof CHANGE_KINDS;
