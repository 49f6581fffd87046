/** How one crate's UDL declares a type of another. */
import { TYPEDEF_EXTERN_UNTIL } from '../../uniffi/attributes';
import type { Version } from '../../uniffi/versions';
import { textOf } from '../syntax/spans';
import type { Definition } from '../syntax/tree';
import { categoryOf, type Category } from './types';

const KIND_WORDS: Partial<Record<Category, string>> = {
  record: 'record',
  enum: 'enum',
  error: 'enum',
  object: 'interface',
  trait: 'trait',
  'foreign-trait': 'trait_with_foreign',
};

const OLD_ATTRIBUTES: Partial<Record<Category, string>> = {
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

/** Undefined for what another crate cannot use: a callback interface, or a type that is itself from elsewhere. */
export function externalTypedef(
  definition: Definition,
  crate: string,
  version: Version,
): TypedefParts | undefined {
  const category = categoryOf(definition);
  const kind =
    category === 'custom' ? definition.type && textOf(definition.type) : KIND_WORDS[category];
  if (kind === undefined) return undefined;
  if (version < TYPEDEF_EXTERN_UNTIL)
    return { attribute: `${OLD_ATTRIBUTES[category] ?? 'External'}="${crate}"`, kind: 'extern' };
  return { attribute: `${category === 'custom' ? 'Custom' : 'External'}="${crate}"`, kind };
}

export const typedefText = ({ attribute, kind }: TypedefParts, name: string): string =>
  `[${attribute}]\ntypedef ${kind} ${name};`;
