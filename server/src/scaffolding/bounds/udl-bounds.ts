/** Finds the bounds that a UDL definition puts on its Rust, and reports on the definition. */
import { hasKind } from '../../rust/index/modules';
import type { ItemShape } from '../../rust/index/shapes';
import type { RustItem } from '../../rust/source/items';
import type { CheckContext } from '../../udl/checks/check';
import { CATEGORY_TITLES, categoryOf, hasVariants } from '../../udl/model/categories';
import type { Model } from '../../udl/model/model';
import { containerOf, isSimpleType, partsOf, resolveType } from '../../udl/model/types';
import {
  attributeOf,
  hasAttribute,
  headOf,
  isCallable,
  nameOf,
  typesIn,
} from '../../udl/syntax/queries';
import type { Definition, Item, Member, Span, TypeNode } from '../../udl/syntax/tree';
import { VALUE_TYPE_TRAITS_SINCE } from '../../uniffi/attribute-changes';
import { EXPORTED_TRAITS } from '../../uniffi/attributes';
import { isAvailable } from '../../uniffi/versions';
import { hasIncludedScaffolding, type RustContext } from '../checks/context';
import { hasFittingKind } from '../checks/kinds';
import { shapeOfItem } from '../contract';
import { rustTypeOf } from '../counterparts';
import {
  hasName,
  hasSureMeaning,
  isAsyncTrait,
  isFirstOfItsName,
  isFlatError,
  isForeignTrait,
  isUsedAsError,
  type NamedDefinition,
} from '../definitions';
import type { RustSide } from '../rust-side';
import { dropFaults } from './drop';
import type { BoundsScope, Fault } from './fault';
import {
  callbackErrorFaults,
  flatErrorFaults,
  missingTraitFaults,
  thrownTypeFaults,
  TRAIT_FOR_EXPORT,
} from './missing-traits';
import { isDataType, type DataType } from './obstacles';
import { asyncValueFaults, sharedObjectFaults, sharedTraitFaults } from './threads';
import { traitObjectFaults, type TraitUse } from './trait-objects';
import { typeParameterFaults } from './type-parameters';

function report(faults: readonly Fault[], span: Span, context: RustContext): void {
  for (const { rule, message, related, fixes } of faults) {
    const notes = related.map(({ message: note, ...at }) => ({ at, message: note }));
    context.report(rule, span, message, { related: notes, fixes });
  }
}

export function isInterfaceOfUdl(item: RustItem, model: Model, rust: RustSide): boolean {
  const definition = model.type(item.name);
  if (!definition || rustTypeOf(rust, definition)?.item !== item) return false;
  return ['object', 'trait', 'foreign-trait'].includes(categoryOf(definition));
}

const scopeOf = ({ model, project, rust }: RustContext): BoundsScope => ({
  index: rust.index,
  project,
  conditions: [...rust.include.item.conditions, ...rust.include.module.conditions],
  isShared: item => isInterfaceOfUdl(item, model, rust),
});

/** Only foreign code implements a callback interface, so Rust never throws its errors. */
export const isCalledByForeignCode = (thrower: Member): boolean =>
  thrower.parent.kind !== 'callback';

function errorFaults(
  definition: Definition,
  type: ItemShape & DataType,
  context: RustContext,
): Fault[] {
  const { model } = context;
  if (!isUsedAsError(model, definition)) return [];
  const scope = scopeOf(context);
  const throwers = model.throwersOf(definition);
  const thrower = throwers.find(isCalledByForeignCode);
  const faults = thrower ? thrownTypeFaults(type, nameOf(thrower) ?? '', scope) : [];
  if (faults.length === 0 && hasVariants(definition) && isFlatError(model, definition)) {
    faults.push(...flatErrorFaults(type, scope));
  }
  if (!throwers.every(isCalledByForeignCode)) faults.push(...callbackErrorFaults(type, scope));
  return faults;
}

/** On a flat `enum`, an error and a trait, UniFFI takes `[Traits]` and writes nothing for it. */
function exportsItsTraits(definition: Definition, { model, version }: RustContext): boolean {
  const category = categoryOf(definition);
  if (category === 'object') return true;
  if (version < VALUE_TYPE_TRAITS_SINCE) return false;
  if (category === 'record') return true;
  const isEnumWithFields = category === 'enum' && definition.kind === 'interface';
  return isEnumWithFields && !isUsedAsError(model, definition);
}

