/** A gap is a UDL item that certainly has no Rust. Checks report gaps, and stubs fill them. */
import { isRustName } from '../base/casing';
import { isCertainlyMissing, onlyMatch } from '../rust/index/lookup';
import { hasKind, pathTo, type InModule } from '../rust/index/modules';
import { derivesOf } from '../rust/source/attributes';
import { lastNameOf, type RustEnum, type RustItem } from '../rust/source/items';
import { categoryOf } from '../udl/model/categories';
import { definitionOf, isCallable, isDefinition, nameOf } from '../udl/syntax/queries';
import type { Argument, Item, Member } from '../udl/syntax/tree';
import {
  isParameter,
  rustFieldOf,
  rustFunctionOf,
  rustHolderOf,
  rustTypeOf,
  rustVariantOf,
  type FieldHolder,
} from './counterparts';
import { hasName, statedCrateOf, type NamedDefinition } from './definitions';
import type { RustSide } from './rust-side';

interface GapOf<Kind, UdlItem> {
  readonly kind: Kind;
  readonly item: UdlItem;
  /** The name that the Rust must have. */
  readonly name: string;
}

/** What the scaffolding names from its own module. */
export type TopLevelGap = GapOf<'type', NamedDefinition> | GapOf<'function', Member>;

/** A method or a constructor. In these three, `owner` is the Rust type that lacks it. */
export type MethodGap = GapOf<'method', Member> & { readonly owner: InModule };
export type VariantGap = GapOf<'variant', Member> & { readonly owner: InModule<RustEnum> };
export type FieldGap = GapOf<'field', Member | Argument> & {
  readonly owner: InModule;
  readonly holder: FieldHolder;
};

export type Gap = TopLevelGap | MethodGap | VariantGap | FieldGap;

export const isTopLevel = (gap: Gap): gap is TopLevelGap =>
  gap.kind === 'type' || gap.kind === 'function';

function findMemberGap(side: RustSide, item: Member | Argument, name: string): Gap | undefined {
  const owner = rustTypeOf(side, definitionOf(item));
  if (!owner || isParameter(item)) return undefined;
  if (isCallable(item)) {
    const isMissing = isCertainlyMissing(rustFunctionOf(side, item));
    return isMissing ? { kind: 'method', item, name, owner } : undefined;
  }
  if (item.kind === 'variant') {
    const isMissing = isCertainlyMissing(rustVariantOf(side, item));
    return isMissing && hasKind(owner, 'enum') ? { kind: 'variant', item, name, owner } : undefined;
  }
  const holder = onlyMatch(rustHolderOf(side, item));
  // A tuple variant has a rule of its own.
  if (!holder || (holder.kind === 'variant' && holder.style === 'tuple')) return undefined;
  const isMissing = isCertainlyMissing(rustFieldOf(side, item));
  return isMissing ? { kind: 'field', item, name, owner, holder } : undefined;
}

/** Undefined for an item that has its Rust, or may have. */
export function findGap(side: RustSide, item: Item): Gap | undefined {
  const name = nameOf(item);
  if (name === undefined || !isRustName(name) || item.kind === 'namespace') return undefined;
  if (isDefinition(item)) {
    const isMissing = side.findType(name).isCertainlyMissing;
    return isMissing && hasName(item) ? { kind: 'type', item, name } : undefined;
  }
  if (item.kind !== 'function') return findMemberGap(side, item, name);
  return isCertainlyMissing(side.findFunction(name)) ? { kind: 'function', item, name } : undefined;
}

/** The gaps among a variant's fields. */
export const findFieldGaps = (side: RustSide, variant: Member): Gap[] =>
  variant.arguments.flatMap(field => findGap(side, field) ?? []);

export interface OutOfScopeItem extends InModule {
  /** Undefined where it is private. */
  readonly importPath?: string;
}

function couldFill(gap: TopLevelGap, item: RustItem): boolean {
  if (gap.kind === 'type') return !['function', 'value', 'module'].includes(item.kind);
  return item.kind === 'function' && item.parameters.length === gap.item.arguments.length;
}

/** The one item of the crate that would fill a gap, if the scaffolding could see it. */
export function findOutOfScope(side: RustSide, gap: Gap): OutOfScopeItem | undefined {
  if (!isTopLevel(gap)) return undefined;
  const sameName = side.index.crate.modules.flatMap(module => module.items.get(gap.name) ?? []);
  const [candidate, another] = sameName.filter(({ item }) => couldFill(gap, item));
  if (!candidate || another) return undefined;
  return { ...candidate, importPath: pathTo(candidate, side.scope) };
}

const CONVERTER_TRAIT = /Converter|^Lift$|^Lower$/;
const CONVERTING_DERIVE = /(?:Record|Enum|Object)$/;
const CONVERTER_WORDS = [
  'custom_type',
  'custom_newtype',
  'UniffiCustomTypeConverter',
  'FfiConverter',
];

function mayBeConverted(side: RustSide, type: InModule, udlName: string): boolean {
  const { impls } = side.index;
  const names = [udlName, type.item.name];
  if (names.some(name => side.findConverters(name).length > 0)) return true;
  const traits = impls.of(type).flatMap(impl => lastNameOf(impl.item.trait) ?? []);
  if (traits.some(trait => CONVERTER_TRAIT.test(trait))) return true;
  if (derivesOf(type.item).some(derive => CONVERTING_DERIVE.test(derive))) return true;
  return CONVERTER_WORDS.some(word => impls.mayHaveHiddenImpl(type, word));
}

/** A custom type's Rust, if it is the crate's own and nothing, seen or unseen, converts it. */
export function findUnconvertedType(
  side: RustSide,
  definition: NamedDefinition,
): InModule | undefined {
  const isOwnCustomType =
    categoryOf(definition) === 'custom' && statedCrateOf(definition) === undefined;
  const type = isOwnCustomType ? rustTypeOf(side, definition) : undefined;
  if (type?.module.crate !== side.index.crate) return undefined;
  return mayBeConverted(side, type, definition.name.text) ? undefined : type;
}
