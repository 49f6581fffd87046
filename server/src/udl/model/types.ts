/** What a type expression means: a built-in type, a container, or one of the definitions. */
import { BUILTIN_TYPES, KEYWORD_TYPES, NO_RESULT_WORDS } from '../../uniffi/builtin-types';
import { isCallable } from '../syntax/queries';
import type { Definition, Item, TypeNode } from '../syntax/tree';
import type { Model } from './model';

export type Type =
  /** `name` is the usual one: `f32` for `float`. */
  | { readonly kind: 'builtin'; readonly name: string }
  | { readonly kind: 'optional' | 'sequence'; readonly inner: Type }
  | { readonly kind: 'map'; readonly key: Type; readonly value: Type }
  | { readonly kind: 'named'; readonly name: string; readonly definition: Definition }
  | { readonly kind: 'unknown'; readonly name: string };

export type Container =
  | { readonly kind: 'sequence'; readonly inner: TypeNode }
  | { readonly kind: 'map'; readonly key: TypeNode; readonly value: TypeNode };

/** A leading `_` keeps UniFFI's parser from taking a word as one of its own. */
export const isEscaped = (node: TypeNode): boolean => node.piece.text[node.start] === '_';

/** A name with neither `<…>` nor `[]` after it. It may be optional. */
export const isSimpleType = (node: TypeNode): boolean => !node.parameters && !node.arraySuffix;

/** One of WebIDL's types of several words, such as `unsigned long`, or a union. */
export const isCompoundName = (name: string): boolean => /[ (]/.test(name);

export const isResultOf = (node: TypeNode, item: Item): boolean =>
  isCallable(item) && item.type === node;

/** WebIDL's `DOMString` is a string as a map's key, and nowhere else. */
export const isDomStringKey = (key: TypeNode): boolean =>
  key.name.text === 'DOMString' && key.end - key.start === 'DOMString'.length;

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
  if (KEYWORD_TYPES.has(name) && isEscaped(node)) return undefined;
  return builtin.aliasOf ?? name;
}

function resolveContainer(model: Model, container: Container): Type {
  if (container.kind === 'sequence') {
    return { kind: 'sequence', inner: resolveType(model, container.inner) };
  }
  const key: Type = isDomStringKey(container.key)
    ? { kind: 'builtin', name: 'string' }
    : resolveType(model, container.key);
  return { kind: 'map', key, value: resolveType(model, container.value) };
}

/** The type that the node would have without its `?`. */
export function resolveWithoutOptional(model: Model, node: TypeNode): Type {
  const name = node.name.text;
  if (!isSimpleType(node)) {
    const container = containerOf(node);
    return container ? resolveContainer(model, container) : { kind: 'unknown', name };
  }
  const builtin = builtinNameOf(node);
  if (builtin !== undefined) return { kind: 'builtin', name: builtin };
  const definition = model.type(name);
  return definition ? { kind: 'named', name, definition } : { kind: 'unknown', name };
}

export function resolveType(model: Model, node: TypeNode): Type {
  const type = resolveWithoutOptional(model, node);
  return node.optional ? { kind: 'optional', inner: type } : type;
}

export function returnsNothing(item: Item): boolean {
  const { type } = item;
  if (!isCallable(item) || !type || !isSimpleType(type)) return false;
  // UniFFI knows `void` by its name alone, while `undefined` is a keyword of its parser.
  if (type.name.text === 'void') return true;
  return NO_RESULT_WORDS.has(type.name.text) && !type.optional && !isEscaped(type);
}

/** The type of a field, an argument or a result. Undefined where there is none. */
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

/** A type and all the types inside it, outermost first. */
export function partsOf(type: Type): Type[] {
  switch (type.kind) {
    case 'optional':
    case 'sequence':
      return [type, ...partsOf(type.inner)];
    case 'map':
      return [type, ...partsOf(type.key), ...partsOf(type.value)];
    default:
      return [type];
  }
}
