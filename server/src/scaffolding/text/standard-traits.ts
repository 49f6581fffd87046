/** The standard traits that a new type needs: derived where that must compile, else written out. */
import { identifier } from '../../rust/identifiers';
import { categoryOf } from '../../udl/model/categories';
import type { Model } from '../../udl/model/model';
import { partsOf, typeOf, type Type } from '../../udl/model/types';
import { attributeOf, itemsOf } from '../../udl/syntax/queries';
import type { Definition } from '../../udl/syntax/tree';
import { isUsedAsError, type NamedDefinition } from '../definitions';
import { braced } from './layout';

/** In the order in which they are written. */
const STANDARD_TRAITS = [
  'Clone',
  'Debug',
  'Display',
  'PartialEq',
  'Eq',
  'PartialOrd',
  'Ord',
  'Hash',
] as const;

export type StandardTrait = (typeof STANDARD_TRAITS)[number];

/** What each name in `[Traits=(…)]` takes in Rust. */
const TRAITS_FOR_EXPORT = new Map<string, readonly StandardTrait[]>([
  ['Debug', ['Debug']],
  ['Display', ['Display']],
  ['Eq', ['PartialEq', 'Eq']],
  ['Hash', ['Hash']],
  ['Ord', ['PartialEq', 'Eq', 'PartialOrd', 'Ord']],
]);

const TRAITS_FOR_ERRORS: readonly StandardTrait[] = ['Debug', 'Display'];
const TRAITS_FOR_MAP_KEYS: readonly StandardTrait[] = ['PartialEq', 'Eq', 'Hash'];
/** Derived for a record or an enum even where nothing requires them. */
const USUAL_TRAITS: readonly StandardTrait[] = ['Clone', 'Debug'];
const TRAITS_OF_FLOATS_AND_MAPS: readonly StandardTrait[] = ['Clone', 'Debug', 'PartialEq'];

function typesWithin(model: Model, definition: Definition): Type[] {
  return itemsOf(definition)
    .flatMap(item => typeOf(model, item) ?? [])
    .flatMap(partsOf);
}

function isMapKey(model: Model, name: string): boolean {
  const types = model.usersOf(name).flatMap(user => typesWithin(model, user));
  const keyParts = types.flatMap(type => (type.kind === 'map' ? partsOf(type.key) : []));
  return keyParts.some(part => part.kind === 'named' && part.name === name);
}

function requiredTraitsOf(model: Model, definition: NamedDefinition): StandardTrait[] {
  const exported = attributeOf(definition, 'Traits')?.values ?? [];
  const required = exported.flatMap(({ text }) => TRAITS_FOR_EXPORT.get(text) ?? []);
  // UniFFI exports an enum's `Display` whenever its `Debug` is asked for.
  if (required.includes('Debug') && categoryOf(definition) === 'enum') required.push('Display');
  if (isUsedAsError(model, definition)) required.push(...TRAITS_FOR_ERRORS);
  if (isMapKey(model, definition.name.text)) required.push(...TRAITS_FOR_MAP_KEYS);
  return STANDARD_TRAITS.filter(trait => required.includes(trait));
}

const isFloatOrMap = (type: Type): boolean =>
  type.kind === 'map' || (type.kind === 'builtin' && ['f32', 'f64'].includes(type.name));

function derivableTraitsOf(fieldTypes: readonly Type[]): readonly StandardTrait[] {
  // What another type implements cannot be assumed.
  if (fieldTypes.some(type => type.kind === 'named')) return [];
  if (fieldTypes.some(isFloatOrMap)) return TRAITS_OF_FLOATS_AND_MAPS;
  return STANDARD_TRAITS.filter(trait => trait !== 'Display');
}

const FMT = "fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result";
const PARTIAL_CMP =
  'fn partial_cmp(&self, other: &Self) -> std::option::Option<std::cmp::Ordering>';

export function implText(
  trait: StandardTrait,
  name: string,
  allTraits: readonly StandardTrait[],
): string {
  const impl = (path: string, signature: string, body = 'todo!()'): string =>
    braced(`impl ${path} for ${name}`, braced(signature, body));
  switch (trait) {
    case 'Debug':
      return impl('std::fmt::Debug', FMT, `f.debug_struct("${name}").finish_non_exhaustive()`);
    case 'Display': {
      const body = allTraits.includes('Debug') ? 'write!(f, "{self:?}")' : 'todo!()';
      return impl('std::fmt::Display', FMT, body);
    }
    case 'PartialEq':
      return impl(trait, 'fn eq(&self, other: &Self) -> bool');
    case 'PartialOrd':
      return impl(trait, PARTIAL_CMP, 'Some(self.cmp(other))');
    case 'Ord':
      return impl(trait, 'fn cmp(&self, other: &Self) -> std::cmp::Ordering');
    case 'Hash':
      return impl('std::hash::Hash', 'fn hash<H: std::hash::Hasher>(&self, state: &mut H)');
    default:
      return `impl ${trait} for ${name} {}`;
  }
}

export interface StandardTraits {
  readonly derives: readonly string[];
  /** The text of each `impl` block. */
  readonly impls: readonly string[];
}

export function standardTraitsOf(model: Model, definition: NamedDefinition): StandardTraits {
  const name = identifier(definition.name.text);
  const isObject = categoryOf(definition) === 'object';
  const required = requiredTraitsOf(model, definition);
  const wanted = isObject ? required : [...required, ...USUAL_TRAITS];
  const derivable = derivableTraitsOf(isObject ? [] : typesWithin(model, definition));
  const derives = derivable.filter(trait => wanted.includes(trait));
  const impls = required
    .filter(trait => !derives.includes(trait))
    .map(trait => implText(trait, name, [...derives, ...required]));
  if (isUsedAsError(model, definition)) impls.push(`impl std::error::Error for ${name} {}`);
  return { derives, impls };
}
