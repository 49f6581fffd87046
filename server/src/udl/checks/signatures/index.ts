/** Members that our parser reads and UniFFI's does not, mostly in the style of another language. */
import { hasVariants } from '../../model/categories';
import { headOf } from '../../syntax/queries';
import type { Member } from '../../syntax/tree';
import type { Check, CheckContext } from '../check';
import { wrongMember } from '../syntax-rules';
import { checkThrowsClause, checkTrailingResult, throwsClause, trailingResult } from './clauses';
import {
  checkMissingName,
  isUnmarkedEnum,
  missingEnumAttribute,
  missingName,
  reportUnmarkedEnum,
} from './missing-name';
import { checkModifier } from './modifiers';
import { staticMethod } from './static-method';

/** Why a member's definition cannot hold its kind, if so. */
function whyMisplaced({ kind, parent }: Member): string | undefined {
  if (kind !== 'variant' && hasVariants(parent)) {
    return `An enum or error holds only variants, as in \`Circle(f64 radius);\`, not ${kind}s.`;
  }
  if (kind !== 'constructor') return undefined;
  if (parent.kind === 'namespace') return 'A constructor belongs in an `interface`.';
  if (parent.kind !== 'callback') return undefined;
  return 'A callback interface has no constructors: foreign code makes its objects.';
}

function checkMember(member: Member, context: CheckContext): void {
  const message = whyMisplaced(member);
  if (message !== undefined) return context.report(wrongMember, headOf(member), message);
  for (const word of member.modifiers) checkModifier(member, word, context);
  checkTrailingResult(member, context);
  checkThrowsClause(member, context);
  checkMissingName(member, context);
}

export const signatureCheck: Check = {
  rules: [trailingResult, throwsClause, staticMethod, missingName, missingEnumAttribute],
  definition(definition, context) {
    // That is one mistake, and not one for each variant.
    if (isUnmarkedEnum(definition)) return reportUnmarkedEnum(definition, context);
    for (const member of definition.members) {
      if (!member.hasSyntaxError) checkMember(member, context);
    }
  },
};
