/** Compares the variants of an enum or an error with those in Rust. */
import { onlyMatch } from '../../rust/index/lookup';
import type { InModule, Module } from '../../rust/index/modules';
import type { RustEnum, RustField, RustVariant } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { commaBeforeNewVariant } from '../../udl/model/enum-edits';
import { appendMember } from '../../udl/model/layout';
import { replace } from '../../udl/syntax/edits';
import { hasAttribute } from '../../udl/syntax/queries';
import { after } from '../../udl/syntax/spans';
import type { Definition, Member } from '../../udl/syntax/tree';
import { rustVariantOf } from '../counterparts';
import { isFlatError } from '../definitions';
import type { RustContext } from './context';
import { addToUdlFix, checkExtraMembers } from './extra-members';
import { checkField } from './fields';
import { addAttributeFix, udlTextFor } from './fixes';
import { checkFlatErrorVariant, checkTupleVariant, enumToInterfaceFixes } from './variants';

function extraFieldFixes(
  variant: Member,
  extra: RustField,
  module: Module,
  context: RustContext,
): FixDraft[] {
  if (variant.parent.kind === 'enum') return enumToInterfaceFixes(variant.parent, module, context);
  const text = udlTextFor(context).field(extra, module);
  const { parentheses } = variant;
  if (text === undefined || !parentheses) return [];
  const lastField = variant.arguments.at(-1);
  const opening = { ...parentheses, end: parentheses.start + 1 };
  const edit = lastField ? replace(after(lastField), `, ${text}`) : replace(after(opening), text);
  return [addToUdlFix(extra, [edit])];
}

function checkVariantFields(
  variant: Member,
  rustVariant: RustVariant,
  owner: InModule<RustEnum>,
  context: RustContext,
): void {
  const { module } = owner;
  if (rustVariant.style === 'tuple') {
    return checkTupleVariant(variant, { item: rustVariant, module }, context);
  }
  for (const field of variant.arguments) checkField(field, owner, context);
  const inUdl = variant.arguments;
  const inRust = rustVariant.fields;
  const fixesFor = (extra: RustField): FixDraft[] =>
    extraFieldFixes(variant, extra, module, context);
  checkExtraMembers({ owner: variant, noun: 'field', inUdl, inRust, fixesFor }, context);
}

function checkVariants(
  definition: Definition,
  owner: InModule<RustEnum>,
  context: RustContext,
): void {
  // Asked only when needed, since the findings then depend on what throws the enum.
  let isFlat: boolean | undefined;
  for (const variant of definition.members) {
    if (variant.hasSyntaxError) continue;
    const item = onlyMatch(rustVariantOf(context.rust, variant));
    if (!item || (item.style === 'unit' && variant.arguments.length === 0)) continue;
    isFlat ??= isFlatError(context.model, definition);
    if (isFlat) checkFlatErrorVariant(variant, { item, module: owner.module }, context);
    else checkVariantFields(variant, item, owner, context);
  }
}

function extraVariantFixes(
  definition: Definition,
  { item: extra, module }: InModule<RustVariant>,
  context: RustContext,
): FixDraft[] {
  const { rust, model } = context;
  const udlText = udlTextFor(context);
  if (definition.kind !== 'enum') {
    const text = udlText.variantWithFields(extra, module);
    return text === undefined ? [] : [addToUdlFix(extra, [appendMember(model, definition, text)])];
  }
  const fixes: FixDraft[] = [];
  const isNameEnough = extra.fields.length === 0 || isFlatError(model, definition);
  const text = isNameEnough ? udlText.quotedVariant(extra) : undefined;
  if (text !== undefined) {
    const edits = [...commaBeforeNewVariant(definition), appendMember(model, definition, text)];
    fixes.push(addToUdlFix(extra, edits));
  }
  if (module.crate !== rust.index.crate) fixes.push(addAttributeFix(definition, 'NonExhaustive'));
  return fixes;
}

/** A match may leave out a variant that can hold no value. */
const isInhabited = ({ fields }: RustVariant): boolean =>
  !fields.some(({ type }) => /(?:^!|Infallible)$/.test(type.text));

export function checkEnum(
  definition: Definition,
  owner: InModule<RustEnum>,
  context: RustContext,
): void {
  checkVariants(definition, owner, context);
  if (definition.broken || hasAttribute(definition, 'NonExhaustive')) return;
  const inUdl = definition.members;
  const inRust = owner.item.variants.filter(isInhabited);
  const fixesFor = (item: RustVariant): FixDraft[] =>
    extraVariantFixes(definition, { item, module: owner.module }, context);
  checkExtraMembers({ owner: definition, noun: 'variant', inUdl, inRust, fixesFor }, context);
}