function checkExportedTraits(definition: Definition, type: DataType, context: RustContext): void {
  const { index } = context.rust;
  const names = attributeOf(definition, 'Traits')?.values ?? [];
  if (names.length === 0 || !exportsItsTraits(definition, context)) return;
  // Another crate's type cannot have `[Traits]` at all, which has a rule of its own.
  if (type.module.crate !== index.crate) return;
  const isEnum = hasVariants(definition);
  for (const name of names) {
    const trait = TRAIT_FOR_EXPORT.get(name.text);
    const facts = EXPORTED_TRAITS.get(name.text);
    if (!trait || !facts || !isAvailable(facts, context.version)) continue;
    // UniFFI's template exports an enum's `Display` when its `Debug` is asked for, and only then.
    if (isEnum && trait === 'Display') continue;
    const bringsDisplay = isEnum && trait === 'Debug';
    const because = bringsDisplay
      ? "UniFFI exports an enum's `Debug` and `Display` together"
      : '`[Traits]` exports it';
    const traits = bringsDisplay ? (['Debug', 'Display'] as const) : [trait];
    report(missingTraitFaults(index, { type, traits, because }), name, context);
  }
}

function checkMapKey(key: TypeNode, context: RustContext): void {
  const { model, rust } = context;
  for (const part of partsOf(resolveType(model, key))) {
    const type = part.kind === 'named' ? rustTypeOf(rust, part.definition) : undefined;
    if (!type || !isDataType(type)) continue;
    const because = isSimpleType(key) ? "it is a map's key" : "it is in a map's key";
    report(missingTraitFaults(rust.index, { type, traits: ['Eq', 'Hash'], because }), key, context);
  }
}

function checkMapKeys({ type }: Item, context: RustContext): void {
  if (!type?.parameters) return;
  for (const node of typesIn(type)) {
    const container = containerOf(node);
    if (container?.kind === 'map') checkMapKey(container.key, context);
  }
}

function checkAsyncValues(member: Member, context: RustContext): void {
  // The scaffolding of a callback interface ignores `[Async]`.
  if (member.parent.kind === 'callback') return;
  if (!isCallable(member) || member.hasSyntaxError || !hasAttribute(member, 'Async')) return;
  for (const item of [member, ...member.arguments]) {
    if (!item.type) continue;
    const shape = context.rust.resolveNames(shapeOfItem(context.model, item));
    report(asyncValueFaults(shape, scopeOf(context)), item.type, context);
  }
}

function traitUseOf(definition: Definition): TraitUse {
  const members = new Map(definition.members.map(member => [nameOf(member), member]));
  const isAsync = isAsyncTrait(definition);
  return {
    isAsync,
    isForeign: isForeignTrait(definition),
    isExported: ({ name }) => members.has(name),
    hasOwnFinding({ name, receiver, asyncKeyword }) {
      const member = members.get(name);
      if (!member) return false;
      const isAsyncInUdl = isAsync && hasAttribute(member, 'Async');
      return !receiver || (asyncKeyword !== undefined && !isAsyncInUdl);
    },
  };
}

function movesItsFields(definition: Definition, model: Model): boolean {
  if (hasVariants(definition)) return !isFlatError(model, definition);
  return categoryOf(definition) === 'record';
}

function typeFaults(definition: Definition, type: ItemShape, context: RustContext): Fault[] {
  const scope = scopeOf(context);
  const category = categoryOf(definition);
  if (hasKind(type, 'trait')) {
    const shared = category === 'callback' ? [] : sharedTraitFaults(type, scope);
    return [...shared, ...traitObjectFaults(type, traitUseOf(definition), scope)];
  }
  if (!isDataType(type)) return [];
  const isMoved = movesItsFields(definition, context.model);
  return [
    ...(category === 'object' ? sharedObjectFaults(type, scope) : []),
    ...errorFaults(definition, type, context),
    ...(isMoved ? dropFaults(scope.index, type, CATEGORY_TITLES[category]) : []),
  ];
}

function checkType(definition: NamedDefinition, context: RustContext): void {
  const { shape: type, declarations } = context.rust.findType(definition.name.text);
  if (type.kind !== 'item' || type.item.isOpaque) return;
  const head = headOf(definition);
  if (definition.kind === 'typedef') {
    if (isDataType(type)) report(errorFaults(definition, type, context), head, context);
    return;
  }
  if (!hasFittingKind(definition, type.item)) return;
  // The name may be that of an alias, which fills the parameters in.
  const named = declarations[0]?.item ?? type.item;
  const parameters = typeParameterFaults(context.rust.index, named);
  if (parameters.length > 0) return report(parameters, head, context);
  report(typeFaults(definition, type, context), head, context);
  if (isDataType(type)) checkExportedTraits(definition, type, context);
}

export function checkUdlBounds(definition: Definition, context: CheckContext<RustSide>): void {
  if (!hasIncludedScaffolding(context) || !hasSureMeaning(definition)) return;
  checkMapKeys(definition, context);
  const isType = definition.kind !== 'namespace' && hasName(definition);
  if (isType && isFirstOfItsName(context.model, definition)) checkType(definition, context);
}

export function checkMemberBounds(member: Member, context: CheckContext<RustSide>): void {
  if (!hasIncludedScaffolding(context) || !hasSureMeaning(member.parent)) return;
  for (const item of [member, ...member.arguments]) checkMapKeys(item, context);
  checkAsyncValues(member, context);
}
