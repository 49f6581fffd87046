/** Decides where the Rust for a missing function, method or field goes. */
import { groupBy } from '../../base/collections';
import type { InModule, Module } from '../../rust/index/modules';
import { attributeNamed } from '../../rust/source/attributes';
import type { RustImpl } from '../../rust/source/items';
import type { Definition } from '../../udl/syntax/tree';
import { rustFunctionOf } from '../counterparts';
import type { FieldGap, MethodGap } from '../gaps';
import type { RustSide } from '../rust-side';
import {
  endOfBlock,
  endOfList,
  newFieldList,
  newImplBelow,
  type Destination,
} from './destinations';

/** The one with most of the namespace's functions, among those that need no new `use`. */
export function moduleForFunctions(side: RustSide, namespace: Definition): Module {
  const { resolver, crate } = side.index;
  const reached = resolver.modulesReachedByGlobs(side.scope);
  const candidates = new Set(reached.filter(module => module.crate === crate));
  const functions = namespace.members
    .flatMap(member => rustFunctionOf(side, member).found)
    .filter(({ module }) => candidates.has(module));
  const groups = [...groupBy(functions, ({ module }) => module).values()];
  const [largest] = groups.sort((first, second) => second.length - first.length);
  return largest?.[0].module ?? side.scope;
}

function canTakeMethods(impl: RustImpl): boolean {
  if (impl.trait || impl.isConditional || impl.isOpaque) return false;
  // A method in an exported block would be exported a second time.
  if (attributeNamed(impl, 'export')) return false;
  return impl.selfType.kind === 'path' && impl.selfType.arguments.length === 0;
}

/** A generic type is named through the alias that fills in its parameters. */
function typeForNewImpl(side: RustSide, { item, owner }: MethodGap): InModule | undefined {
  const isGeneric = 'generics' in owner.item && owner.item.generics.length > 0;
  const typeName = item.parent.name;
  if (!isGeneric || !typeName) return owner;
  const [alias] = side.findType(typeName.text).declarations;
  return alias?.module.crate === owner.module.crate ? alias : undefined;
}

export function destinationOfMethod(side: RustSide, gap: MethodGap): Destination | undefined {
  const { item: type, module } = gap.owner;
  if (type.kind === 'trait') return endOfBlock(type.body.block, module, `trait ${type.name}`);
  const [largest] = side.index.impls
    .of(gap.owner)
    .filter(impl => canTakeMethods(impl.item))
    .sort((first, second) => second.item.body.items.length - first.item.body.items.length);
  if (largest) {
    const { body, selfType } = largest.item;
    return endOfBlock(body.block, largest.module, `impl ${selfType.text}`);
  }
  const named = typeForNewImpl(side, gap);
  return named && newImplBelow(named);
}

/** Undefined for a tuple or a unit struct, which would have to be rewritten. */
export function destinationOfField({ owner, holder }: FieldGap): Destination | undefined {
  const within =
    holder.kind === 'struct' ? `struct ${holder.name}` : `${owner.item.name}::${holder.name}`;
  if (holder.style === 'named') return endOfList(holder.block, owner.module, within);
  const isUnitVariant = holder.kind === 'variant' && holder.style === 'unit';
  return isUnitVariant ? newFieldList(holder, owner.module, within) : undefined;
}
