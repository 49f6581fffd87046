/** Checks every type expression: its shape, and that each name in it is declared. */
import { nearest } from '../../../base/spelling';
import { BUILTIN_TYPES, NO_RESULT_WORDS } from '../../../uniffi/builtin-types';
import { WEBIDL_TYPES } from '../../foreign-words';
import {
  isCompoundName,
  isDomStringKey,
  isEscaped,
  isResultOf,
  resolveWithoutOptional,
  returnsNothing,
} from '../../model/types';
import { usedType } from '../../syntax/queries';
import type { Item, Member, TypeNode } from '../../syntax/tree';
import type { Check, CheckContext } from '../check';
import { foreignType, reportArrayType, reportForeignType, translateType } from './foreign-types';
import {
  checkGeneric,
  GENERIC_FORMS,
  invalidType,
  reportMissingParameters,
  reportVoidAsType,
  reportWebIdlType,
} from './invalid-type';
import { isKeywordAsResult, reportKeywordAsResult } from './keyword-as-result';
import { checkVariantField, objectInVariant } from './object-in-variant';
import { reportUnknownType, unknownType } from './unknown-type';

const SIMPLE_BUILTIN_NAMES = [...BUILTIN_TYPES.keys()].filter(name => !GENERIC_FORMS.has(name));

function isWebIdlType(node: TypeNode): boolean {
  const name = node.name.text;
  return isCompoundName(name) || (WEBIDL_TYPES.has(name) && !isEscaped(node));
}

/** Picks the likeliest explanation for a name that is no type's. */
function reportUndeclaredName(node: TypeNode, user: Item, context: CheckContext): void {
  const { name } = node;
  if (GENERIC_FORMS.has(name.text)) return reportMissingParameters(name, context);
  if (NO_RESULT_WORDS.has(name.text)) return reportVoidAsType(node, context);
  if (isKeywordAsResult(node, user)) return reportKeywordAsResult(node, user, context);
  const translation = translateType(node, user);
  if (translation) return reportForeignType(node, translation, context);
  const candidates = [...nearest(name.text, context.model.typeNames), ...SIMPLE_BUILTIN_NAMES];
  if (isResultOf(node, user)) candidates.push('void');
  reportUnknownType({ name, user }, candidates, context);
}

function checkSimpleType(node: TypeNode, user: Item, context: CheckContext): void {
  if (isWebIdlType(node)) return reportWebIdlType(node, user, context);
  const type = resolveWithoutOptional(context.model, node);
  if (type.kind === 'unknown') reportUndeclaredName(node, user, context);
}

/** A word that is no type, and yet right as this parameter. */
function isAllowedOnlyHere(outer: TypeNode, parameter: TypeNode): boolean {
  const outerName = outer.name.text;
  // The `void` of `Result<void, E>` is a valid result once the foreign type is fixed.
  if (!GENERIC_FORMS.has(outerName)) return NO_RESULT_WORDS.has(parameter.name.text);
  const isMapKey = outerName === 'record' && outer.parameters?.[0] === parameter;
  return isMapKey && isDomStringKey(parameter);
}

function checkType(node: TypeNode, user: Item, context: CheckContext): void {
  if (node.arraySuffix) reportArrayType(node, node.arraySuffix, context);
  else if (node.parameters) checkGeneric(node, user, context);
  else checkSimpleType(node, user, context);
  if (!node.parameters) return;
  for (const parameter of node.parameters) {
    if (!isAllowedOnlyHere(node, parameter)) checkType(parameter, user, context);
  }
}

function checkMember(member: Member, context: CheckContext): void {
  // Without a name, the word may be the name and not the type.
  if (member.type && member.name && !returnsNothing(member)) {
    checkType(member.type, member, context);
  }
  for (const argument of member.arguments) {
    if (!argument.type) continue;
    checkType(argument.type, argument, context);
    if (member.kind === 'variant') checkVariantField(argument.type, context);
  }
}

export const typeCheck: Check = {
  rules: [unknownType, foreignType, invalidType, objectInVariant],
  definition(definition, context) {
    const customType = usedType(definition);
    if (customType) checkType(customType, definition, context);
  },
  member(member, context) {
    if (!member.hasSyntaxError) checkMember(member, context);
  },
};
