/** What a missing function, method, constructor, field or variant may be called in Rust now. */
import type { ResolvedFunction } from '../../rust/index/methods';
import { isVisible } from '../../rust/index/modules';
import { certainlyDiffer, itemShape, substitutionsFor } from '../../rust/index/shapes';
import { attributeNamed } from '../../rust/source/attributes';
import type { Declaration } from '../../rust/source/items';
import { nameOf } from '../../udl/syntax/queries';
import type { Member } from '../../udl/syntax/tree';
import { checkAsync, mayReturnAwaitedFuture } from '../checks/async';
import type { RustContext } from '../checks/context';
import { checkParameters } from '../checks/parameters';
import { checkResult } from '../checks/results';
import { requiredSignatureOf, shapeOfItem } from '../contract';
import { isFlatError } from '../definitions';
import type { FieldGap, MethodGap, VariantGap } from '../gaps';
import type { RustSide } from '../rust-side';
import { rustSiblingsOf, udlSiblingsOf, undeclaredSiblingsOf, type MemberGap } from './siblings';
import { evidenceOfNameAndDocs, ranked, WEIGHTS, type Successor } from './successor';

/** Runs the checks of a signature, and only listens. */
function hasSameSignature(member: Member, actual: ResolvedFunction, context: RustContext): boolean {
  let differs = false;
  const report = (): void => {
    differs = true;
  };
  const listening: RustContext = { ...context, report };
  const required = requiredSignatureOf(context.model, member, context.version);
  const pairing = { member, required, actual };
  checkParameters(pairing, listening);
  if (!mayReturnAwaitedFuture(pairing, listening)) {
    checkAsync(pairing, listening);
    checkResult(pairing, listening);
  }
  return !differs && actual.item.parameters.length === member.arguments.length;
}

/** Such a function is in the bindings already, and the UDL must not declare it too. */
function isExported({ item, module }: ResolvedFunction): boolean {
  const block = module.impls.find(impl => impl.item.body.items.includes(item));
  return attributeNamed(block?.item ?? item, 'export') !== undefined;
}

function evidenceForCallable(
  member: Member,
  actual: ResolvedFunction | undefined,
  context: RustContext,
): number | undefined {
  const { rust } = context;
  if (!actual || isExported(actual)) return undefined;
  const { item, module, belongsToTrait } = actual;
  const isReachable =
    member.kind === 'function' || belongsToTrait || isVisible(item.visibility, module, rust.scope);
  if (!isReachable || !hasSameSignature(member, actual, context)) return undefined;

  const sameNames = member.arguments.filter(
    (argument, position) => argument.name?.text === item.parameters[position]?.name,
  );
  const isHelper = !belongsToTrait && item.visibility === 'private';
  const hasOtherArguments = member.arguments.length > 0 && sameNames.length === 0;
  const fit = isHelper || hasOtherArguments ? 0 : WEIGHTS.fits;
  return fit + sameNames.length * WEIGHTS.sameArgumentName;
}

function methodNamed(side: RustSide, gap: MethodGap, name: string): ResolvedFunction | undefined {
  const typeName = nameOf(gap.item.parent) ?? '';
  const [found] = side.findMethod(typeName, name).found;
  // Nobody renames a function to a standard trait's, such as `default`.
  const block = found?.module.impls.find(impl => impl.item.body.items.includes(found.item));
  const trait = block?.item.trait && side.index.shapes.within(block, block.item.trait);
  return trait && trait.kind !== 'item' ? undefined : found;
}

function evidenceForField(gap: FieldGap, name: string, context: RustContext): number | undefined {
  const { rust, model } = context;
  const { owner, holder } = gap;
  const field = holder.fields.find(candidate => candidate.name === name);
  if (!field) return undefined;
  const generics = 'generics' in owner.item ? owner.item.generics : [];
  const substitutions = substitutionsFor(generics, itemShape(owner));
  const actual = rust.index.shapes.of(field.type, { module: owner.module, substitutions });
  const required = rust.resolveNames(shapeOfItem(model, gap.item));
  return certainlyDiffer(required, actual) ? undefined : WEIGHTS.fits;
}

function evidenceForVariant(
  { item, owner }: VariantGap,
  name: string,
  { model }: RustContext,
): number | undefined {
  if (isFlatError(model, item.parent)) return WEIGHTS.fits;
  const fields = owner.item.variants.find(variant => variant.name === name)?.fields ?? [];
  const udlNames = item.arguments.map(nameOf);
  const hasSameFields =
    fields.length === udlNames.length && fields.every(field => udlNames.includes(field.name));
  return hasSameFields ? WEIGHTS.fits + fields.length * WEIGHTS.sameArgumentName : undefined;
}

/** Undefined for an item that the UDL's declaration would not fit. */
function evidenceOfShape(gap: MemberGap, name: string, context: RustContext): number | undefined {
  const { rust } = context;
  switch (gap.kind) {
    case 'function':
      return evidenceForCallable(gap.item, rust.findFunction(name).found[0], context);
    case 'method':
      return evidenceForCallable(gap.item, methodNamed(rust, gap, name), context);
    case 'field':
      return evidenceForField(gap, name, context);
    case 'variant':
      return evidenceForVariant(gap, name, context);
  }
}

/** The two sides are usually written in the same order. */
function evidenceOfPlace(
  gap: MemberGap,
  candidate: Declaration,
  inRust: readonly Declaration[],
): number {
  const inUdl = udlSiblingsOf(gap);
  const udlPosition = inUdl.indexOf(gap.item);
  const rustPosition = inRust.indexOf(candidate);
  const sameNeighbours = [-1, 1].filter(step => {
    const udlNeighbour = inUdl[udlPosition + step];
    return udlNeighbour && nameOf(udlNeighbour) === inRust[rustPosition + step]?.name;
  });
  return sameNeighbours.length * WEIGHTS.sameNeighbour;
}

export function successorsOfMember(gap: MemberGap, context: RustContext): Successor[] {
  const inRust = rustSiblingsOf(context.rust, gap);
  const successors = undeclaredSiblingsOf(context.rust, gap).flatMap(candidate => {
    const { name } = candidate;
    const ofShape = evidenceOfShape(gap, name, context);
    if (ofShape === undefined) return [];
    const ofName = evidenceOfNameAndDocs(gap.item, gap.name, candidate);
    return [{ name, evidence: ofShape + ofName + evidenceOfPlace(gap, candidate, inRust) }];
  });
  return ranked(successors);
}
