/** What a missing type may be called in Rust now: it has the same members, and the same uses. */
import type { InModule } from '../../rust/index/modules';
import { derivesOf } from '../../rust/source/attributes';
import type { RustItem, RustType } from '../../rust/source/items';
import { categoryOf } from '../../udl/model/categories';
import { itemsInUsersOf, typeNamesIn } from '../../udl/model/references';
import { isCallable, isDefinition, nameOf } from '../../udl/syntax/queries';
import type { Item, Member } from '../../udl/syntax/tree';
import type { RustContext } from '../checks/context';
import { hasFittingKind } from '../checks/kinds';
import { isParameter, rustFieldOf, rustFunctionOf } from '../counterparts';
import type { NamedDefinition } from '../definitions';
import type { RustSide } from '../rust-side';
import { isUdlName } from '../text/udl-text';
import { evidenceOfNameAndDocs, ranked, WEIGHTS, type Successor } from './successor';

const EXPORTING_DERIVE = /^uniffi::/;
/** Less than this of the members, and it is another type, unless it has the uses. */
const MIN_SHARE_OF_MEMBERS = 0.5;

function namesInScope(side: RustSide): string[] {
  const modules = side.index.resolver.modulesReachedByGlobs(side.scope);
  return [...new Set(modules.flatMap(module => [...module.items.keys(), ...module.uses.keys()]))];
}

/** The type that the Rust has for a result, an argument or a field. */
function rustTypeAt(side: RustSide, item: Item): RustType | undefined {
  if (isDefinition(item)) return undefined;
  if (isCallable(item)) return rustFunctionOf(side, item).found[0]?.item.result;
  if (item.kind !== 'argument' || !isParameter(item)) return rustFieldOf(side, item).found[0]?.type;
  const [callable] = rustFunctionOf(side, item.parent).found;
  return callable?.item.parameters[item.parent.arguments.indexOf(item)]?.type;
}

/** For each place where the UDL names the type, the words of the Rust's type there. */
function wordsAtUses({ name }: NamedDefinition, { rust, model }: RustContext): Set<string>[] {
  return itemsInUsersOf(model, name.text)
    .filter(item => typeNamesIn(model, item).some(used => used.text === name.text))
    .flatMap(item => rustTypeAt(rust, item) ?? [])
    .map(type => new Set(type.text.match(/\w+/g)));
}

function dataMembersOf(item: RustItem): readonly { readonly name: string }[] {
  if (item.kind === 'struct') return item.fields;
  return item.kind === 'enum' ? item.variants : [];
}

/** From 0 to 1. An object may have more methods than the UDL declares, unlike a record's fields. */
function shareOfMembers(
  side: RustSide,
  definition: NamedDefinition,
  candidate: string,
  { item }: InModule,
): number {
  const { members } = definition;
  const isData = ['record', 'enum', 'error'].includes(categoryOf(definition));
  const inRust = isData ? dataMembersOf(item).map(member => member.name) : [];
  const isThere = (member: Member): boolean => {
    const name = nameOf(member) ?? '';
    return isData ? inRust.includes(name) : side.findMethod(candidate, name).found.length > 0;
  };
  const total = Math.max(members.length, inRust.length);
  if (total === 0) return isData ? 1 : 0;
  return members.filter(isThere).length / total;
}

/** A typedef declares what the Rust converts by itself, and any other definition what it does not. */
function isOfRightKind(side: RustSide, definition: NamedDefinition, candidate: string): boolean {
  const { resolved, shape, declarations } = side.findType(candidate);
  const category = categoryOf(definition);
  if (category === 'custom') return side.findConverters(candidate).length > 0;
  if (!resolved) return shape.kind === 'external' && shape.extern !== undefined;
  if (declarations.some(({ item }) => 'generics' in item && item.generics.length > 0)) return false;
  if (category === 'outside') return true;
  const isExported = derivesOf(resolved.item).some(derive => EXPORTING_DERIVE.test(derive));
  return !isExported && hasFittingKind(definition, resolved.item);
}

export function successorsOfType(definition: NamedDefinition, context: RustContext): Successor[] {
  const { rust, model } = context;
  const uses = wordsAtUses(definition, context);
  const candidates = namesInScope(rust)
    .filter(name => isUdlName(name) && !model.type(name))
    .filter(name => isOfRightKind(rust, definition, name));
  const successors = candidates.flatMap(name => {
    const { resolved } = rust.findType(name);
    const ofMembers = resolved ? shareOfMembers(rust, definition, name, resolved) : 0;
    const ofUses = uses.filter(words => words.has(name)).length / Math.max(uses.length, 1);
    const lacksMembers = resolved !== undefined && definition.members.length > 0 && ofMembers === 0;
    if (lacksMembers || (ofMembers < MIN_SHARE_OF_MEMBERS && ofUses === 0)) return [];
    const ofName = resolved
      ? evidenceOfNameAndDocs(definition, definition.name.text, resolved.item)
      : 0;
    const ofShape = ofMembers * WEIGHTS.sameMembers + ofUses * WEIGHTS.sameUses;
    return [{ name, evidence: ofShape + ofName }];
  });
  return ranked(successors);
}
