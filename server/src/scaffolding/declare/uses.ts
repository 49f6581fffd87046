/** How the UDL uses a type that it does not declare, and how the Rust passes it in those places. */
import { firstArgumentOf, isStandard, type Shape } from '../../rust/index/shapes';
import { categoryOf } from '../../udl/model/categories';
import { itemsInUsersOf } from '../../udl/model/references';
import {
  attributeValue,
  definitionOf,
  isCallable,
  typesIn,
  usedType,
} from '../../udl/syntax/queries';
import type { Item } from '../../udl/syntax/tree';
import { isParameter, rustFieldOf, rustFunctionOf, rustTypeOf } from '../counterparts';
import { isForeignTrait } from '../definitions';
import { passingOfBorrowed } from './borrowed-traits';
import type { DeclareContext, Passing, Use } from './context';
import { isSameType, type NamedType } from './scope';

/** More would not change the answer. */
const MAX_USES = 50;

/** How a type is passed where it stands inside another. */
function passingIn(outer: Shape, type: Shape, passing: Passing = 'value'): Passing | undefined {
  if (outer.kind === 'item' || outer.kind === 'external')
    return isSameType(outer, type) ? passing : undefined;
  if (outer.kind === 'reference') return passingIn(outer.inner, type, 'borrowed');
  if (outer.kind === 'slice') return passingIn(outer.inner, type);
  if (outer.kind !== 'std') return undefined;
  if (!isStandard(outer, 'Arc', 'Box')) {
    return outer.arguments.map(argument => passingIn(argument, type)).find(Boolean);
  }
  const pointee = firstArgumentOf(outer);
  const isArc = outer.name === 'Arc';
  if (pointee.kind === 'dyn') return passingIn(pointee.inner, type, isArc ? 'arc-dyn' : 'box-dyn');
  return isArc ? passingIn(pointee, type, 'arc') : undefined;
}

/** The Rust type of a field, an argument or a result. */
function rustShapeOf(item: Item, { scope }: DeclareContext): Shape | undefined {
  const { side, index } = scope;
  if (isCallable(item)) {
    const [callable] = rustFunctionOf(side, item).found;
    return callable?.item.result && index.shapes.of(callable.item.result, callable);
  }
  if (item.kind === 'argument' && isParameter(item)) {
    const [callable] = rustFunctionOf(side, item.parent).found;
    const parameter = callable?.item.parameters[item.parent.arguments.indexOf(item)];
    return callable && parameter && index.shapes.of(parameter.type, callable);
  }
  const [field] = rustFieldOf(side, item).found;
  const owner = rustTypeOf(side, definitionOf(item));
  return (
    field &&
    owner &&
    index.shapes.of(field.type, { module: owner.module, substitutions: new Map() })
  );
}

function directionOf(item: Item): Use {
  const definition = definitionOf(item);
  const isInValue = !isCallable(item) && !isParameter(item);
  if (isInValue) return { entersRust: true, leavesRust: true };
  const entersRust = isParameter(item) !== isForeignTrait(definition);
  const maker = entersRust ? 'foreign-code' : 'rust';
  // Rust implements a foreign trait too, so its values travel both ways.
  const goesBothWays = categoryOf(definition) === 'foreign-trait';
  return { maker, entersRust: entersRust || goesBothWays, leavesRust: !entersRust || goesBothWays };
}

export function usesInUdl({ name, shape }: NamedType, context: DeclareContext): Use[] {
  const isThrownBy = (item: Item): boolean => attributeValue(item, 'Throws')?.text === name;
  const isPassedBy = (item: Item): boolean =>
    typesIn(usedType(item)).some(node => node.name.text === name);
  const items = itemsInUsersOf(context.model, name);
  const thrown = items.filter(isThrownBy).map(item => ({ ...directionOf(item), isThrown: true }));
  const passed = items
    .filter(isPassedBy)
    .slice(0, MAX_USES)
    .map(item => {
      const outer = rustShapeOf(item, context);
      const isBorrowedTrait = outer?.kind === 'reference' && outer.inner.kind === 'dyn';
      const passing = isBorrowedTrait
        ? passingOfBorrowed(shape, context.scope)
        : outer && passingIn(outer, shape);
      return { ...directionOf(item), passing };
    });
  return [...thrown, ...passed];
}
