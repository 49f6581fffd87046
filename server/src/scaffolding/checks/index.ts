/** Checks a UDL definition against the crate's Rust. */
import type { Check } from '../../udl/checks/check';
import { categoryOf } from '../../udl/model/types';
import { isCallable } from '../../udl/syntax/queries';
import type { Definition, Member } from '../../udl/syntax/tree';
import { isForeignTrait } from '../contract';
import type { RustSide } from '../rust-side';
import { isGap, isInScaffolding } from '../stubs/gaps';
import { asyncMismatch, checkCallable, checkRequiredMethods, wrongReceiver } from './callables';
import type { RustContext } from './context';
import { coverage } from './coverage';
import { checkCustomType, converterInSubmodule, missingConverter } from './custom-types';
import { checkEnum, checkRecord, extraMember } from './members';
import { missingFunction, missingMember, missingType, reportMissing } from './missing';
import { argumentCount, byRefBytes, typeMismatch } from './parameters';
import { throwsMismatch } from './results';
import {
  checkExhaustive,
  checkKind,
  checkRemote,
  checkTraitMark,
  needsNonExhaustive,
  needsRemote,
  needsTraitMark,
  privateItem,
  wrongKind,
} from './types';
import { flatErrorFields, tupleVariant } from './variants';

/** A member with a slip or a foreign idiom in it has a finding already, and what it means is a guess. */
function isSound(member: Member): boolean {
  const hasOddModifier = member.modifiers.some(
    ({ text }) => text !== 'constructor' && text !== 'required',
  );
  return !(
    member.garbled ||
    member.attributes?.garbled ||
    member.throwsClause ||
    member.trailingResult ||
    hasOddModifier
  );
}

function checkMembers(definition: Definition, context: RustContext): void {
  for (const member of definition.members.filter(isSound)) {
    if (isGap(context.rust, member)) reportMissing(member, context);
    else if (isCallable(member)) checkCallable(member, context);
    else
      for (const field of member.arguments)
        if (isGap(context.rust, field)) reportMissing(field, context);
  }
}

function checkType(definition: Definition, context: RustContext): void {
  const { rust, model, version } = context;
  if (!isInScaffolding(model, definition, version)) return;
  if (isGap(rust, definition)) return reportMissing(definition, context);
  if (categoryOf(definition) === 'custom') return checkCustomType(definition, context);
  if (definition.kind === 'typedef') return;
  checkRemote(definition, context);
  const { placed } = rust.type(definition.name!.text);
  if (!placed || !checkKind(definition, placed, context)) return;
  checkMembers(definition, context);
  const { item, module } = placed;
  if (item.opaque || categoryOf(definition) === 'object') return;
  if (item.kind === 'struct') {
    checkRecord(definition, { item, module }, context);
  } else if (item.kind === 'enum') {
    checkExhaustive(definition, placed, context);
    checkEnum(definition, { item, module }, context);
  } else if (item.kind === 'trait') {
    checkTraitMark(definition, { item, module }, context);
    if (isForeignTrait(definition)) checkRequiredMethods(definition, { item, module }, context);
  }
}

export const agreement: Check<RustSide> = {
  rules: [
    missingFunction,
    missingType,
    missingMember,
    extraMember,
    wrongKind,
    privateItem,
    argumentCount,
    typeMismatch,
    throwsMismatch,
    asyncMismatch,
    wrongReceiver,
    tupleVariant,
    flatErrorFields,
    needsRemote,
    needsNonExhaustive,
    needsTraitMark,
    byRefBytes,
    missingConverter,
    converterInSubmodule,
  ],
  definition(definition, context) {
    // Without the call that includes the scaffolding, there is no telling what its names mean.
    if (
      !context.rust?.include ||
      definition.host ||
      definition.loose ||
      definition.attributes?.garbled
    )
      return;
    if (definition.kind === 'namespace') checkMembers(definition, context as RustContext);
    else if (definition.name && context.model.type(definition.name.text) === definition)
      checkType(definition, context as RustContext);
  },
};

export const RUST_CHECKS: readonly Check<RustSide>[] = [agreement, coverage];
