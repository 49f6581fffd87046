/** Decides what a Rust type is declared as, by how it is used and by what it looks like. */
import { getOrCreate } from '../../base/collections';
import { hasKind, isVisible, type InModule, type RustCrate } from '../../rust/index/modules';
import { attributeNamed, derivesOf } from '../../rust/source/attributes';
import type { RustEnum, RustItem, RustStruct, RustTrait } from '../../rust/source/items';
import { lastSegment } from '../../rust/source/token-text';
import { attributeExists } from '../../uniffi/attributes';
import { TRAIT_ATTRIBUTE_ONLY_FOR_FOREIGN_SINCE } from '../../uniffi/rust-requirements';
import { canBePassed, type DeclareContext, type Passing, type Use } from './context';
import type { Form, TypeKind } from './drafts';
import { reachableFunctionsOf } from './functions';
import { areErrorsFlat, countOf, hasVariantFields } from './precedents';

export type DefiningForm = Exclude<Form, 'typedef'>;

export function kindOfForm(form: DefiningForm): TypeKind {
  if (form === 'error' || form === 'flat-error') return 'enum';
  return form === 'newtype' ? 'custom' : form;
}

const POINTER = /\b(Arc|Box)\s*<\s*(dyn\s+)?(?:\w+::)*(\w+)/g;

/** By a type's name, the pointers that a crate's signatures hold it in. */
const pointersByCrate = new WeakMap<RustCrate, ReadonlyMap<string, ReadonlySet<Passing>>>();

/** Goes by the text, since resolving every signature of a crate would take too long. */
function findPointers({ modules }: RustCrate): Map<string, Set<Passing>> {
  const bodies = modules.flatMap(({ bodies: own, impls }) => [
    ...own,
    ...impls.map(({ item }) => item.body),
  ]);
  const items = bodies
    .flatMap(body => body.items)
    .flatMap(item => (item.kind === 'trait' ? item.body.items : [item]));
  const types = items
    .filter(item => item.kind === 'function')
    .flatMap(({ parameters, result }) =>
      [...parameters.map(({ type }) => type), result ?? []].flat(),
    );
  const pointers = new Map<string, Set<Passing>>();
  for (const [, pointer, dyn, name = ''] of types.flatMap(({ text }) => [
    ...text.matchAll(POINTER),
  ])) {
    const passings = getOrCreate(pointers, name, () => new Set());
    if (pointer === 'Arc') passings.add(dyn ? 'arc-dyn' : 'arc');
    else if (dyn) passings.add('box-dyn');
  }
  return pointers;
}

function isEverPassed({ name }: RustItem, passing: Passing, { scope }: DeclareContext): boolean {
  const { crate } = scope.index;
  const pointers = getOrCreate(pointersByCrate, crate, () => findPointers(crate));
  return pointers.get(name)?.has(passing) ?? false;
}

function isThiserror({ item }: InModule, derives: readonly string[]): boolean {
  const parts = item.kind === 'enum' ? [item, ...item.variants] : [item];
  return derives.includes('Error') && parts.some(part => attributeNamed(part, 'error'));
}

/** Only what is seen counts, unlike in `Impls.mayImplement`. */
export function isSeenToImplement(
  type: InModule,
  trait: string,
  { scope }: DeclareContext,
): boolean {
  const derives = derivesOf(type.item).map(lastSegment);
  // thiserror's derive writes both.
  const isDerived = derives.includes(trait) || (trait === 'Display' && isThiserror(type, derives));
  return isDerived || scope.index.impls.ofTrait(type, trait).length > 0;
}

/** The index keeps no visibility for a tuple's fields, so this reads the text. */
function isNewtype({ item, module }: InModule<RustStruct>, { scope }: DeclareContext): boolean {
  const [field, another] = item.fields;
  if (item.style !== 'tuple' || !field || another || module.crate !== scope.index.crate)
    return false;
  if (scope.module.isWithin(module)) return true;
  const beforeField = scope.index.textAt({ ...field, start: item.head.end, end: field.start });
  return /\bpub(?:\s*\(crate\))?\s*$/.test(beforeField);
}

function looksLikeData(type: InModule<RustStruct>, context: DeclareContext): boolean {
  const { item, module } = type;
  const { scope } = context;
  if (isEverPassed(item, 'arc', context) || isSeenToImplement(type, 'Drop', context)) return false;
  if (!item.fields.every(field => isVisible(field.visibility, module, scope.module))) return false;
  const isOpen =
    item.style === 'named' && item.fields.every(field => field.visibility !== 'private');
  if (isOpen && item.fields.length > 0) return true;
  return !reachableFunctionsOf(type, scope).some(found => found.item.receiver);
}

