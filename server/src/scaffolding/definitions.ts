/** Questions about a UDL definition that decide what Rust it needs. */
import { categoryOf, outsideTypeOf, type Category } from '../udl/model/categories';
import type { Model } from '../udl/model/model';
import { hasAttribute } from '../udl/syntax/queries';
import type { Definition, Name } from '../udl/syntax/tree';
import {
  CUSTOM_TYPE_MACROS_SINCE,
  TRAIT_ATTRIBUTE_ONLY_FOR_FOREIGN_SINCE,
  TRAIT_ATTRIBUTE_SINCE,
} from '../uniffi/rust-requirements';
import type { Version } from '../uniffi/versions';

export type NamedDefinition = Definition & { readonly name: Name };

export const hasName = (definition: Definition): definition is NamedDefinition =>
  definition.name !== undefined;

/** Any other has a finding of its own, and is not compared with the Rust. */
export const hasSureMeaning = ({ host, loose, attributes }: Definition): boolean =>
  !host && !loose && !attributes?.hasSyntaxError;

/** UniFFI lets a definition be repeated word for word, and the Rust is needed only once. */
export const isFirstOfItsName = (model: Model, definition: NamedDefinition): boolean =>
  model.type(definition.name.text) === definition;

/** The scaffolding implements such a trait itself, so its signatures must match exactly. */
export function isForeignTrait(definition: Definition): boolean {
  const category = categoryOf(definition);
  return category === 'foreign-trait' || category === 'callback';
}

export const isTrait = (definition: Definition): boolean =>
  categoryOf(definition) === 'trait' || isForeignTrait(definition);

/** Such a trait needs `#[async_trait]`. */
export function isAsyncTrait(definition: Definition): boolean {
  if (definition.kind !== 'interface' || !isTrait(definition)) return false;
  return definition.members.some(member => hasAttribute(member, 'Async'));
}

export function traitNeedsAttribute(category: Category, version: Version): boolean {
  if (version < TRAIT_ATTRIBUTE_SINCE) return false;
  if (category === 'trait') return version < TRAIT_ATTRIBUTE_ONLY_FOR_FOREIGN_SINCE;
  return category === 'foreign-trait';
}

export const needsTraitAttribute = (definition: Definition, version: Version): boolean =>
  traitNeedsAttribute(categoryOf(definition), version);

export const isUsedAsError = (model: Model, definition: Definition): boolean =>
  categoryOf(definition) === 'error' || model.throwersOf(definition).length > 0;

/** Such an error crosses as its variant and its message, so the Rust variants may hold anything. */
export function isFlatError(model: Model, definition: Definition): boolean {
  if (categoryOf(definition) === 'error') return definition.kind === 'enum';
  const hasFields = definition.members.some(variant => variant.arguments.length > 0);
  return !hasFields && model.throwersOf(definition).length > 0;
}

/** The crate that a typedef says its type is from. */
export const statedCrateOf = (definition: Definition): string | undefined =>
  definition.kind === 'typedef' ? outsideTypeOf(definition).crate : undefined;

/** The scaffolding names a typedef only where it is used, but for a custom type with an `impl`. */
export function isInScaffolding(
  model: Model,
  definition: NamedDefinition,
  version: Version,
): boolean {
  if (definition.kind !== 'typedef') return true;
  if (categoryOf(definition) === 'custom' && version < CUSTOM_TYPE_MACROS_SINCE) return true;
  return model.usersOf(definition.name.text).some(user => user.kind !== 'typedef');
}

/** False for an empty namespace with typedefs at most, whose scaffolding exports nothing. */
export const declaresAnything = ({ definitions }: Model): boolean =>
  definitions.some(({ kind, members }) =>
    kind === 'namespace' ? members.length > 0 : kind !== 'typedef',
  );
