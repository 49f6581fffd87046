/** What definitions and type expressions mean. */
import {
  RUST_ATTRIBUTE_KINDS,
  TYPEDEF_KINDS,
  type OutsideKind,
  type Place,
} from '../../uniffi/attributes';
import { BUILTIN_TYPES, KEYWORD_TYPES, NO_RESULT_WORDS } from '../../uniffi/builtin-types';
import { attributeValue, hasAttribute, isCallable, isDefinition } from '../syntax/queries';
import type { Definition, Item, TypeNode } from '../syntax/tree';
import type { Model } from './model';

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

export function categoryOf(definition: Definition): Category {
  switch (definition.kind) {
    case 'dictionary':
      return 'record';
    case 'enum':
      return hasAttribute(definition, 'Error') ? 'error' : 'enum';
    case 'typedef':
      return hasAttribute(definition, 'Custom') ? 'custom' : 'outside';
    case 'interface':
      if (!definition.attributes) return 'object';
      if (hasAttribute(definition, 'Error')) return 'error';
      if (hasAttribute(definition, 'Enum')) return 'enum';
      if (!hasAttribute(definition, 'Trait')) return 'object';
      return hasAttribute(definition, 'WithForeign') ? 'foreign-trait' : 'trait';
    default:
      return definition.kind;
  }
}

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

export const hasVariants = (definition: Definition): boolean =>
  ['enum', 'error'].includes(categoryOf(definition));

/** Where an item stands, as the attribute table names it. */
export function placeOf(item: Item): Place {
  if (item.kind === 'argument')
    return item.parent.kind === 'variant' ? 'variant-field' : 'argument';
  return isDefinition(item) && item.kind === 'interface' && hasVariants(item)
    ? 'variants'
    : item.kind;
}

export interface OutsideType {
  /** Undefined for 0.28's `[External] typedef extern`, which is a record or an enum. */
  readonly kind?: OutsideKind;
  /** Undefined for a type of this crate's proc-macros. */
  readonly crate?: string;
}

export function outsideTypeOf(typedef: Definition): OutsideType {
  const external = typedef.attributes?.items.find(attribute =>
    attribute.name.text.startsWith('External'),
  );
  const crate = (external?.values[0] ?? attributeValue(typedef, 'Custom'))?.text;
  const rust = attributeValue(typedef, 'Rust');
  if (rust) return { kind: RUST_ATTRIBUTE_KINDS.get(rust.text) };
  if (external?.name.text.startsWith('ExternalInterface')) return { kind: 'object', crate };
  if (external?.name.text.startsWith('ExternalTrait')) return { kind: 'trait', crate };
  return { kind: TYPEDEF_KINDS.get(typedef.type?.name.text ?? ''), crate };
}

export type Type =
  /** `name` is the usual one: `f32` for `float`. */
  | { readonly kind: 'builtin'; readonly name: string }
  | { readonly kind: 'optional' | 'sequence'; readonly inner: Type }
  | { readonly kind: 'map'; readonly key: Type; readonly value: Type }
  | { readonly kind: 'named'; readonly name: string; readonly definition: Definition }
  | { readonly kind: 'unknown'; readonly name: string };

export const isEscaped = (node: TypeNode): boolean => node.piece.text[node.start] === '_';

export type Container =
  | { readonly kind: 'sequence'; readonly inner: TypeNode }
  | { readonly kind: 'map'; readonly key: TypeNode; readonly value: TypeNode };

/** Undefined unless the node is a well-formed `sequence<T>` or `record<K, V>`. */
export function containerOf(node: TypeNode): Container | undefined {
  const { name, parameters = [] } = node;
  const [first, second] = parameters;
  if (!first || node.arraySuffix || isEscaped(node)) return undefined;
  if (parameters.length !== BUILTIN_TYPES.get(name.text)?.parameters) return undefined;
  return second ? { kind: 'map', key: first, value: second } : { kind: 'sequence', inner: first };
}

/** The usual name of the built-in type that a word without parameters stands for, if any. */
export function builtinNameOf(node: TypeNode): string | undefined {
  const name = node.name.text;
  const builtin = BUILTIN_TYPES.get(name);
  if (!builtin || builtin.parameters) return undefined;
  return KEYWORD_TYPES.has(name) && isEscaped(node) ? undefined : (builtin.aliasOf ?? name);
}

function resolveBare(model: Model, node: TypeNode): Type {
  const name = node.name.text;
  if (node.parameters || node.arraySuffix) {
    const container = containerOf(node);
    if (!container) return { kind: 'unknown', name };
    if (container.kind === 'sequence')
      return { kind: 'sequence', inner: resolveType(model, container.inner) };
    const key: Type = isDomStringKey(container.key)
      ? { kind: 'builtin', name: 'string' }
      : resolveType(model, container.key);
    return { kind: 'map', key, value: resolveType(model, container.value) };
  }
  const builtin = builtinNameOf(node);
  if (builtin !== undefined) return { kind: 'builtin', name: builtin };
  const definition = model.type(name);
  return definition ? { kind: 'named', name, definition } : { kind: 'unknown', name };
}

/** WebIDL's `DOMString` is a string as a map's key, and nowhere else. */
export const isDomStringKey = (key: TypeNode): boolean =>
  key.name.text === 'DOMString' && key.end - key.start === 'DOMString'.length;

export function resolveType(model: Model, node: TypeNode): Type {
  const type = resolveBare(model, node);
  return node.optional ? { kind: 'optional', inner: type } : type;
}

export function returnsNothing(item: Item): boolean {
  const { type } = item;
  if (
    !isCallable(item) ||
    !type ||
    !NO_RESULT_WORDS.has(type.name.text) ||
    type.parameters ||
    type.arraySuffix
  )
    return false;
  return type.name.text === 'void' || !(type.optional || isEscaped(type));
}

/** The type of a field, an argument or a result; undefined where there is none. */
export function typeOf(model: Model, item: Item): Type | undefined {
  return item.type && !returnsNothing(item) ? resolveType(model, item.type) : undefined;
}

/** A type in UDL's usual spelling. */
export function formatType(type: Type): string {
  switch (type.kind) {
    case 'optional':
      return `${formatType(type.inner)}?`;
    case 'sequence':
      return `sequence<${formatType(type.inner)}>`;
    case 'map':
      return `record<${formatType(type.key)}, ${formatType(type.value)}>`;
    default:
      return type.name;
  }
}

/** A type and all the types inside it. */
export function partsOf(type: Type): Type[] {
  if (type.kind === 'map') return [type, ...partsOf(type.key), ...partsOf(type.value)];
  return 'inner' in type ? [type, ...partsOf(type.inner)] : [type];
}
