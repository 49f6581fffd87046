/** The Rust items that stand where a missing member or function should. */
import type { Declaration, RustFunction } from '../../rust/source/items';
import { nameOf } from '../../udl/syntax/queries';
import type { Item } from '../../udl/syntax/tree';
import type { Gap, MethodGap } from '../gaps';
import type { RustSide } from '../rust-side';
import { isUdlName } from '../text/udl-text';

export type MemberGap = Exclude<Gap, { readonly kind: 'type' }>;

function functionsInScope(side: RustSide): Declaration[] {
  const modules = side.index.resolver.modulesReachedByGlobs(side.scope);
  const declared = modules.flatMap(module => [...module.items.keys()]);
  const imported = modules.flatMap(module => [...module.uses.keys()]);
  const found = [...new Set([...declared, ...imported])].flatMap(name => {
    const functions = side.findFunction(name).found;
    return functions.filter(({ item }) => item.name === name);
  });
  return found.map(({ item }) => item);
}

/** Those with `self` for a method, and those without for a constructor. */
function functionsLike(side: RustSide, { item: member, owner }: MethodGap): RustFunction[] {
  const blocks =
    owner.item.kind === 'trait' ? [owner.item] : side.index.impls.of(owner).map(impl => impl.item);
  const needsReceiver = member.kind !== 'constructor';
  return blocks
    .flatMap(block => block.body.items)
    .filter(item => item.kind === 'function')
    .filter(item => (item.receiver !== undefined) === needsReceiver);
}

/** In the order of the source. */
export function rustSiblingsOf(side: RustSide, gap: MemberGap): readonly Declaration[] {
  switch (gap.kind) {
    case 'function':
      return functionsInScope(side);
    case 'method':
      return functionsLike(side, gap);
    case 'variant':
      return gap.owner.item.variants;
    case 'field':
      return gap.holder.fields;
  }
}

/** The item itself is among them. */
export function udlSiblingsOf({ item }: MemberGap): readonly Item[] {
  if (item.kind === 'argument') return item.parent.arguments;
  return item.parent.members.filter(member => member.kind === item.kind);
}

/** The Rust siblings whose names the UDL could have, and does not have yet. */
export function undeclaredSiblingsOf(side: RustSide, gap: MemberGap): Declaration[] {
  const { item } = gap;
  const inUdl = item.kind === 'argument' ? item.parent.arguments : item.parent.members;
  const taken = new Set(inUdl.map(nameOf));
  return rustSiblingsOf(side, gap).filter(({ name }) => isUdlName(name) && !taken.has(name));
}
