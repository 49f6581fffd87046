/** What kind of thing a definition declares, once its attributes are taken into account. */
import type { AttributeSite } from '../../uniffi/attributes';
import {
  RUST_ATTRIBUTE_KINDS,
  TYPEDEF_EXTERN_UNTIL,
  TYPEDEF_KINDS,
  type OutsideKind,
} from '../../uniffi/typedefs';
import type { Version } from '../../uniffi/versions';
import { attributeValue, hasAttribute } from '../syntax/queries';
import type { Definition, Item } from '../syntax/tree';

/** `outside` is a typedef for a type of another crate or of this crate's proc-macros. */
export type Category =
  | 'namespace'
  | 'record'
  | 'enum'
  | 'error'
  | 'object'
  | 'trait'
  | 'foreign-trait'
  | 'callback'
  | 'custom'
  | 'outside';

/** What messages call each category. */
export const CATEGORY_TITLES: Readonly<Record<Category, string>> = {
  namespace: 'namespace',
  record: 'dictionary',
  enum: 'enum',
  error: 'error',
  object: 'interface',
  trait: 'trait interface',
  'foreign-trait': 'trait interface',
  callback: 'callback interface',
  custom: 'custom type',
  outside: 'outside type',
};

function categoryOfInterface(definition: Definition): Category {
  if (!definition.attributes) return 'object';
  if (hasAttribute(definition, 'Error')) return 'error';
  if (hasAttribute(definition, 'Enum')) return 'enum';
  if (!hasAttribute(definition, 'Trait')) return 'object';
  return hasAttribute(definition, 'WithForeign') ? 'foreign-trait' : 'trait';
}

export function categoryOf(definition: Definition): Category {
  switch (definition.kind) {
    case 'dictionary':
      return 'record';
    case 'enum':
      return hasAttribute(definition, 'Error') ? 'error' : 'enum';
    case 'typedef':
      return hasAttribute(definition, 'Custom') ? 'custom' : 'outside';
    case 'interface':
      return categoryOfInterface(definition);
    default:
      return definition.kind;
  }
}

export function hasVariants(definition: Definition): boolean {
  const category = categoryOf(definition);
  return category === 'enum' || category === 'error';
}

/** What an item is to the table of attributes. */
export function siteOf(item: Item): AttributeSite {
  if (item.kind === 'argument' && item.parent.kind === 'variant') return 'variant-field';
  if (item.kind === 'interface' && hasVariants(item)) return 'variants';
  return item.kind;
}

export interface OutsideType {
  /** Undefined for `[External] typedef extern`, which is a record or an enum. */
  readonly kind?: OutsideKind;
  /** Undefined for a type of this crate's proc-macros. */
  readonly crate?: string;
}

/** What a typedef says about its type, in the form of any release. */
export function outsideTypeOf(typedef: Definition): OutsideType {
  const rustKind = attributeValue(typedef, 'Rust');
  if (rustKind) return { kind: RUST_ATTRIBUTE_KINDS.get(rustKind.text) };
  const external = typedef.attributes?.items.find(({ name }) => name.text.startsWith('External'));
  const crate = (external?.values[0] ?? attributeValue(typedef, 'Custom'))?.text;
  if (external?.name.text.startsWith('ExternalInterface')) return { kind: 'object', crate };
  if (external?.name.text.startsWith('ExternalTrait')) return { kind: 'trait', crate };
  return { kind: TYPEDEF_KINDS.get(typedef.type?.name.text ?? ''), crate };
}

export const isFromAnotherCrate = (definition: Definition): boolean =>
  categoryOf(definition) === 'outside' && outsideTypeOf(definition).crate !== undefined;

/** The kind that a typedef states for an outside type, and the category of anything else. */
export function statedKindOf(definition: Definition): Category | undefined {
  const category = categoryOf(definition);
  return category === 'outside' ? outsideTypeOf(definition).kind : category;
}

/** An object or a trait, defined here or elsewhere. */
export function isObjectOrTrait(definition: Definition): boolean {
  const kind = statedKindOf(definition);
  return kind === 'object' || kind === 'trait' || kind === 'foreign-trait';
}

/** An enum or an error. With `typedef extern`, UniFFI cannot tell for another crate's type. */
export function isKnownAsEnum(definition: Definition, version: Version): boolean {
  if (version < TYPEDEF_EXTERN_UNTIL && isFromAnotherCrate(definition)) return false;
  const kind = statedKindOf(definition);
  return kind === 'enum' || kind === 'error';
}
