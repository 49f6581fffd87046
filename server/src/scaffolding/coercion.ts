/** What a call accepts besides the same type. An answer is false only where that is certain. */
import { hasKind, type InModule } from '../rust/index/modules';
import type { RustIndex } from '../rust/index/rust-index';
import {
  addedMarkers,
  certainlyDiffer,
  firstArgumentOf,
  isStandard,
  mayBeAnyType,
  standardShape,
  UNKNOWN,
  type Shape,
} from '../rust/index/shapes';
import { attributeNamed } from '../rust/source/attributes';
import { lastNameOf, type RustEnum, type RustTrait } from '../rust/source/items';
import { mayExtend } from './bounds/traits';

/** The trait of a `dyn Trait`, if it was read. */
export function traitOf(shape: Shape): InModule<RustTrait> | undefined {
  if (shape.kind !== 'dyn' || shape.inner.kind !== 'item') return undefined;
  return hasKind(shape.inner, 'trait') ? shape.inner : undefined;
}

/** The markers that a trait object would gain, although its trait does not extend them. */
function unmetMarkers(index: RustIndex, from: Shape, to: Shape): string[] {
  const trait = traitOf(from);
  if (!trait || from.kind !== 'dyn' || to.kind !== 'dyn') return [];
  return addedMarkers(from, to).filter(marker => !mayExtend(index, trait, marker));
}

/** Whether what a pointer points to can become a trait object, or a slice. */
function mayUnsize(index: RustIndex, from: Shape, to: Shape): boolean {
  if (to.kind === 'slice') return from.kind === 'array';
  if (to.kind !== 'dyn') return false;
  const trait = traitOf(from);
  if (!trait || mayBeAnyType(to.inner)) return true;
  if (unmetMarkers(index, from, to).length > 0) return false;
  if (traitOf(to)?.item === trait.item) return true;
  // One trait object becomes another only if that is its supertrait.
  return trait.item.supertraits.some(({ text }) => text !== 'Send' && text !== 'Sync');
}

function derefTargetOf(index: RustIndex, shape: Shape): Shape | undefined {
  if (isStandard(shape, 'String')) return standardShape('str');
  if (isStandard(shape, 'Vec')) return { kind: 'slice', inner: firstArgumentOf(shape) };
  if (isStandard(shape, 'Arc', 'Box')) return firstArgumentOf(shape);
  const mayDeref = shape.kind === 'item' && index.impls.mayImplement(shape, 'Deref');
  return mayDeref ? UNKNOWN : undefined;
}

/** Whether an `Arc` or a `Box` may implement a trait, as `impl<T: Pen> Pen for Arc<T>` makes it. */
function mayPointerImplement(index: RustIndex, trait: InModule<RustTrait>): boolean {
  if (index.impls.mayHaveHiddenImpl(trait, trait.item.name)) return true;
  const impls = index.crates.flatMap(crate => crate.modules).flatMap(module => module.impls);
  return impls.some(impl => {
    const implemented = impl.item.trait && index.shapes.within(impl, impl.item.trait);
    const isOfTrait =
      implemented?.kind === 'item'
        ? implemented.item === trait.item
        : lastNameOf(impl.item.trait) === trait.item.name;
    return isOfTrait && index.shapes.within(impl, impl.item.selfType).kind !== 'item';
  });
}

/** Whether a reference to `from` can become one to `to`. */
function mayDerefTo(index: RustIndex, from: Shape, to: Shape): boolean {
  // rustc makes a trait object of the pointer itself, and does not go on to dereference it.
  const trait = isStandard(from, 'Arc', 'Box') ? traitOf(to) : undefined;
  if (trait) return mayPointerImplement(index, trait);
  if (!certainlyDiffer(from, to) || mayUnsize(index, from, to)) return true;
  const target = derefTargetOf(index, from);
  return target !== undefined && mayDerefTo(index, target, to);
}

export function mayCoerce(index: RustIndex, from: Shape, to: Shape): boolean {
  if (!certainlyDiffer(from, to)) return true;
  if (isStandard(from, 'Arc', 'Box') && isStandard(to, from.name)) {
    return mayUnsize(index, firstArgumentOf(from), firstArgumentOf(to));
  }
  if (from.kind !== 'reference' || to.kind !== 'reference') return false;
  if (to.isMutable && !from.isMutable) return false;
  return mayDerefTo(index, from.inner, to.inner);
}

/** `#[from]` on a field has the crate thiserror write an `impl From`. */
function mayDeriveFrom(index: RustIndex, error: InModule<RustEnum>, source: Shape): boolean {
  const fields = error.item.variants.flatMap(variant => variant.fields);
  return fields
    .filter(field => attributeNamed(field, 'from'))
    .some(field => !certainlyDiffer(index.shapes.within(error, field.type), source));
}

function mayImplementFrom({ impls, shapes }: RustIndex, error: InModule, source: Shape): boolean {
  if (impls.mayHaveHiddenImpl(error, 'From')) return true;
  return impls.ofTrait(error, 'From').some(impl => {
    const { trait } = impl.item;
    const sources = trait?.kind === 'path' ? trait.arguments : [];
    return !sources.some(type => certainlyDiffer(shapes.within(impl, type), source));
  });
}

/** `impl Into<E> for T` can be written for a `T` of any crate, and is not looked up by `E`. */
function hasAnyIntoImpl({ crates }: RustIndex): boolean {
  const modules = crates.flatMap(crate => crate.modules);
  return modules.some(module => module.impls.some(({ item }) => lastNameOf(item.trait) === 'Into'));
}

/** The scaffolding passes a returned error through `Into`. Only an enum as `to` is judged. */
export function mayConvertInto(index: RustIndex, from: Shape, to: Shape): boolean {
  if (!certainlyDiffer(from, to) || to.kind !== 'item' || !hasKind(to, 'enum')) return true;
  if (mayDeriveFrom(index, to, from) || mayImplementFrom(index, to, from)) return true;
  if (hasAnyIntoImpl(index)) return true;
  return from.kind === 'item' && index.impls.mayHaveHiddenImpl(from, 'From');
}
