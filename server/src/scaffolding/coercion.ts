/** What a call accepts besides the very same type. Each answer is "no" only where that is certain. */
import { lastName } from '../rust/index/impls';
import type { Placed } from '../rust/index/modules';
import type { RustIndex } from '../rust/index/rust-index';
import { differ, isStd, isVague, std, UNKNOWN, type Shape } from '../rust/index/shapes';
import { attributeNamed } from '../rust/source/attributes';

/** Whether the target of a pointer can become a trait object, or a slice. */
function unsizes(from: Shape, to: Shape): boolean {
  if (to.kind === 'slice') return from.kind === 'array';
  if (to.kind !== 'dyn') return false;
  const trait =
    from.kind === 'dyn' && from.inner.kind === 'item' ? from.inner.placed.item : undefined;
  return (
    trait?.kind !== 'trait' ||
    isVague(to.inner) ||
    trait.supertraits.some(type => !['Send', 'Sync'].includes(type.text))
  );
}

function derefOf(index: RustIndex, shape: Shape): Shape | undefined {
  if (isStd(shape, 'String')) return std('str');
  if (isStd(shape, 'Vec')) return { kind: 'slice', inner: shape.arguments[0] ?? UNKNOWN };
  if (isStd(shape, 'Arc', 'Box')) return shape.arguments[0] ?? UNKNOWN;
  return shape.kind === 'item' && index.impls.mayImplement(shape.placed, 'Deref')
    ? UNKNOWN
    : undefined;
}

export function coerces(index: RustIndex, from: Shape, to: Shape): boolean {
  if (!differ(from, to)) return true;
  if (isStd(from, 'Arc', 'Box') && isStd(to, from.name))
    return unsizes(from.arguments[0] ?? UNKNOWN, to.arguments[0] ?? UNKNOWN);
  if (from.kind !== 'reference' || to.kind !== 'reference' || (to.mutable && !from.mutable))
    return false;
  for (let inner: Shape | undefined = from.inner; inner; inner = derefOf(index, inner)) {
    if (!differ(inner, to.inner) || unsizes(inner, to.inner)) return true;
  }
  return false;
}

function hasConversion(index: RustIndex, owner: Placed, trait: string, other: Shape): boolean {
  const { impls } = index;
  return (
    impls.mayHide(owner, trait) ||
    impls.of(owner).some(impl => {
      const named = impl.item.trait;
      return (
        named?.kind === 'path' &&
        lastName(named) === trait &&
        !named.arguments.some(type => differ(impls.shapeIn(impl, type), other))
      );
    })
  );
}

/** The scaffolding passes a returned error through `Into`. */
export function convertsInto(index: RustIndex, from: Shape, to: Shape): boolean {
  if (!differ(from, to) || to.kind !== 'item' || to.placed.item.kind !== 'enum') return true;
  const { item, module } = to.placed;
  const fields = item.variants
    .flatMap(variant => variant.fields)
    .filter(field => attributeNamed(field, 'from'));
  if (fields.some(field => !differ(index.impls.shapeIn({ item, module }, field.type), from)))
    return true;
  if (hasConversion(index, to.placed, 'From', from)) return true;
  // `impl Into<E> for T` can be written for a `T` of any crate, and is not looked up by `E`.
  return (
    index.crates.some(crate =>
      crate.modules.some(each => each.impls.some(impl => lastName(impl.item.trait) === 'Into')),
    ) ||
    (from.kind === 'item' && index.impls.mayHide(from.placed, 'From'))
  );
}
