/** Where an item stands, and what its interface has, in the terms of the tables of taken names. */
import type { Feature, NamePlace } from '../../../language/reserved-names';
import type { Model } from '../../../model/model';
import { categoryOf } from '../../../model/types';
import { isForeignTrait } from '../../../rust/contract';
import { hasAttribute, isDefinition, nameOf } from '../../../syntax/queries';
import type { Definition, Item, Member } from '../../../syntax/tree';
import { isFlat, isUsedAsError } from '../questions';

const when = (condition: boolean, ...places: NamePlace[]): NamePlace[] => (condition ? places : []);

function definitionPlaces(definition: Definition): NamePlace[] {
  switch (categoryOf(definition)) {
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
    case 'error':
      return ['type', 'value-type', 'error-type'];
    default:
      return ['type', 'value-type'];
  }
}

function memberPlaces(model: Model, member: Member): NamePlace[] {
  const { parent } = member;
  switch (member.kind) {
    case 'function':
      return ['function', ...when(!hasAttribute(member, 'Async'), 'blocking-function')];
    case 'constructor':
      return when(nameOf(member) !== 'new', 'named-constructor');
    case 'method':
      return [
        ...when(parent.kind !== 'callback', 'method'),
        ...when(
          categoryOf(parent) === 'object' && !hasAttribute(member, 'Self'),
          'borrowing-method',
        ),
        ...when(isForeignTrait(parent), 'foreign-method'),
      ];
    case 'field':
      return ['field'];
    case 'variant':
      if (isUsedAsError(model, parent))
        return ['error-variant', ...when(isFlat(parent), 'flat-error-variant')];
      return ['enum-variant', ...when(!isFlat(parent), 'data-variant')];
  }
}

function argumentPlaces(model: Model, member: Member): NamePlace[] {
  if (member.kind === 'variant')
    return [isUsedAsError(model, member.parent) ? 'error-field' : 'variant-field'];
  if (member.parent.kind === 'callback') return ['foreign-argument'];
  const blocks = !hasAttribute(member, 'Async');
  return [
    'argument',
    ...when(blocks, 'blocking-argument'),
    ...when(
      member.kind === 'method',
      'method-argument',
      blocks ? 'blocking-method-argument' : 'async-method-argument',
    ),
    ...when(
      member.kind === 'constructor' && nameOf(member) !== 'new',
      'named-constructor-argument',
    ),
    ...when(isForeignTrait(member.parent), 'foreign-argument'),
  ];
}

export function placesOf(model: Model, item: Item): NamePlace[] {
  if (isDefinition(item)) return definitionPlaces(item);
  return item.kind === 'argument' ? argumentPlaces(model, item.parent) : memberPlaces(model, item);
}

const featureSets = new WeakMap<Definition, ReadonlySet<Feature>>();

function featuresOf(definition: Definition): ReadonlySet<Feature> {
  if (!featureSets.has(definition)) {
    const features = new Set<Feature>();
    if (
      definition.members.some(member => member.kind !== 'variant' && hasAttribute(member, 'Async'))
    )
      features.add('async');
    if (['object', 'trait', 'foreign-trait'].includes(categoryOf(definition)))
      features.add('object');
    if (isForeignTrait(definition)) features.add('foreign');
    if (definition.kind === 'callback') features.add('callback');
    featureSets.set(definition, features);
  }
  return featureSets.get(definition)!;
}

const OF_DEFINITIONS: ReadonlySet<Feature> = new Set(['async', 'object', 'foreign', 'callback']);

/** May look at every definition, so ask only once a name is known to be one of the few that it matters for. */
export function hasFeature(model: Model, feature: Feature): boolean {
  if (OF_DEFINITIONS.has(feature))
    return model.definitions.some(definition => featuresOf(definition).has(feature));
  return model.usersOf(feature).length > 0;
}
