/** How one crate's UDL declares a type of another. */
import { TYPEDEF_EXTERN_UNTIL } from '../../uniffi/typedefs';
import type { Version } from '../../uniffi/versions';
import { textOf } from '../syntax/spans';
import type { Definition } from '../syntax/tree';
import { categoryOf, type Category } from './categories';

const KIND_WORDS: Partial<Record<Category, string>> = {
  record: 'record',
  enum: 'enum',
  error: 'enum',
  object: 'interface',
  trait: 'trait',
  'foreign-trait': 'trait_with_foreign',
};

/** With `typedef extern`, the attribute gives the kind. All others take `External`. */
const EXTERN_ATTRIBUTES: Partial<Record<Category, string>> = {
  object: 'ExternalInterface',
  trait: 'ExternalTrait',
  'foreign-trait': 'ExternalTrait',
};

export interface TypedefParts {
  /** Without its brackets. */
  readonly attribute: string;
  /** What stands between `typedef` and the name. */
  readonly kind: string;
}

/**
 * Undefined for what another crate cannot use: a callback interface, or a type that is itself from
 * elsewhere.
 */
export function externalTypedef(
  definition: Definition,
  crate: string,
  version: Version,
): TypedefParts | undefined {
  const category = categoryOf(definition);
  const isCustom = category === 'custom';
  const kind = isCustom ? definition.type && textOf(definition.type) : KIND_WORDS[category];
  if (kind === undefined) return undefined;
  if (version < TYPEDEF_EXTERN_UNTIL) {
    const attributeName = EXTERN_ATTRIBUTES[category] ?? 'External';
    return { attribute: `${attributeName}="${crate}"`, kind: 'extern' };
  }
  const attributeName = isCustom ? 'Custom' : 'External';
  return { attribute: `${attributeName}="${crate}"`, kind };
}

export const typedefText = ({ attribute, kind }: TypedefParts, name: string): string =>
  `[${attribute}]\ntypedef ${kind} ${name};`;
