/** Lists the Rust functions that an interface or a namespace could declare. */
import { groupBy } from '../../base/collections';
import type { ResolvedFunction } from '../../rust/index/methods';
import { hasKind, isVisible, type InModule } from '../../rust/index/modules';
import { isItem } from '../../rust/index/resolution';
import { itemShape, substitutionsFor, UNKNOWN, type Shape } from '../../rust/index/shapes';
import type { RustFunction, RustImpl, RustTrait, Visibility } from '../../rust/source/items';
import type { Scope } from './scope';

/** `#[uniffi::trait_interface]` adds this, and a trait may also have it written out. */
const HIDDEN_METHOD = 'uniffi_foreign_handle';

const WIDEST_FIRST: readonly Visibility[] = ['public', 'crate', 'super', 'private'];

function functionsIn(
  { item: block, module }: InModule<RustImpl | RustTrait>,
  self: Shape,
): ResolvedFunction[] {
  const belongsToTrait = block.kind === 'trait' || block.trait !== undefined;
  return block.body.items
    .filter(item => item.kind === 'function')
    .filter(item => item.name !== HIDDEN_METHOD)
    .map(written => {
      const conditions =
        block.kind === 'impl' ? [...block.conditions, ...written.conditions] : written.conditions;
      const item = { ...written, conditions, isConditional: conditions.length > 0 };
      const substitutions = substitutionsFor([...block.generics, ...item.generics], self);
      return { item, module, substitutions, belongsToTrait };
    });
}

/** A function that `cfg` gives several forms is taken to be in every build. */
function withoutRepeats(functions: readonly ResolvedFunction[]): ResolvedFunction[] {
  const groups = [...groupBy(functions, ({ item }) => item.name).values()];
  return groups.map(([first, second]) => {
    if (!second) return first;
    return { ...first, item: { ...first.item, conditions: [], isConditional: false } };
  });
}

/** The scaffolding can call a trait's methods only where its module has the trait in scope. */
function isOfTraitInScope(impl: InModule<RustImpl>, scope: Scope): boolean {
  const { trait, selfType } = impl.item;
  if (!trait || selfType.kind !== 'path') return false;
  const shape = scope.index.shapes.within(impl, trait);
  if (shape.kind !== 'item' || !hasKind(shape, 'trait')) return false;
  return shape.item.generics.length === 0 && scope.nameInScope(shape) !== undefined;
}

/** All that the scaffolding can call on a type, but for what proc-macros export already. */
export function reachableFunctionsOf(type: InModule, scope: Scope): ResolvedFunction[] {
  if (hasKind(type, 'trait')) return withoutRepeats(functionsIn(type, UNKNOWN));
  const impls = scope.index.impls.of(type).filter(impl => scope.marksOf(impl).exports.length === 0);
  const own = impls
    .filter(impl => !impl.item.trait)
    .flatMap(impl => functionsIn(impl, itemShape(type)))
    .filter(({ item, module }) => isVisible(item.visibility, module, scope.module));
  const ofTraits = impls
    .filter(impl => isOfTraitInScope(impl, scope))
    .flatMap(impl => functionsIn(impl, itemShape(type)));
  return withoutRepeats([...own, ...ofTraits]);
}

/** Without those that are less visible than the type's most visible method: they are helpers. */
export function publicFunctionsOf(type: InModule, scope: Scope): ResolvedFunction[] {
  const functions = reachableFunctionsOf(type, scope);
  const own = functions.filter(({ belongsToTrait }) => !belongsToTrait).map(({ item }) => item);
  const methods = own.filter(item => item.receiver);
  const rankOf = ({ visibility }: RustFunction): number => WIDEST_FIRST.indexOf(visibility);
  const widest = Math.min(...(methods.length > 0 ? methods : own).map(rankOf));
  return functions.filter(({ item, belongsToTrait }) => belongsToTrait || rankOf(item) <= widest);
}

export interface FreeFunction extends ResolvedFunction {
  /** Present where the scaffolding's module needs a `use` for it. */
  readonly importPath?: string;
}

/** Undefined for one that the scaffolding cannot reach, or that a proc-macro exports. */
export function asFreeFunction(
  found: InModule<RustFunction>,
  scope: Scope,
): FreeFunction | undefined {
  const { item } = found;
  if (scope.marksOf(found).exports.length > 0) return undefined;
  const { referents } = scope.resolve(item.name, 'value');
  const isInScope = referents.some(referent => isItem(referent) && referent.item === item);
  const importPath = isInScope ? undefined : scope.importPathOf(found, 'value');
  if (!isInScope && importPath === undefined) return undefined;
  const substitutions = substitutionsFor(item.generics);
  return { ...found, substitutions, belongsToTrait: false, importPath };
}
