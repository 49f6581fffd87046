/** From a word to what it names. */
import { partsOf, typeOf } from '../../model/types';
import { isDefinition, usedType } from '../../syntax/queries';
import type { Definition } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import type { Mention } from '../mentions';
import { interfacesOfCrate, originOf, type Declared } from './crates';

/** Whether what a word names may be in another crate, so that those are worth reading. */
export function mayLeaveCrate(mention: Mention): boolean {
  return ('definition' in mention ? mention.definition : mention.item)?.kind === 'typedef';
}

/** The item that a word declares or refers to. It is followed into `others`; with none, a typedef is where it ends. */
export function declarationOf(
  unit: Unit,
  mention: Mention,
  others: readonly Unit[],
): Declared | undefined {
  switch (mention.kind) {
    case 'declaration':
      return isDefinition(mention.item)
        ? originOf(unit, mention.item, others)
        : { unit, item: mention.item };
    case 'type':
      return mention.definition && originOf(unit, mention.definition, others);
    case 'variant': {
      const owner = originOf(unit, mention.definition, others);
      const item = owner.item.members.find(
        member => member.kind === 'variant' && member.name?.text === mention.span.text,
      );
      return item && { unit: owner.unit, item };
    }
    case 'crate': {
      const other = interfacesOfCrate(unit, mention.span.text, others).find(
        each => each.model.namespace,
      );
      return other && { unit: other, item: other.model.namespace! };
    }
    default:
      return undefined;
  }
}

function definitionsTyping({ unit, item }: Declared): Definition[] {
  if (isDefinition(item)) return [item];
  if (item.kind === 'variant' || item.kind === 'constructor') return [item.parent];
  const type = usedType(item) && typeOf(unit.model, item);
  return [
    ...new Set(
      (type ? partsOf(type) : []).flatMap(part => (part.kind === 'named' ? [part.definition] : [])),
    ),
  ];
}

/** The definitions in the type of a field, an argument or a result: both `Key` and `Item` for `record<Key, Item>`. */
export function typeDefinitionsOf(
  unit: Unit,
  mention: Mention,
  others: readonly Unit[],
): Declared[] {
  const isConstructor = mention.kind === 'keyword' && mention.keyword === 'constructor';
  const declared = isConstructor
    ? { unit, item: mention.item }
    : declarationOf(unit, mention, others);
  return declared
    ? definitionsTyping(declared).map(definition => originOf(declared.unit, definition, others))
    : [];
}
