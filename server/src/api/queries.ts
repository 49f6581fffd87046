/** Questions about the model that have one answer for every front end and every reader. */
import type { Api } from './api';
import type {
  Callable,
  Definition,
  Element,
  EnumType,
  ObjectType,
  TypeDefinition,
  TypeKind,
} from './elements';
import type { Notation } from './origin';
import { perDefinition } from './per-definition';
import { partsOf, type NamedType, type Type } from './types';

const NONE: readonly never[] = [];

export const isCallable = (element: Element): element is Callable =>
  element.kind === 'function' || element.kind === 'method' || element.kind === 'constructor';

export const isTypeDefinition = (element: Element): element is TypeDefinition =>
  !element.parent && element.kind !== 'namespace' && element.kind !== 'function';

export const hasVariants = (element: Element): element is EnumType =>
  element.kind === 'enum' || element.kind === 'error';

export const hasMethods = (element: Element): element is ObjectType =>
  isImplementedInRust(element) || element.kind === 'callback';

/** An object or a trait, which the bindings wrap in a class. */
export const isImplementedInRust = ({ kind }: Element): boolean =>
  kind === 'object' || kind === 'trait' || kind === 'foreign-trait';

export const isImplementedInForeignCode = ({ kind }: Element): boolean =>
  kind === 'foreign-trait' || kind === 'callback';

/** The bindings make an error of any type that is thrown, whether or not it is declared as one. */
export const isUsedAsError = (api: Api, type: TypeDefinition): boolean =>
  type.kind === 'error' || api.isThrown(type);

/** Whether the element, and all that holds it, is certain. */
export const isCertain = ({ certainty, parent }: Element): boolean =>
  certainty === 'certain' && (!parent || isCertain(parent));

export const isWrittenIn = (language: Notation['language'], { origin }: Element): boolean =>
  origin.notation.language === language;

export function definitionOf(element: Element): Definition {
  return element.parent ? definitionOf(element.parent) : element;
}

export function childrenOf(element: Element): readonly Element[] {
  switch (element.kind) {
    case 'function':
    case 'method':
    case 'constructor':
      return element.parameters;
    case 'record':
      return element.methods ? [...element.fields, ...element.methods] : element.fields;
    case 'variant':
      return element.fields;
    case 'enum':
    case 'error':
      return element.methods ? [...element.variants, ...element.methods] : element.variants;
    case 'object':
    case 'trait':
    case 'foreign-trait':
    case 'callback':
      return element.members;
    default:
      return NONE;
  }
}

function collectCertain(element: Element, found: Element[]): Element[] {
  if (element.certainty !== 'certain') return found;
  found.push(element);
  for (const child of childrenOf(element)) collectCertain(child, found);
  return found;
}

/** An element and all inside it that a check may judge, in source order. */
export const certainElementsIn = (element: Element): readonly Element[] =>
  collectCertain(element, []);

export const certainElementsOf = perDefinition(certainElementsIn);

/** The type of a field, a parameter or a custom type, or the result of a callable. */
export function typeOf(element: Element): Type | undefined {
  if (element.kind === 'field' || element.kind === 'parameter' || element.kind === 'custom')
    return element.type;
  return isCallable(element) ? element.result : undefined;
}

/** The definitions that an element's type or result refers to. */
export function namedTypesIn(element: Element): readonly NamedType[] {
  const type = typeOf(element);
  if (!type || type.kind === 'builtin') return NONE;
  if (type.kind === 'named') return [type];
  return partsOf(type).filter(part => part.kind === 'named');
}

/** The key type of each map in an element's type or result. */
export function mapKeysIn(element: Element): readonly Type[] {
  const type = typeOf(element);
  if (!type || type.kind === 'builtin' || type.kind === 'named') return NONE;
  const maps = partsOf(type).filter(part => part.kind === 'map');
  return maps.map(map => map.key);
}

const hasKind = <Kind extends TypeKind>(
  definition: TypeDefinition,
  kinds: readonly Kind[],
): definition is TypeDefinition & { kind: Kind } => kinds.some(kind => kind === definition.kind);

/** What a type names, if that is certain and of one of these kinds. Others are not looked into. */
export function resolveAs<Kind extends TypeKind>(
  api: Api,
  type: Type | undefined,
  kinds: readonly Kind[],
): (TypeDefinition & { kind: Kind }) | undefined {
  if (type?.kind !== 'named') return undefined;
  const actual = api.kindOf(type);
  if (!kinds.some(kind => kind === actual)) return undefined;
  const definition = api.resolve(type);
  return definition && hasKind(definition, kinds) ? definition : undefined;
}

/** The key of an element with this name and parent. */
export const childKey = (parent: Pick<Element, 'key'>, name: string): string =>
  `${parent.key}.${name}`;

export function elementWithKey(api: Api, key: string): Element | undefined {
  if (key === '') return api.namespace;
  const [first = '', ...rest] = key.split('.');
  let element: Element | undefined =
    api.resolve({ kind: 'named', name: first }) ??
    api.namedLike(first).find(definition => definition.name === first);
  for (const name of rest)
    element = element && childrenOf(element).find(child => child.name === name);
  return element;
}
