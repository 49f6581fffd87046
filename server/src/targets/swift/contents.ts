/**
 * What the Swift bindings of an API contain, which decides the names that they use. A question
 * about the whole API looks at every definition, so ask it only once a name is known to be at risk.
 */
import {
  builtinType,
  certainElementsOf,
  childrenOf,
  isCallable,
  isCertain,
  isImplementedInForeignCode,
  isTypeDefinition,
  isUsedAsError,
  partsOf,
  typeOf,
  type Api,
  type Callable,
  type Element,
  type ExportedTrait,
  type Method,
  type Type,
} from '../../api';
import { isLeftOut, isUnseenCustomType } from '../shared/left-out';
import { isValueType } from '../shared/value-methods';
import { searchForObjects } from './object-search';

/** What the call behind each trait returns. */
const TRAIT_RESULTS: Readonly<Record<ExportedTrait, string>> = {
  Debug: 'string',
  Display: 'string',
  Eq: 'boolean',
  Hash: 'u64',
  Ord: 'i8',
};

export const isGenerated = (api: Api, element: Element): boolean =>
  isCertain(element) && !isLeftOut(api, 'swift', element);

export const generatedElements = (api: Api): Element[] =>
  api.definitions.flatMap(certainElementsOf).filter(element => isGenerated(api, element));

export const traitsOf = (element: Element): readonly ExportedTrait[] =>
  'traits' in element ? element.traits : [];

export const traitResultsOf = (element: Element): Type[] =>
  traitsOf(element).map(trait => builtinType(TRAIT_RESULTS[trait]));

/** The methods and constructors of a type. */
export const callablesOf = (api: Api, type: Element): Callable[] =>
  childrenOf(type)
    .filter(isCallable)
    .filter(member => isGenerated(api, member));

/** The types that a callable takes and returns. */
export const signatureTypesOf = ({ parameters, result }: Callable): Type[] => [
  ...parameters.map(({ type }) => type),
  ...(result ? [result] : []),
];

/** Each type that gets a converter because something uses it, even something that is excluded. */
export function usedTypes(api: Api): Type[] {
  const seen = api.definitions.filter(definition => !isUnseenCustomType(api, definition));
  return seen.flatMap(certainElementsOf).flatMap(element => {
    const type = typeOf(element);
    return [...(type ? partsOf(type) : []), ...traitResultsOf(element)];
  });
}

export const isForeignMethod = (element: Element): element is Method =>
  element.kind === 'method' && isImplementedInForeignCode(element.parent);

export const isAsyncForeignMethod = (element: Element): element is Method =>
  isForeignMethod(element) && element.isAsync;

/** It becomes a class, an enum or a struct that conforms to `Swift.Error`. */
export const isSwiftError = (api: Api, element: Element): boolean =>
  isTypeDefinition(element) && element.kind !== 'outside' && isUsedAsError(api, element);

/** A record or an enum in which UniFFI finds no object, and so makes `Equatable` and `Hashable`. */
export const isPlainValue = (api: Api, element: Element): boolean =>
  isTypeDefinition(element) &&
  isValueType(element) &&
  searchForObjects(api, { kind: 'named', name: element.name }) === 'none';

/** A method without arguments has the full name of a property, unless it is async. */
export const isLikeProperty = (element: Element): boolean =>
  isCallable(element) && element.parameters.length === 0 && !element.isAsync;

/** Which helper of the runtime makes a call into Rust. */
export function callHelperOf({ isAsync, throws }: Callable): string {
  if (isAsync) return 'uniffiRustCallAsync';
  return throws ? 'rustCallWithError' : 'rustCall';
}
