/**
 * When two declarations of one name are no duplicates to UniFFI. It keeps what it reads in a set,
 * so an exact repeat of a function, dictionary or enum disappears.
 */
import { TYPEDEF_EXTERN_UNTIL } from '../../../uniffi/typedefs';
import { categoryOf, outsideTypeOf } from '../../model/categories';
import { integerValue } from '../../model/literals';
import type { Model } from '../../model/model';
import { formatType, typeOf } from '../../model/types';
import { attributeValue, docText, hasAttribute, isDefinition } from '../../syntax/queries';
import type { Definition, Item, Literal } from '../../syntax/tree';
import type { CheckContext } from '../check';

const COMPARED_FLAGS = ['Async', 'ByRef', 'ByMutRef', 'Error', 'Remote', 'NonExhaustive'];

function radixOf(integer: string): number {
  if (integer.startsWith('0x')) return 16;
  return /^0./.test(integer) ? 8 : 10;
}

/** UniFFI keeps an integer's value and radix, but not its spelling. */
function describeLiteral({ kind, text }: Literal): string {
  return kind === 'integer' ? `${integerValue(text)}/${radixOf(text)}` : `${kind}/${text}`;
}

function describeAttributes(item: Item): unknown {
  if (item.kind === 'variant') return undefined;
  return {
    flags: COMPARED_FLAGS.filter(flag => hasAttribute(item, flag)),
    throws: attributeValue(item, 'Throws')?.text,
  };
}

/** All that UniFFI keeps of an item. */
function describeItem(model: Model, item: Item): unknown {
  const type = typeOf(model, item);
  const common = {
    name: item.name?.text,
    docs: item.docs.length > 0 ? docText(item) : undefined,
    type: type && formatType(type),
    attributes: describeAttributes(item),
  };
  if (isDefinition(item)) {
    // An `[Error] enum` is flat, and an `[Error] interface` with the same variants is not.
    const errorForm = categoryOf(item) === 'error' ? item.kind : undefined;
    const members = item.members.map(member => describeItem(model, member));
    return { ...common, errorForm, members };
  }
  const defaultValue = item.default && describeLiteral(item.default);
  if (item.kind === 'argument') {
    const isOptional = item.parent.kind !== 'variant' && item.optionalKeyword !== undefined;
    return { ...common, defaultValue, isOptional };
  }
  const parameters = item.arguments.map(argument => describeItem(model, argument));
  return { ...common, defaultValue, parameters };
}

export const areIdentical = (model: Model, first: Item, second: Item): boolean =>
  JSON.stringify(describeItem(model, first)) === JSON.stringify(describeItem(model, second));

/**
 * Declarations with the same key may share a name, as a dictionary and a `typedef record` for it
 * do. Undefined for one that may share its name with nothing.
 */
export function shareableKey(
  definition: Definition,
  { version, project }: CheckContext,
): string | undefined {
  const category = categoryOf(definition);
  if (category === 'record') return 'record';
  if (category === 'enum' || category === 'error') return 'enum';
  if (category !== 'outside') return undefined;
  const { kind, crate } = outsideTypeOf(definition);
  if (kind !== 'record' && kind !== 'enum') return undefined;
  if (crate === undefined) return kind;
  if (version < TYPEDEF_EXTERN_UNTIL) return undefined;
  return crate === project.crate?.libName ? kind : `${kind} of ${crate}`;
}
