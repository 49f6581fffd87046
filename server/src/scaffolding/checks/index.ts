/** Checks a UDL definition against the crate's Rust. */
import { hasKind, type InModule } from '../../rust/index/modules';
import type { Check } from '../../udl/checks/check';
import { categoryOf } from '../../udl/model/categories';
import { isCallable } from '../../udl/syntax/queries';
import type { Definition, Member } from '../../udl/syntax/tree';
import { boundsCheck } from '../bounds';
import { rustTypeOf } from '../counterparts';
import {
  hasName,
  hasSureMeaning,
  isFirstOfItsName,
  isInScaffolding,
  type NamedDefinition,
} from '../definitions';
import { findFieldGaps, findGap } from '../gaps';
import type { RustSide } from '../rust-side';
import { argumentCount } from './argument-count';
import { asyncMismatch } from './async';
import { checkCallable } from './callables';
import { hasIncludedScaffolding, type RustContext } from './context';
import { coverage } from './coverage';
import { checkCustomType, converterInSubmodule, missingConverter } from './custom-types';
import { checkEnum } from './enums';
import { extraMember } from './extra-members';
import { checkRecord } from './fields';
import { hasFittingKind, reportWrongKind, wrongKind } from './kinds';
import { missingFunction, missingMember, missingType, reportGap } from './missing';
import { byRefBytes } from './parameters';
import { wrongReceiver } from './receivers';
import { checkNonExhaustive, checkRemote, needsNonExhaustive, needsRemote } from './remote-types';
import { throwsMismatch } from './results';
import { checkTrait, missingTraitAttribute } from './traits';
import { typeMismatch } from './type-mismatch';
import { flatErrorFields, tupleVariant } from './variants';
import { privateItem } from './visibility';

/** A member with a syntax error or another language's idiom has a finding, and no sure meaning. */
function isWellFormed(member: Member): boolean {
  if (member.hasSyntaxError || member.attributes?.hasSyntaxError) return false;
  if (member.throwsClause || member.trailingResult) return false;
  return member.modifiers.every(({ text }) => text === 'constructor' || text === 'required');
}

function checkMember(member: Member, context: RustContext): void {
  const gap = findGap(context.rust, member);
  if (gap) {
    reportGap(gap, context);
  } else if (isCallable(member)) {
    checkCallable(member, context);
  } else {
    for (const fieldGap of findFieldGaps(context.rust, member)) reportGap(fieldGap, context);
  }
}

const needsRust = (definition: NamedDefinition, { model, version }: RustContext): boolean =>
  isFirstOfItsName(model, definition) && isInScaffolding(model, definition, version);

/** Where the type itself is missing or of the wrong kind, that is the one finding. */
function hasMembersToCompare(definition: Definition, context: RustContext): boolean {
  if (definition.kind === 'namespace') return true;
  if (!hasName(definition) || !needsRust(definition, context)) return false;
  if (findGap(context.rust, definition)) return false;
  const type = rustTypeOf(context.rust, definition);
  return type !== undefined && hasFittingKind(definition, type.item);
}

/** The checks that need to know all that the Rust type holds. */
function checkWholeType(definition: Definition, type: InModule, context: RustContext): void {
  if (hasKind(type, 'struct')) {
    checkRecord(definition, type, context);
  } else if (hasKind(type, 'enum')) {
    checkNonExhaustive(definition, type, context);
    checkEnum(definition, type, context);
  } else if (hasKind(type, 'trait')) {
    checkTrait(definition, type, context);
  }
}

function checkType(definition: NamedDefinition, context: RustContext): void {
  const { rust } = context;
  if (!needsRust(definition, context)) return;
  const gap = findGap(rust, definition);
  if (gap) return reportGap(gap, context);
  const category = categoryOf(definition);
  if (category === 'custom') return checkCustomType(definition, context);
  if (category === 'outside') return;

  checkRemote(definition, context);
  const type = rustTypeOf(rust, definition);
  if (!type) return;
  if (!hasFittingKind(definition, type.item)) {
    if (!type.item.isOpaque) reportWrongKind(definition, type.item, context);
    return;
  }
  if (!type.item.isOpaque && category !== 'object') checkWholeType(definition, type, context);
}

/** Reports where the UDL and the Rust differ. */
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
    missingTraitAttribute,
    byRefBytes,
    missingConverter,
    converterInSubmodule,
  ],
  definition(definition, context) {
    if (!hasIncludedScaffolding(context) || !hasSureMeaning(definition)) return;
    if (definition.kind !== 'namespace' && hasName(definition)) checkType(definition, context);
  },
  member(member, context) {
    if (!hasIncludedScaffolding(context) || !hasSureMeaning(member.parent)) return;
    if (isWellFormed(member) && hasMembersToCompare(member.parent, context))
      checkMember(member, context);
  },
};

export const RUST_CHECKS: readonly Check<RustSide>[] = [agreement, boundsCheck, coverage];
