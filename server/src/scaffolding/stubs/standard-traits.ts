/** The standard traits that the scaffolding needs of a new type: derived where that is sure to compile, else written out. */
import type { Model } from '../../udl/model/model';
import { categoryOf, partsOf, typeOf, type Type } from '../../udl/model/types';
import { attributeOf, itemsOf } from '../../udl/syntax/queries';
import type { Definition } from '../../udl/syntax/tree';

const ORDER = [
  'Clone',
  'Debug',
  'Display',
  'PartialEq',
  'Eq',
  'PartialOrd',
  'Ord',
  'Hash',
] as const;
export type StandardTrait = (typeof ORDER)[number];

const EXPORTED: Readonly<Record<string, readonly StandardTrait[]>> = {
  Debug: ['Debug'],
  Display: ['Display'],
  Eq: ['PartialEq', 'Eq'],
  Hash: ['Hash'],
  Ord: ['PartialEq', 'Eq', 'PartialOrd', 'Ord'],
};

const typesWithin = (model: Model, definition: Definition): Type[] =>
  itemsOf(definition).flatMap(item => {
    const type = typeOf(model, item);
    return type ? partsOf(type) : [];
  });

function isMapKey(model: Model, name: string): boolean {
  const holdsIt = (key: Type): boolean =>
    partsOf(key).some(part => part.kind === 'named' && part.name === name);
  return model
    .usersOf(name)
    .some(user => typesWithin(model, user).some(type => type.kind === 'map' && holdsIt(type.key)));
}

export const isThrown = (model: Model, definition: Definition): boolean =>
  categoryOf(definition) === 'error' || model.throwersOf(definition).length > 0;

export function requiredTraits(model: Model, definition: Definition): StandardTrait[] {
  const stated = attributeOf(definition, 'Traits')?.values ?? [];
  const required = new Set(
    stated.flatMap(({ text }) => (Object.hasOwn(EXPORTED, text) ? EXPORTED[text]! : [])),
  );
  // UniFFI exports an enum's `Display` whenever its `Debug` is asked for.
  if (isThrown(model, definition) || (required.has('Debug') && categoryOf(definition) === 'enum'))
    required.add('Debug').add('Display');
  if (isMapKey(model, definition.name!.text)) required.add('PartialEq').add('Eq').add('Hash');
  return ORDER.filter(trait => required.has(trait));
}

const FORMAT = "fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result";

function written(trait: StandardTrait, name: string, hasDebug: boolean): string {
  const block = (path: string, signature: string, body = 'todo!()'): string =>
    `impl ${path} for ${name} {\n    ${signature} {\n        ${body}\n    }\n}`;
  switch (trait) {
    case 'Debug':
      return block('std::fmt::Debug', FORMAT, `f.debug_struct("${name}").finish_non_exhaustive()`);
    case 'Display':
      return block('std::fmt::Display', FORMAT, hasDebug ? 'write!(f, "{self:?}")' : undefined);
    case 'PartialEq':
      return block(trait, 'fn eq(&self, other: &Self) -> bool');
    case 'PartialOrd':
      return block(
        trait,
        'fn partial_cmp(&self, other: &Self) -> std::option::Option<std::cmp::Ordering>',
        'Some(self.cmp(other))',
      );
    case 'Ord':
      return block(trait, 'fn cmp(&self, other: &Self) -> std::cmp::Ordering');
    case 'Hash':
      return block('std::hash::Hash', 'fn hash<H: std::hash::Hasher>(&self, state: &mut H)');
    default:
      return `impl ${trait} for ${name} {}`;
  }
}

/** `name` is the type's name as Rust spells it. */
export function standardTraits(
  model: Model,
  definition: Definition,
  name: string,
): { derives: StandardTrait[]; impls: string[] } {
  const isObject = categoryOf(definition) === 'object';
  const held = isObject ? [] : typesWithin(model, definition);
  // What another type implements is not ours to assume.
  const isPlain = held.every(type => type.kind !== 'named');
  const isOrdered = held.every(
    type => type.kind !== 'map' && !(type.kind === 'builtin' && type.name.startsWith('f')),
  );
  const isDerivable = (trait: StandardTrait): boolean =>
    isPlain &&
    trait !== 'Display' &&
    (isOrdered || ['Clone', 'Debug', 'PartialEq'].includes(trait));
  const required = requiredTraits(model, definition);
  const usual: StandardTrait[] = isObject ? [] : ['Clone', 'Debug'];
  const derives = ORDER.filter(
    trait => isDerivable(trait) && (required.includes(trait) || usual.includes(trait)),
  );
  const hasDebug = derives.includes('Debug') || required.includes('Debug');
  const impls = required
    .filter(trait => !derives.includes(trait))
    .map(trait => written(trait, name, hasDebug));
  return {
    derives,
    impls: isThrown(model, definition)
      ? [...impls, `impl std::error::Error for ${name} {}`]
      : impls,
  };
}
