/** Says why a UDL item could not be compared with its Rust. */
import { onlyMatch } from '../../rust/index/lookup';
import type { RustNamespace } from '../../rust/index/macros';
import { STANDARD_METHODS } from '../../rust/index/methods';
import type { InModule } from '../../rust/index/modules';
import { isExternal } from '../../rust/index/resolution';
import { mayGenerateCode } from '../../rust/source/attributes';
import { INNER_BLOCK, type RustMacro } from '../../rust/source/items';
import { categoryOf } from '../../udl/model/categories';
import type { Model } from '../../udl/model/model';
import { isCallable, nameOf } from '../../udl/syntax/queries';
import type { Item, Member } from '../../udl/syntax/tree';
import type { Version } from '../../uniffi/versions';
import { rustFunctionOf, rustTypeOf } from '../counterparts';
import { isInScaffolding, type NamedDefinition } from '../definitions';
import type { RustSide } from '../rust-side';

export interface Doubt {
  readonly item: Item;
  readonly name: string;
  /** `not-found` has no trace in the Rust, and so may be a real fault. */
  readonly kind: 'not-found' | 'past-limit' | 'not-compared';
  /** A clause about the item, such as "it may come from `a::*`, whose source was not read". */
  readonly reason: string;
}

type Cause = Pick<Doubt, 'kind' | 'reason'>;

const notCompared = (reason: string): Cause => ({ kind: 'not-compared', reason });
const mayComeFrom = (source: string): Cause => ({
  kind: 'not-found',
  reason: `it may come from ${source}`,
});

const HAS_VARIANTS = notCompared('`cfg` chooses among several');
const IS_REWRITTEN = notCompared('an attribute macro may rewrite it');

const unexpanded = ({ name }: RustMacro): string => `\`${name}!\`, which is not expanded`;

const inUnreadCrate = (crate: string | undefined): Cause =>
  notCompared(`it is in \`${crate}\`, whose source was not read`);

/** A macro that holds the name most likely declares it. */
function declaredByMacro({ index }: RustSide, name: string): Cause | undefined {
  const call = index.macros.callsMentioning(name).find(found => found.name !== INNER_BLOCK);
  return call && notCompared(`it seems to come from ${unexpanded(call)}`);
}

/** For a name that the scaffolding uses, and that was not found for certain. */
function whyNameIsHidden(side: RustSide, name: string, namespace: RustNamespace): Cause {
  const { referents, unreadGlobs, isPastLimit } = side.resolve(name, namespace);
  const [external] = referents.filter(isExternal);
  if (external) return inUnreadCrate(external.segments[0]);
  if (referents.length > 0) return notCompared('it is a constant or a module');
  if (isPastLimit) {
    return { kind: 'past-limit', reason: "its chain of imports is past this tool's limit" };
  }
  const byMacro = declaredByMacro(side, name);
  if (byMacro) return byMacro;
  if (unreadGlobs.length > 0) {
    const globs = new Set(unreadGlobs.map(({ segments }) => `\`${segments.join('::')}::*\``));
    return mayComeFrom(`${[...globs].join(' or ')}, whose source was not read`);
  }
  const { resolver, macros } = side.index;
  const modules = resolver.modulesReachedByGlobs(side.scope);
  const calls = modules.flatMap(module => module.calls);
  const suspect = calls.find(call => call.name !== INNER_BLOCK && macros.mayDeclare(call, name));
  if (suspect) return mayComeFrom(unexpanded(suspect));
  if (modules.some(module => module.uses.has(name))) {
    return mayComeFrom('its import, which could not be followed');
  }
  return mayComeFrom('a derive, an attribute macro or a module that was not read');
}

function whyMethodIsHidden(side: RustSide, owner: InModule, name: string): Cause {
  if (STANDARD_METHODS.has(name)) return notCompared('a standard trait may supply it');
  const byMacro = declaredByMacro(side, name);
  if (byMacro) return byMacro;
  const { impls } = side.index;
  const typeName = `\`${owner.item.name}\``;
  if (impls.ofTrait(owner, 'Deref').length > 0) return mayComeFrom(`what ${typeName} derefs to`);
  const [call] = impls.of(owner).flatMap(({ item }) => item.body.calls);
  if (call) return mayComeFrom(unexpanded(call));
  if (mayGenerateCode(owner.item)) return mayComeFrom(`a macro on ${typeName}`);
  return mayComeFrom('a macro, or a trait whose source was not read');
}

function causeForCallable(side: RustSide, member: Member, name: string): Cause | undefined {
  const lookup = rustFunctionOf(side, member);
  const [first, second] = lookup.found;
  if (first?.item.isOpaque) return IS_REWRITTEN;
  if (onlyMatch(lookup) || (!first && lookup.isCertain)) return undefined;
  if (second) return first?.belongsToTrait ? notCompared('several traits have it') : HAS_VARIANTS;
  if (first) return notCompared('a trait, `Deref`, a `cfg` or a macro decides what is called');
  if (member.kind === 'function') return whyNameIsHidden(side, name, 'value');
  const owner = rustTypeOf(side, member.parent);
  return owner && whyMethodIsHidden(side, owner, name);
}

function causeForType(side: RustSide, definition: NamedDefinition): Cause | undefined {
  const name = definition.name.text;
  const { resolved, declarations, shape, isCertainlyMissing } = side.findType(name);
  if (isCertainlyMissing) return undefined;
  const isFound = side.resolve(name, 'type').referents.length > 0;
  if (!isFound) return whyNameIsHidden(side, name, 'type');
  // These have no members to compare.
  if (['custom', 'outside'].includes(categoryOf(definition))) return undefined;
  if (resolved) return resolved.item.isOpaque ? IS_REWRITTEN : undefined;
  if (shape.kind === 'external') return inUnreadCrate(shape.segments[0]);
  return declarations.length > 1 ? HAS_VARIANTS : notCompared('its declaration is not certain');
}

/** For a definition and its callables. A type that was not compared stands for its members too. */
export function doubtsAbout(
  side: RustSide,
  definition: NamedDefinition,
  { model, version }: { readonly model: Model; readonly version: Version },
): Doubt[] {
  if (definition.kind !== 'namespace') {
    if (!isInScaffolding(model, definition, version)) return [];
    const cause = causeForType(side, definition);
    if (cause) return [{ ...cause, item: definition, name: definition.name.text }];
    if (!rustTypeOf(side, definition)) return [];
  }
  return definition.members.flatMap(member => {
    const name = nameOf(member);
    if (name === undefined || !isCallable(member) || member.hasSyntaxError) return [];
    const cause = causeForCallable(side, member, name);
    return cause ? { ...cause, item: member, name } : [];
  });
}
