/** Each kind of API change, and whom it breaks. The slow suite tests these on real bindings. */
import { LANGUAGES, type Language } from '../uniffi/targets';

export interface Effect {
  /** The most that it breaks: the comparison narrows this by types, settings and version. */
  readonly breaks: readonly Language[];
  /** Why, as a clause. */
  readonly why: string;
}

export interface ChangeKind {
  /** Where release notes list it, unless it is breaking. */
  readonly section: 'added' | 'removed' | 'changed';
  readonly summary: string;
  readonly callers?: Effect;
  /** Of a callback interface, or of a trait `[WithForeign]`. */
  readonly implementers?: Effect;
}

const MAY_DIFFER: Effect = { breaks: LANGUAGES, why: 'what code uses may be gone, or may differ' };
const OLD_SIGNATURE: Effect = { breaks: LANGUAGES, why: 'implementations have the old signature' };

export const CHANGE_KINDS = {
  added: {
    section: 'added',
    summary: 'An interface, type, function, constructor, exported trait or `repr` is added.',
  },
  removed: {
    section: 'removed',
    summary: 'An interface, type, function, constructor, field or variant is removed.',
    callers: { breaks: LANGUAGES, why: 'code that uses it fails' },
  },
  respelt: {
    section: 'changed',
    summary:
      'A name changes only in a way that the bindings do not show, as from `get_url` to `getUrl`.',
  },
  'namespace-renamed': {
    section: 'changed',
    summary: 'The namespace is renamed.',
    callers: { breaks: LANGUAGES, why: 'it names the package or module that code imports' },
  },
  'kind-changed': {
    section: 'changed',
    summary: 'A type becomes another kind of type.',
    callers: { breaks: LANGUAGES, why: 'code builds and uses the two kinds in different ways' },
  },
  'kind-widened': {
    section: 'changed',
    summary:
      'An interface becomes a `[Trait]` or the reverse, or a callback interface becomes a ' +
      'trait `[WithForeign]`.',
  },
  'foreign-allowed': {
    section: 'changed',
    summary: 'An interface gains `[WithForeign]`.',
    callers: {
      breaks: ['kotlin', 'swift'],
      why: 'its name passes from the class to an interface or protocol',
    },
  },
  'moved-to-rust': {
    section: 'changed',
    summary:
      "A type moves between the UDL and this crate's proc-macros, and the Rust is not at hand.",
  },
  'moved-to-crate': {
    section: 'changed',
    summary: 'A type moves to or from another crate.',
    callers: { breaks: ['kotlin', 'python', 'ruby'], why: 'it is imported from another package' },
  },
  'reference-removed': {
    section: 'removed',
    summary: 'A `typedef` of a type that is defined elsewhere is removed.',
  },
  'trait-removed': {
    section: 'removed',
    summary: 'A name is removed from `[Traits=(…)]`, or from `#[uniffi::export(…)]` on a type.',
    callers: { breaks: LANGUAGES, why: 'printing, comparing or hashing no longer asks Rust' },
  },
  'trait-impl-removed': {
    section: 'removed',
    summary: 'An exported `impl Trait for` an object is removed.',
    callers: {
      breaks: ['kotlin', 'swift', 'python'],
      why: 'its class no longer is a subtype of the trait',
    },
  },
  unknown: {
    section: 'changed',
    summary: 'Something changes that this tool cannot see into.',
    callers: MAY_DIFFER,
    implementers: MAY_DIFFER,
  },

  'method-added': {
    section: 'added',
    summary: 'A method is added.',
    implementers: { breaks: LANGUAGES, why: 'implementations lack it' },
  },
  'method-removed': {
    section: 'removed',
    summary: 'A method is removed.',
    callers: { breaks: LANGUAGES, why: 'code that calls it fails' },
    implementers: { breaks: ['kotlin'], why: 'an `override` of it no longer compiles' },
  },
  'argument-added': {
    section: 'changed',
    summary: 'An argument without a default is added.',
    callers: { breaks: LANGUAGES, why: 'calls do not pass it' },
    implementers: OLD_SIGNATURE,
  },
  'optional-argument-added': {
    section: 'changed',
    summary: 'An argument with a default is added at the end.',
    implementers: OLD_SIGNATURE,
  },
  'optional-argument-inserted': {
    section: 'changed',
    summary: 'An argument with a default is added before others.',
    callers: {
      breaks: ['kotlin', 'python', 'ruby'],
      why: 'calls by position now fill other arguments',
    },
    implementers: OLD_SIGNATURE,
  },
  'argument-removed': {
    section: 'changed',
    summary: 'An argument is removed.',
    callers: { breaks: LANGUAGES, why: 'calls still pass it' },
    implementers: OLD_SIGNATURE,
  },
  'argument-renamed': {
    section: 'changed',
    summary: 'An argument is renamed.',
    callers: { breaks: ['kotlin', 'swift', 'python'], why: 'calls name it, as a label or keyword' },
    implementers: { breaks: ['swift'], why: 'implementations have the old label' },
  },
  'arguments-reordered': {
    section: 'changed',
    summary: 'Arguments change places.',
    callers: { breaks: LANGUAGES, why: 'calls pass them in the old order' },
    implementers: OLD_SIGNATURE,
  },
  'argument-type-changed': {
    section: 'changed',
    summary: "An argument's type changes.",
    callers: { breaks: LANGUAGES, why: 'calls pass the old type' },
    implementers: OLD_SIGNATURE,
  },
  'result-type-changed': {
    section: 'changed',
    summary: "A result's type changes.",
    callers: { breaks: LANGUAGES, why: 'callers expect the old type' },
    implementers: { breaks: LANGUAGES, why: 'implementations return the old type' },
  },
  'borrowing-changed': {
    section: 'changed',
    summary: '`[ByRef]` or `[ByMutRef]` changes on `bytes`.',
    callers: { breaks: LANGUAGES, why: 'borrowed bytes have another type' },
  },
  'default-added': { section: 'changed', summary: 'An argument or field gains a default.' },
  'default-changed': {
    section: 'changed',
    summary: 'A default changes. Code that relies on it still runs, with the new value.',
  },
  'default-removed': {
    section: 'changed',
    summary: 'An argument or field loses its default.',
    callers: { breaks: LANGUAGES, why: 'code that leaves it out fails' },
  },
  'async-added': {
    section: 'changed',
    summary: '`[Async]` is added.',
    callers: { breaks: LANGUAGES, why: 'calls do not await it' },
    implementers: { breaks: ['kotlin', 'python'], why: 'implementations are not asynchronous' },
  },
  'async-removed': {
    section: 'changed',
    summary: '`[Async]` is removed.',
    callers: { breaks: ['python'], why: 'its result cannot be awaited' },
    implementers: {
      breaks: ['kotlin', 'swift', 'python'],
      why: 'implementations are asynchronous',
    },
  },
  'throws-added': {
    section: 'changed',
    summary: '`[Throws]` is added.',
    callers: {
      breaks: ['swift'],
      why: 'calls need `try`, and in no language do they handle the error',
    },
  },
  'throws-removed': {
    section: 'changed',
    summary: '`[Throws]` is removed.',
    callers: {
      breaks: ['swift'],
      why: 'each `try` and `catch` around it becomes a warning, which fails a strict build',
    },
    implementers: {
      breaks: LANGUAGES,
      why: 'an error that an implementation throws is now a panic in Rust',
    },
  },
  'throws-changed': {
    section: 'changed',
    summary: '`[Throws]` names another error.',
    callers: { breaks: LANGUAGES, why: 'handlers catch the old error' },
    implementers: { breaks: LANGUAGES, why: 'implementations throw the old error' },
  },

  'field-added': {
    section: 'added',
    summary: 'A field is added to a variant, or without a default to a dictionary.',
    callers: { breaks: LANGUAGES, why: 'code that builds the value does not give it' },
  },
  'optional-field-added': {
    section: 'added',
    summary: 'A field with a default is added at the end.',
  },
  'optional-field-inserted': {
    section: 'added',
    summary: 'A field with a default is added before others.',
    callers: { breaks: ['kotlin'], why: 'fields are given and destructured by position' },
  },
  'fields-reordered': {
    section: 'changed',
    summary: "A dictionary's fields change places.",
    callers: { breaks: ['kotlin', 'swift'], why: 'constructors take them in order' },
  },
  'field-type-changed': {
    section: 'changed',
    summary: "A field's type changes, or the type behind a `[Custom]` one.",
    callers: { breaks: LANGUAGES, why: 'code reads or gives the old type' },
  },
  'variant-added': {
    section: 'added',
    summary: 'A variant is added to an enum or error.',
    callers: {
      breaks: ['kotlin', 'swift'],
      why: 'a `when` or `switch` that lists every variant no longer compiles',
    },
  },
  'variants-reordered': {
    section: 'changed',
    summary:
      'Variants change places. Code still runs, but ordinals that it has stored mean other ' +
      'variants.',
  },
  'variant-fields-reordered': {
    section: 'changed',
    summary: "A variant's fields change places.",
    callers: { breaks: LANGUAGES, why: 'code builds and matches it by position' },
  },
  'variant-shape-changed': {
    section: 'changed',
    summary: "A variant's fields change between named ones and a tuple.",
    callers: { breaks: LANGUAGES, why: 'code gives and reads them in the old way' },
  },
  'discriminant-changed': {
    section: 'changed',
    summary: "A variant's value changes, in an enum that states values or has a `repr`.",
    callers: {
      breaks: LANGUAGES,
      why: 'code that converts between numbers and variants goes wrong',
    },
  },
  'repr-changed': {
    section: 'changed',
    summary: "An enum's integer `repr` changes, or is removed.",
    callers: { breaks: ['kotlin', 'swift'], why: 'it gives the type of `value` and `rawValue`' },
  },
  'enum-shape-changed': {
    section: 'changed',
    summary: 'An enum gains its first variant with fields, or loses its last.',
    callers: {
      breaks: ['kotlin', 'python', 'ruby'],
      why: 'its variants change between constants and classes',
    },
  },
  'error-shape-changed': {
    section: 'changed',
    summary: 'An error changes between `enum` and `interface`, or gains or loses `flat_error`.',
    callers: { breaks: LANGUAGES, why: 'only the variants of a flat error hold a message' },
  },
} satisfies Record<string, ChangeKind>;

export type ChangeCode = keyof typeof CHANGE_KINDS;

export const changeKind = (code: ChangeCode): ChangeKind => CHANGE_KINDS[code];

/** Undefined for a code that names no kind of change. */
export function summaryOfChangeKind(code: string): string | undefined {
  const kinds = new Map(Object.entries(CHANGE_KINDS));
  return kinds.get(code)?.summary;
}
