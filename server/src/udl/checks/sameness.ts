/** UniFFI keeps what it reads in a set, so an exact repeat of a function, dictionary or enum is no duplicate to it. */
import { TYPEDEF_EXTERN_UNTIL } from '../../uniffi/attributes';
import type { Model } from '../model/model';
import { categoryOf, formatType, outsideTypeOf, typeOf } from '../model/types';
import { attributeValue, docText, hasAttribute, isDefinition } from '../syntax/queries';
import type { Definition, Item, Literal } from '../syntax/tree';
import type { CheckContext } from './check';
import { integerValue } from './defaults';

const FLAGS = ['Async', 'ByRef', 'ByMutRef', 'Error', 'Remote', 'NonExhaustive'];

function literalKey({ kind, text }: Literal): string {
  const radix = /^0./.test(text) ? (text[1] === 'x' ? 16 : 8) : 10;
  return kind === 'integer' ? `${integerValue(text)}/${radix}` : `${kind}/${text}`;
}

function describe(model: Model, item: Item): unknown[] {
  const type = typeOf(model, item);
  const attributes =
    item.kind === 'variant'
      ? []
      : [...FLAGS.filter(flag => hasAttribute(item, flag)), attributeValue(item, 'Throws')?.text];
  const common = [
    item.name?.text,
    item.docs.length > 0 && docText(item),
    type && formatType(type),
    attributes,
  ];
  if (isDefinition(item))
    return [
      ...common,
      categoryOf(item) === 'error' && item.kind,
      item.members.map(member => describe(model, member)),
    ];
  const value = item.default && literalKey(item.default);
  if (item.kind === 'argument')
    return [...common, value, item.parent.kind !== 'variant' && item.optionalKeyword !== undefined];
  return [...common, value, item.arguments.map(argument => describe(model, argument))];
}

export const areIdentical = (model: Model, a: Item, b: Item): boolean =>
  JSON.stringify(describe(model, a)) === JSON.stringify(describe(model, b));

/** Declarations with the same key may share a name: a dictionary and a `typedef record` for it, say. */
export function shareableKey(
  definition: Definition,
  { version, project }: CheckContext,
): string | undefined {
  const category = categoryOf(definition);
  if (category === 'record' || category === 'enum' || category === 'error')
    return category === 'record' ? 'record' : 'enum';
  const { kind, crate } = category === 'outside' ? outsideTypeOf(definition) : {};
  if (
    (kind !== 'record' && kind !== 'enum') ||
    (crate !== undefined && version < TYPEDEF_EXTERN_UNTIL)
  )
    return undefined;
  return crate === undefined || crate === project.crate?.libName ? kind : `${kind} of ${crate}`;
}
