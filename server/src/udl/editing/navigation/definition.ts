/** From a word to what it names. */
import { partsOf, typeOf } from '../../model/types';
import { isDefinition, usedType } from '../../syntax/queries';
import type { Definition } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import type { Mention } from '../mentions';
import { interfacesOfCrate, resolveImport, type Declaration } from './crates';

/** Whether what a word names may be in another crate, so that those are worth reading. */
export function mayLeaveCrate(mention: Mention): boolean {
  const refersToDefinition = mention.kind === 'type' || mention.kind === 'variant';
  const item = refersToDefinition ? mention.definition : mention.item;
  return item?.kind === 'typedef';
}

export const isConstructorKeyword = (mention: Mention): boolean =>
  mention.kind === 'keyword' && mention.keyword === 'constructor';

function variantNamed(owner: Declaration<Definition>, name: string): Declaration | undefined {
  const { unit, item } = owner;
  const variant = item.members.find(
    member => member.kind === 'variant' && member.name?.text === name,
  );
  return variant && { unit, item: variant };
}

function firstNamespaceOf(interfaces: readonly Unit[]): Declaration | undefined {
  for (const unit of interfaces) {
    const { namespace } = unit.model;
    if (namespace) return { unit, item: namespace };
  }
  return undefined;
}

/** The item that a word declares or refers to. A typedef is followed if it leads into `others`. */
export function declarationOf(
  unit: Unit,
  mention: Mention,
  others: readonly Unit[],
): Declaration | undefined {
  const { item } = mention;
  switch (mention.kind) {
    case 'declaration':
      return isDefinition(item) ? resolveImport(unit, item, others) : { unit, item };
    case 'type':
      return mention.definition && resolveImport(unit, mention.definition, others);
    case 'variant':
      return variantNamed(resolveImport(unit, mention.definition, others), mention.span.text);
    case 'crate':
      return firstNamespaceOf(interfacesOfCrate(unit, mention.span.text, others));
    default:
      return undefined;
  }
}

function definitionsInTypeOf({ unit, item }: Declaration): Definition[] {
  if (isDefinition(item)) return [item];
  if (item.kind === 'variant' || item.kind === 'constructor') return [item.parent];
  const type = usedType(item) && typeOf(unit.model, item);
  if (!type) return [];
  const namedParts = partsOf(type).filter(part => part.kind === 'named');
  return [...new Set(namedParts.map(part => part.definition))];
}

/**
 * The definitions in the type of a field, an argument or a result: both `Key` and `Item` for
 * `record<Key, Item>`.
 */
export function typeDefinitionsOf(
  unit: Unit,
  mention: Mention,
  others: readonly Unit[],
): Declaration[] {
  const declaration = isConstructorKeyword(mention)
    ? { unit, item: mention.item }
    : declarationOf(unit, mention, others);
  if (!declaration) return [];
  const definitions = definitionsInTypeOf(declaration);
  return definitions.map(definition => resolveImport(declaration.unit, definition, others));
}
