import {
  certainElementsOf,
  definitionOf,
  perDefinition,
  withoutOptional,
  type Api,
  type DefaultValue,
  type EnumType,
  type Field,
  type Parameter,
  type Type,
  type Variant,
} from '../../api';

export interface Default {
  readonly owner: Field | Parameter;
  readonly value: DefaultValue;
  /** The type that it is a value of: the owner's, without any optional. */
  readonly type: Type;
}

export const defaultsIn = perDefinition((definition): readonly Default[] => {
  const defaults: Default[] = [];
  for (const owner of certainElementsOf(definition)) {
    if ((owner.kind === 'field' || owner.kind === 'parameter') && owner.default)
      defaults.push({ owner, value: owner.default, type: withoutOptional(owner.type) });
  }
  return defaults;
});

/** Without that, nothing can be said of a default for it. */
export function hasKnownKind(api: Api, type: Type): boolean {
  if (type.kind !== 'named') return type.kind !== 'unresolved';
  const kind = api.kindOf(type);
  return kind !== undefined && kind !== 'outside';
}

export const isTupleField = (owner: Field | Parameter): boolean =>
  owner.kind === 'field' && owner.isPositional === true;

/** A callback interface becomes a protocol, which can have no defaults. */
export const isWrittenInSwift = ({ owner }: Default): boolean =>
  definitionOf(owner).kind !== 'callback' && !isTupleField(owner);

const variantIndexes = new WeakMap<EnumType, ReadonlyMap<string, Variant>>();

export function variantsByName(type: EnumType): ReadonlyMap<string, Variant> {
  let index = variantIndexes.get(type);
  if (!index) {
    index = new Map(type.variants.map(variant => [variant.name, variant]));
    variantIndexes.set(type, index);
  }
  return index;
}
