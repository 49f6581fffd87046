/** Where a name stands, in the terms of the tables of reserved names. */
import {
  hasMethods,
  isImplementedInForeignCode,
  isImplementedInRust,
  isUsedAsError,
  type Api,
  type Element,
  type Field,
  type Method,
  type Parameter,
  type Variant,
} from '../../api';

/** An element is in several of these at once. */
export type NamePosition =
  | 'namespace'
  /** Any but a custom or an outside type. */
  | 'type'
  | 'custom-type'
  /** A record, enum or error. */
  | 'value-type'
  | 'error-type'
  | 'object-type'
  | 'trait-type'
  | 'callback-type'
  | 'function'
  | 'blocking-function'
  | 'named-constructor'
  /** Of an object or a trait. */
  | 'method'
  /** Of an object, and taking `&self`. */
  | 'borrowing-method'
  /** Of a callback or a foreign trait. */
  | 'foreign-method'
  /** Of a callback or any trait. */
  | 'vtable-method'
  /** Of a record, an enum or an error. */
  | 'value-method'
  /** Of something that Rust implements. */
  | 'argument'
  | 'blocking-argument'
  | 'method-argument'
  | 'blocking-method-argument'
  | 'async-method-argument'
  | 'named-constructor-argument'
  | 'foreign-argument'
  | 'field'
  | 'variant-field'
  | 'error-field'
  /** Of an enum that is no error. */
  | 'enum-variant'
  /** Of such an enum that has fields. */
  | 'data-variant'
  | 'error-variant'
  | 'flat-error-variant';

/** A trait has one even if only Rust implements it. */
export const hasVtable = (type: Element): boolean => hasMethods(type) && type.kind !== 'object';

function methodPositions({ parent, takesArc }: Method): NamePosition[] {
  const positions: NamePosition[] = [];
  if (isImplementedInRust(parent)) positions.push('method');
  if (parent.kind === 'object' && !takesArc) positions.push('borrowing-method');
  if (isImplementedInForeignCode(parent)) positions.push('foreign-method');
  if (hasVtable(parent)) positions.push('vtable-method');
  if (!hasMethods(parent)) positions.push('value-method');
  return positions;
}

function parameterPositions({ parent: callable }: Parameter): NamePosition[] {
  if (callable.parent?.kind === 'callback') return ['foreign-argument'];
  const positions: NamePosition[] = ['argument'];
  if (!callable.isAsync) positions.push('blocking-argument');
  if (callable.kind === 'method' && isImplementedInRust(callable.parent)) {
    positions.push('method-argument');
    positions.push(callable.isAsync ? 'async-method-argument' : 'blocking-method-argument');
  }
  if (callable.kind === 'constructor' && !callable.isPrimary)
    positions.push('named-constructor-argument');
  if (callable.parent?.kind === 'foreign-trait') positions.push('foreign-argument');
  return positions;
}

function variantPositions(api: Api, { parent }: Variant): NamePosition[] {
  if (isUsedAsError(api, parent))
    return parent.isFlat ? ['error-variant', 'flat-error-variant'] : ['error-variant'];
  return parent.isFlat ? ['enum-variant'] : ['enum-variant', 'data-variant'];
}

function fieldPositions(api: Api, { parent }: Field): NamePosition[] {
  if (parent.kind === 'record') return ['field'];
  return isUsedAsError(api, parent.parent) ? ['error-field'] : ['variant-field'];
}

export function positionsOf(api: Api, element: Element): NamePosition[] {
  switch (element.kind) {
    case 'namespace':
      return ['namespace'];
    case 'outside':
      return [];
    case 'custom':
      return ['custom-type'];
    case 'object':
      return ['type', 'object-type'];
    case 'trait':
    case 'foreign-trait':
      return ['type', 'trait-type'];
    case 'callback':
      return ['type', 'callback-type'];
    case 'record':
    case 'enum':
      return ['type', 'value-type'];
    case 'error':
      return ['type', 'value-type', 'error-type'];
    case 'function':
      return element.isAsync ? ['function'] : ['function', 'blocking-function'];
    case 'constructor':
      return element.isPrimary ? [] : ['named-constructor'];
    case 'method':
      return methodPositions(element);
    case 'parameter':
      return parameterPositions(element);
    case 'variant':
      return variantPositions(api, element);
    case 'field':
      return fieldPositions(api, element);
  }
}