function formsOfStruct(type: InModule<RustStruct>, context: DeclareContext): DefiningForm[] {
  const isTuple = type.item.style === 'tuple' && type.item.fields.length > 0;
  if (isTuple && !isNewtype(type, context)) return ['object'];
  const asData = isTuple ? 'newtype' : 'record';
  return looksLikeData(type, context) ? [asData, 'object'] : ['object', asData];
}

/** The cause of an error is rarely meant for foreign code. */
const wrapsOtherErrors = ({ variants }: RustEnum): boolean =>
  variants
    .flatMap(variant => variant.fields)
    .some(
      field =>
        field.name === 'source' || attributeNamed(field, 'from') || attributeNamed(field, 'source'),
    );

function formsOfError(
  { item }: InModule<RustEnum>,
  uses: readonly Use[],
  context: DeclareContext,
): DefiningForm[] {
  const hasFields = hasVariantFields(item);
  // Foreign code can build a flat error only to throw it, and only from a variant's name.
  const mustBeBuilt = uses.some(use => use.entersRust && (hasFields || !use.isThrown));
  const isFlat = areErrorsFlat(item, context) ?? (!hasFields || wrapsOtherErrors(item));
  return isFlat && !mustBeBuilt ? ['flat-error', 'error'] : ['error', 'flat-error'];
}

function formsOfEnum(
  type: InModule<RustEnum>,
  uses: readonly Use[],
  context: DeclareContext,
): DefiningForm[] {
  if (uses.some(use => use.passing === 'arc')) return ['object'];
  const asError = formsOfError(type, uses, context);
  if (uses.some(use => use.isThrown)) return asError;
  if (!isSeenToImplement(type, 'Error', context)) return ['enum'];
  const isOnlyPassed = uses.some(use => use.passing !== undefined);
  return isOnlyPassed ? ['enum', ...asError] : [...asError, 'enum'];
}

function isMeantForForeignCode(
  type: InModule<RustTrait>,
  uses: readonly Use[],
  context: DeclareContext,
): boolean {
  const { scope, version } = context;
  const hasAttribute = attributeNamed(type.item, 'trait_interface') !== undefined;
  if (version >= TRAIT_ATTRIBUTE_ONLY_FOR_FOREIGN_SINCE && hasAttribute) return true;
  const makers = new Set(uses.map(use => use.maker));
  const isOnlyHandedOut = makers.has('rust') && !makers.has('foreign-code');
  const isUsual = countOf('foreign-trait', context) > countOf('trait', context);
  if (isUsual && !isOnlyHandedOut) return true;
  const impls = scope.index.crates.flatMap(crate => crate.modules).flatMap(module => module.impls);
  const isImplementedInRust = impls.some(impl => {
    const shape =
      impl.item.trait?.text.endsWith(type.item.name) &&
      scope.index.shapes.within(impl, impl.item.trait);
    return shape && shape.kind === 'item' && shape.item === type.item;
  });
  return !isImplementedInRust || uses.some(use => use.entersRust && !use.leavesRust);
}

function formsOfTrait(
  type: InModule<RustTrait>,
  uses: readonly Use[],
  context: DeclareContext,
): DefiningForm[] {
  const { item } = type;
  const { version } = context;
  const inArc: DefiningForm[] = [];
  if (attributeExists('Trait', version)) inArc.push('trait');
  if (attributeExists('WithForeign', version)) inArc.push('foreign-trait');
  if (isMeantForForeignCode(type, uses, context)) inArc.reverse();
  if (uses.some(use => use.leavesRust)) return inArc;
  const isUsual = countOf('callback', context) > countOf('foreign-trait', context);
  const isBoxed = isUsual || isEverPassed(item, 'box-dyn', context);
  return isBoxed && !isEverPassed(item, 'arc-dyn', context)
    ? ['callback', ...inArc]
    : [...inArc, 'callback'];
}

function formsByLooks(
  type: InModule,
  uses: readonly Use[],
  context: DeclareContext,
): DefiningForm[] {
  if (hasKind(type, 'struct')) return formsOfStruct(type, context);
  if (hasKind(type, 'enum')) return formsOfEnum(type, uses, context);
  return hasKind(type, 'trait') ? formsOfTrait(type, uses, context) : [];
}

function suits(form: DefiningForm, { passing, isThrown }: Use): boolean {
  const isValueOnly = form === 'record' || form === 'newtype';
  return canBePassed(kindOfForm(form), passing) && !(isThrown && isValueOnly);
}

/** The likeliest first. Where the uses disagree, the forms that suit most of them. */
export function formsOf(
  type: InModule,
  uses: readonly Use[],
  context: DeclareContext,
): DefiningForm[] {
  const forms = formsByLooks(type, uses, context);
  const scoreOf = (form: DefiningForm): number => uses.filter(use => suits(form, use)).length;
  const best = Math.max(...forms.map(scoreOf));
  return forms.filter(form => scoreOf(form) === best);
}
