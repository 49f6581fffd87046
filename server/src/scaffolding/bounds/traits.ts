/** What the source says about a type's traits. An answer is "no" only where that is certain. */
import { scaffoldingStemOf } from '../../rust/index/includes';
import { hasKind, type InModule } from '../../rust/index/modules';
import { isExternal } from '../../rust/index/resolution';
import type { RustIndex } from '../../rust/index/rust-index';
import { uniffiMacroOf } from '../../rust/index/uniffi-macros';
import { derivesOf, mayRewriteTheItem } from '../../rust/source/attributes';
import {
  lastNameOf,
  type Conditional,
  type RustImpl,
  type RustMacro,
  type RustTrait,
  type RustType,
} from '../../rust/source/items';
import { lastSegment, withoutComments } from '../../rust/source/token-text';
import { wordSet } from '../../rust/words';

const PRELUDE_TRAITS = wordSet(`
  AsMut AsRef Clone Copy Default Drop Eq From Into Iterator Ord PartialEq PartialOrd Send Sized
  Sync ToString Unpin`);

/** The options of derives that `mayGenerateCode` knows. */
const OPTIONS_OF_DERIVES = wordSet('display error');

/** No undecided `cfg` stands on it, or on a module around it. */
export const isAlwaysCompiled = ({ item, module }: InModule<Conditional>): boolean =>
  !item.isConditional && module.conditions.length === 0;

/** `Display` for `fmt::Display`, under any import. Undefined unless it is of `std`. */
export function standardTraitOf(
  index: RustIndex,
  { item: type, module }: InModule<RustType>,
): string | undefined {
  if (type.kind !== 'path') return undefined;
  const { referents } = index.resolver.resolvePath(module, type.segments, 'type');
  const [referent, another] = referents;
  if (!referent) {
    const written = type.segments.join('::');
    return PRELUDE_TRAITS.has(written) ? written : undefined;
  }
  const isStandard = !another && isExternal(referent) && !referent.extern;
  return isStandard ? referent.segments.at(-1) : undefined;
}

/** The standard trait that an `impl` is for. */
export function standardTraitOfImpl(
  index: RustIndex,
  { item, module }: InModule<RustImpl>,
): string | undefined {
  return item.trait && standardTraitOf(index, { item: item.trait, module });
}

function bringsInUnreadFile(call: RustMacro): boolean {
  if (call.name === 'include') return scaffoldingStemOf(call) === undefined;
  return call.segments[0] === 'automod' || /\bmod\s+\w+\s*;/.test(call.text);
}

/** Whether something that was not read or not expanded may implement a trait for a type. */
export function mayHaveUnseenImpl(index: RustIndex, type: InModule, trait: string): boolean {
  const { item, module } = type;
  if (module.isIncomplete || index.impls.mayHaveHiddenImpl(type, trait)) return true;
  const attributes = item.attributes.filter(({ name }) => !OPTIONS_OF_DERIVES.has(name));
  if (attributes.some(attribute => mayRewriteTheItem([attribute]))) return true;
  if (index.impls.of(type).some(impl => impl.item.isOpaque)) return true;
  return module.crate.calls.some(bringsInUnreadFile);
}

function mayDerive(index: RustIndex, { item, module }: InModule, trait: string): boolean {
  return derivesOf(item).some(path => {
    const name = lastSegment(path);
    if (name !== 'Error') return name === trait;
    // thiserror's derive writes both. UniFFI's has the same name, and writes neither.
    const isUniffis = uniffiMacroOf(index.resolver, module, path) !== undefined;
    return !isUniffis && (trait === 'Display' || trait === 'Error' || trait === 'From');
  });
}

/** For `Send` and `Sync`, this asks only about an `unsafe impl`. */
export function mayImplement(index: RustIndex, type: InModule, trait: string): boolean {
  const isForTrait = (impl: InModule<RustImpl>): boolean =>
    lastNameOf(impl.item.trait) === trait || standardTraitOfImpl(index, impl) === trait;
  if (mayDerive(index, type, trait) || index.impls.of(type).some(isForTrait)) return true;
  return mayHaveUnseenImpl(index, type, trait);
}

/** The skeleton of a file leaves `where` clauses out, so they are looked for in the text. */
export const hasWhereClause = (text: string): boolean => /\bwhere\b/.test(withoutComments(text));

/** Whether a trait may have one of the standard library as a supertrait, however far up. */
export function mayExtend(
  index: RustIndex,
  trait: InModule<RustTrait>,
  standardTrait: string,
  visited = new Set<RustTrait>(),
): boolean {
  const { item, module } = trait;
  if (visited.has(item)) return false;
  visited.add(item);
  const header = { path: item.path, start: item.head.end, end: item.body.block.start };
  if (item.isOpaque || item.isFromMacro || hasWhereClause(index.textAt(header))) return true;
  return item.supertraits.some(supertrait => {
    const standardName = standardTraitOf(index, { item: supertrait, module });
    if (standardName !== undefined) return standardName === standardTrait;
    const shape = index.shapes.within(trait, supertrait);
    if (shape.kind !== 'item' || !hasKind(shape, 'trait')) return true;
    return mayExtend(index, shape, standardTrait, visited);
  });
}
