/** Checks each default value against its type. */
import { withNamespace } from '../../../diagnostics/examples';
import { shown } from '../../../diagnostics/messages';
import type { Rule } from '../../../diagnostics/rule';
import { EMPTY_MAP_DEFAULT_SINCE } from '../../../uniffi/udl-changes';
import type { Version } from '../../../uniffi/versions';
import { formatType, partsOf, resolveWithoutOptional, type Type } from '../../model/types';
import { replace } from '../../syntax/edits';
import { after, textOf } from '../../syntax/spans';
import type { Argument, Literal, Member, TypeNode } from '../../syntax/tree';
import type { Check, CheckContext, FixDraft } from '../check';
import { changeTo, withoutDefault } from '../fixes';
import { reportTooNew } from '../needs-newer-uniffi';
import {
  convertLiteral,
  isForeignNull,
  isNonFinite,
  literalFor,
  whyIntegerIsRefused,
  type ExpectedLiteral,
} from './literals';

const withField = (field: string): string => withNamespace(`dictionary Item {\n  ${field};\n};`);

const invalidDefault: Rule = {
  code: 'invalid-default',
  group: 'udl',
  level: 'error',
  summary: 'A default value does not fit its type.',
  explanation:
    "Defaults are `true`, `false`, integers, decimals, strings, a variant's name in quotes, `[]` " +
    'for a sequence, `{}` for a map, and `null` for an optional. Dictionaries, interfaces, ' +
    'custom types, bytes and times have none, and nor have the fields of variants.',
  wrong: withField('f64 price = 1'),
  right: withField('f64 price = 1.0'),
};

/** A default other than `null`, with what its type asks for. */
interface TypedDefault {
  readonly value: Literal;
  /** Without its `?`. */
  readonly type: Type;
  readonly isOptional: boolean;
  readonly expected: ExpectedLiteral | undefined;
}

function whyRefused({ value, type, isOptional, expected }: TypedDefault): string | undefined {
  const typeName = formatType(type);
  if (!expected) {
    const exception = isOptional
      ? ' other than `null`'
      : ', unless it is optional and that is `null`';
    return `${shown(typeName)} cannot have a default${exception}.`;
  }
  if (value.kind !== expected.kind) {
    const declared = isOptional ? `${typeName}?` : typeName;
    const orNull = isOptional ? ', or `null`' : '';
    return `The default of ${shown(declared)} is ${expected.description}${orNull}.`;
  }
  if (isNonFinite(value)) return `UniFFI does not support \`${value.text}\` as a default.`;
  return value.kind === 'integer' ? whyIntegerIsRefused(value, typeName) : undefined;
}

/** Writes the same value in the way that the type asks for. */
function conversionFixes(
  { value, isOptional, expected }: TypedDefault,
  version: Version,
): FixDraft[] {
  if (!expected) return [];
  const converted =
    isOptional && isForeignNull(value) ? 'null' : convertLiteral(value, expected.kind);
  if (converted === undefined || converted === textOf(value)) return [];
  if (converted === '{}' && version < EMPTY_MAP_DEFAULT_SINCE) return [];
  // Where a string is involved, the type may be what is wrong.
  const safe = expected.kind !== 'string' && value.kind !== 'string';
  return [changeTo(value, converted, { safe })];
}

function reportNullDefault(
  owner: Member | Argument,
  type: TypeNode,
  value: Literal,
  { report }: CheckContext,
): void {
  const example = shown(`${textOf(type)}?`);
  const makeOptional = { title: 'Make the type optional', edits: [replace(after(type), '?')] };
  const message = `Only an optional type, such as ${example}, can default to \`null\`.`;
  report(invalidDefault, value, message, { fixes: () => [makeOptional, withoutDefault(owner)] });
}

function checkDefault(owner: Member | Argument, context: CheckContext): void {
  const { model, version, report } = context;
  const { type: typeNode, default: value } = owner;
  if (!typeNode || !value) return;
  const type = resolveWithoutOptional(model, typeNode);
  if (partsOf(type).some(part => part.kind === 'unknown')) return;
  if (value.kind === 'null') {
    if (!typeNode.optional) reportNullDefault(owner, typeNode, value, context);
    return;
  }
  const typed = { value, type, isOptional: typeNode.optional, expected: literalFor(type, version) };
  const message = whyRefused(typed);
  if (message !== undefined) {
    report(invalidDefault, value, message, {
      fixes: () => [...conversionFixes(typed, version), withoutDefault(owner)],
    });
  } else if (value.kind === 'map' && version < EMPTY_MAP_DEFAULT_SINCE) {
    const use = {
      span: value,
      feature: '`{}` as a default',
      since: EMPTY_MAP_DEFAULT_SINCE,
      fixes: () => [withoutDefault(owner)],
    };
    reportTooNew(use, context);
  }
}

function checkVariantField(field: Argument, { report }: CheckContext): void {
  if (!field.default) return;
  report(invalidDefault, field.default, "A variant's field cannot have a default in UDL.", {
    fixes: () => [withoutDefault(field)],
  });
}

export const defaultCheck: Check = {
  rules: [invalidDefault],
  member(member, context) {
    if (member.hasSyntaxError) return;
    checkDefault(member, context);
    for (const argument of member.arguments) {
      if (member.kind === 'variant') checkVariantField(argument, context);
      else checkDefault(argument, context);
    }
  },
};
