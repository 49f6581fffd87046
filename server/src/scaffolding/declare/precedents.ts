/** Where the Rust allows several declarations, how the UDL has chosen for types like this one. */
import { getOrCreate } from '../../base/collections';
import type { Source } from '../../project/files/sources';
import { hasKind, type InModule } from '../../rust/index/modules';
import type { RustEnum } from '../../rust/source/items';
import { declaresType } from '../../udl/checks/types/unknown-type';
import { categoryOf, type Category } from '../../udl/model/categories';
import { nameOf } from '../../udl/syntax/queries';
import type { Definition } from '../../udl/syntax/tree';
import type { Neighbour } from '../../udl/workspace';
import type { DeclareContext } from './context';

export const hasVariantFields = ({ variants }: RustEnum): boolean =>
  variants.some(variant => variant.fields.length > 0);

const hasTupleVariant = ({ variants }: RustEnum): boolean =>
  variants.some(variant => variant.style === 'tuple' && variant.fields.length > 0);

function rustOf({ name }: Definition, { scope }: DeclareContext): InModule | undefined {
  const shape = name && scope.shapeOf(name.text);
  return shape?.kind === 'item' ? shape : undefined;
}

/** One case may have a reason of its own. */
const MIN_PRECEDENTS = 2;

/** Whether the errors that are like this one are flat. Undefined where they do not agree. */
export function areErrorsFlat(error: RustEnum, context: DeclareContext): boolean | undefined {
  const isAlike = (definition: Definition): boolean => {
    const type = categoryOf(definition) === 'error' ? rustOf(definition, context) : undefined;
    // An error with a tuple variant had no choice.
    if (!type || !hasKind(type, 'enum') || hasTupleVariant(type.item)) return false;
    return hasVariantFields(type.item) === hasVariantFields(error);
  };
  const choices = context.model.types.filter(isAlike).map(({ kind }) => kind === 'enum');
  const isSettled = choices.length >= MIN_PRECEDENTS && new Set(choices).size === 1;
  return isSettled ? choices[0] : undefined;
}

export const countOf = (category: Category, { model }: DeclareContext): number =>
  model.types.filter(definition => categoryOf(definition) === category).length;

/** Whether the UDL repeats a neighbour's definitions, where it could name them in typedefs. */
export function repeatsTypesOf(neighbour: Neighbour, { model }: DeclareContext): boolean {
  const shared = model.types.filter(({ name }) => name && neighbour.model.type(name.text));
  const repeated = shared.filter(({ kind }) => kind !== 'typedef');
  return repeated.length > 0 && repeated.length === shared.length;
}

/** Two UDL files of a crate that have the same types are never in one build. */
export const sharesTypesWith = (sibling: Source, { model }: DeclareContext): boolean =>
  model.types.some(({ name }) => name && declaresType(sibling, name.text));

const borrowedMethodsByContext = new WeakMap<DeclareContext, Map<string, boolean>>();

/** Whether an interface declares a method, such as `to_string`, that only a trait gives it. */
export function declaresStandardMethod(method: string, context: DeclareContext): boolean {
  const isWritten = (type: InModule): boolean =>
    context.scope.index.impls
      .of(type)
      .some(({ item }) => !item.trait && item.body.items.some(({ name }) => name === method));
  const declaresIt = (definition: Definition): boolean => {
    if (!definition.members.some(member => nameOf(member) === method)) return false;
    const type = categoryOf(definition) === 'object' ? rustOf(definition, context) : undefined;
    return type !== undefined && !isWritten(type);
  };
  const answers = getOrCreate(borrowedMethodsByContext, context, () => new Map<string, boolean>());
  return getOrCreate(answers, method, () => context.model.types.some(declaresIt));
}
