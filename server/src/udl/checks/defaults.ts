/** Default values against their types. */
import { EMPTY_MAP_DEFAULT_SINCE, TYPEDEF_EXTERN_UNTIL } from '../../uniffi/attributes';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import type { Version } from '../../uniffi/versions';
import {
  categoryOf,
  formatType,
  hasVariants,
  outsideTypeOf,
  partsOf,
  resolveType,
  type Type,
} from '../model/types';
import { replace } from '../syntax/edits';
import { after, textOf } from '../syntax/spans';
import type { Argument, Definition, Literal, Member } from '../syntax/tree';
import { needsNewerUniffi, tooNew } from './attributes';
import type { Check, CheckContext, FixDraft } from './check';
import { changeTo, shown, withoutDefault } from './fixes';
import { udlRule, withNamespace } from './udl-rule';

const item = (field: string): string => withNamespace(`dictionary Item {\n  ${field};\n};`);

const invalidDefault = udlRule(
  'invalid-default',
  'A default value does not fit its type.',
  item('f64 price = 1'),
  item('f64 price = 1.0'),
  {
    explanation:
      "Defaults are `true`, `false`, integers, decimals, strings, a variant's name in quotes, `[]` for a sequence, `{}` for a map, and `null` for an optional. Dictionaries, interfaces, custom types, bytes and times have none, and nor have the fields of variants.",
  },
);

/** As UniFFI reads it, which knows `0x` but not `0X`. */
export function integerValue(text: string): bigint | undefined {
  const digits = text.replace(/^-/, '');
  if (!/^(?:0x[\da-fA-F]+|\d+)$/.test(digits) || digits.length > 400) return undefined;
  const size = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return text[0] === '-' ? -size : size;
}

/** Before 0.29 UniFFI does not know what kind another crate's type is. */
export function isEnum(definition: Definition, version: Version): boolean {
  if (categoryOf(definition) !== 'outside') return hasVariants(definition);
  const { kind, crate } = outsideTypeOf(definition);
  return kind === 'enum' && (crate === undefined || version >= TYPEDEF_EXTERN_UNTIL);
}

/** The kind of literal that a type takes, and an example. */
function literalFor(type: Type, version: Version): [Literal['kind'], string] | undefined {
  if (type.kind === 'sequence') return ['sequence', '`[]`'];
  if (type.kind === 'map') return ['map', '`{}`'];
  if (type.kind === 'named')
    return isEnum(type.definition, version) ? ['string', "a variant's name in quotes"] : undefined;
  if (type.kind !== 'builtin') return undefined;
  if (BUILTIN_TYPES.get(type.name)!.integer)
    return ['integer', 'a whole number, such as `10` or `0xff`'];
  if (type.name === 'f32' || type.name === 'f64')
    return ['float', 'a number with a decimal point, such as `1.0`'];
  if (type.name === 'boolean') return ['boolean', '`true` or `false`'];
  return type.name === 'string' ? ['string', 'a string in quotes'] : undefined;
}

/** The same value, spelt as the type wants it. */
function respelt(value: Literal, wanted: Literal['kind'], optional: boolean): string | undefined {
  const { text, kind } = value;
  if (optional && kind === 'invalid' && /^(?:None|nil|NULL|Null|undefined)$/.test(text))
    return 'null';
  if (wanted === 'float' && /^-?(?:0|[1-9]\d*)$/.test(text)) return `${text}.0`;
  if (
    wanted === 'integer' &&
    /^-?(?:0X[\da-fA-F]+|(?:0|[1-9]\d*)(?:\.0*)?|[1-9][\d_]*)$/.test(text)
  )
    return text.replace('X', 'x').replace(/\.0*$|_/g, '');
  if (wanted === 'boolean' && /^(?:true|false)$/i.test(text)) return text.toLowerCase();
  if (wanted === 'string' && kind !== 'null' && kind !== 'sequence' && kind !== 'map')
    return `"${text}"`;
  return wanted === 'map' && kind === 'sequence'
    ? '{}'
    : wanted === 'sequence' && kind === 'map'
      ? '[]'
      : undefined;
}

/** UniFFI only needs it to fit 64 bits; the narrower range is the compilers' matter. */
function integerFault(value: Literal, name: string): string | undefined {
  const number = integerValue(value.text);
  const widest = BUILTIN_TYPES.get(`${name[0]}64`)!.integer!;
  if (number === undefined)
    return `UniFFI cannot read ${shown(value.text)}. A hexadecimal number is \`0x\` and its digits.`;
  const { min, max } = BUILTIN_TYPES.get(name)!.integer!;
  const fits =
    number >= widest.min && number <= widest.max && !(name[0] === 'u' && value.text[0] === '-');
  return fits
    ? undefined
    : `${shown(value.text)} does not fit \`${name}\`, which goes from ${min} to ${max}.`;
}

function checkDefault(
  owner: Member | Argument,
  value: Literal,
  { model, version, project, report }: CheckContext,
): void {
  const declared = resolveType(model, owner.type!);
  if (partsOf(declared).some(part => part.kind === 'unknown')) return;
  const optional = declared.kind === 'optional';
  if (optional && value.kind === 'null') return;
  const type = declared.kind === 'optional' ? declared.inner : declared;
  const [wanted, example] = literalFor(type, version) ?? [];
  const refuse = (message: string, ...fixes: FixDraft[]): void => {
    const right = wanted && respelt(value, wanted, optional);
    const tooOld = right === '{}' && version < EMPTY_MAP_DEFAULT_SINCE;
    const respelling =
      right && right !== textOf(value) && !tooOld
        ? [changeTo(value, right, wanted !== 'string' && value.kind !== 'string')]
        : [];
    report(invalidDefault, value, message, {
      fixes: () => [...fixes, ...respelling, withoutDefault(owner)],
    });
  };
  if (value.kind === 'null') {
    const right = `${textOf(owner.type!)}?`;
    refuse(`Only an optional type, such as ${shown(right)}, can default to \`null\`.`, {
      title: 'Make the type optional',
      edits: [replace(after(owner.type!), '?')],
    });
  } else if (!wanted) {
    refuse(
      `${shown(formatType(type))} cannot have a default${optional ? ' other than `null`' : ', unless it is optional and that is `null`'}.`,
    );
  } else if (value.kind !== wanted) {
    refuse(
      `The default of ${shown(formatType(declared))} is ${example}${optional ? ', or `null`' : ''}.`,
    );
  } else if (wanted === 'float' && /[IN]/.test(value.text)) {
    refuse(`UniFFI does not support \`${value.text}\` as a default.`);
  } else if (wanted === 'map' && version < EMPTY_MAP_DEFAULT_SINCE) {
    report(needsNewerUniffi, value, tooNew('`{}` as a default', EMPTY_MAP_DEFAULT_SINCE, project), {
      fixes: () => [withoutDefault(owner)],
    });
  } else if (wanted === 'integer') {
    const fault = integerFault(value, formatType(type));
    if (fault) refuse(fault);
  }
}

export const defaultCheck: Check = {
  rules: [invalidDefault],
  definition(definition, context) {
    for (const member of definition.members) {
      if (member.garbled) continue;
      if (member.default) checkDefault(member, member.default, context);
      for (const argument of member.arguments) {
        if (!argument.default) continue;
        if (member.kind !== 'variant') checkDefault(argument, argument.default, context);
        else
          context.report(
            invalidDefault,
            argument.default,
            "A variant's field cannot have a default in UDL.",
            { fixes: () => [withoutDefault(argument)] },
          );
      }
    }
  },
};
