/** Which literal a type takes as its default, and how to write another as that one. */
import { shown } from '../../../diagnostics/messages';
import { BUILTIN_TYPES } from '../../../uniffi/builtin-types';
import type { Version } from '../../../uniffi/versions';
import { isKnownAsEnum } from '../../model/categories';
import { integerValue } from '../../model/literals';
import type { Type } from '../../model/types';
import type { Literal } from '../../syntax/tree';

export interface ExpectedLiteral {
  readonly kind: Literal['kind'];
  /** Completes "The default of `T` is …". */
  readonly description: string;
}

const FOREIGN_NULL = /^(?:None|nil|NULL|Null|undefined)$/;
const DECIMAL_INTEGER = /^-?(?:0|[1-9]\d*)$/;
/** `0XFF`, `1.0` and `1_000`. */
const INTEGER_IN_OTHER_SPELLING = /^-?(?:0X[\da-fA-F]+|(?:0|[1-9]\d*)(?:\.0*)?|[1-9][\d_]*)$/;
const BOOLEAN_IN_ANY_CASE = /^(?:true|false)$/i;

function literalForBuiltin(name: string): ExpectedLiteral | undefined {
  if (BUILTIN_TYPES.get(name)?.integer) {
    return { kind: 'integer', description: 'a whole number, such as `10` or `0xff`' };
  }
  switch (name) {
    case 'f32':
    case 'f64':
      return { kind: 'float', description: 'a number with a decimal point, such as `1.0`' };
    case 'boolean':
      return { kind: 'boolean', description: '`true` or `false`' };
    case 'string':
      return { kind: 'string', description: 'a string in quotes' };
    default:
      return undefined;
  }
}

/** Undefined for a type that has no literal. `null` is left out of account. */
export function literalFor(type: Type, version: Version): ExpectedLiteral | undefined {
  switch (type.kind) {
    case 'builtin':
      return literalForBuiltin(type.name);
    case 'sequence':
      return { kind: 'sequence', description: '`[]`' };
    case 'map':
      return { kind: 'map', description: '`{}`' };
    case 'named':
      if (!isKnownAsEnum(type.definition, version)) return undefined;
      return { kind: 'string', description: "a variant's name in quotes" };
    default:
      return undefined;
  }
}

export const isForeignNull = ({ kind, text }: Literal): boolean =>
  kind === 'invalid' && FOREIGN_NULL.test(text);

/** `Infinity`, `-Infinity` or `NaN`, which WebIDL counts as floats. */
export const isNonFinite = ({ kind, text }: Literal): boolean =>
  kind === 'float' && /[IN]/.test(text);

/** The same value as a literal of another kind, if it can be one. */
export function convertLiteral({ kind, text }: Literal, to: Literal['kind']): string | undefined {
  switch (to) {
    case 'float':
      return DECIMAL_INTEGER.test(text) ? `${text}.0` : undefined;
    case 'integer':
      if (!INTEGER_IN_OTHER_SPELLING.test(text)) return undefined;
      return text.replace('X', 'x').replace(/\.0*$|_/g, '');
    case 'boolean':
      return BOOLEAN_IN_ANY_CASE.test(text) ? text.toLowerCase() : undefined;
    case 'string':
      return kind === 'null' || kind === 'sequence' || kind === 'map' ? undefined : `"${text}"`;
    case 'map':
      return kind === 'sequence' ? '{}' : undefined;
    case 'sequence':
      return kind === 'map' ? '[]' : undefined;
    default:
      return undefined;
  }
}

/** UniFFI needs an integer only to fit 64 bits. `default-out-of-range` covers narrower types. */
export function whyIntegerIsRefused({ text }: Literal, typeName: string): string | undefined {
  const value = integerValue(text);
  if (value === undefined) {
    return `UniFFI cannot read ${shown(text)}. A hexadecimal number is \`0x\` and its digits.`;
  }
  const isUnsigned = typeName.startsWith('u');
  // The sign is refused even in `-0`.
  const fits = isUnsigned
    ? !text.startsWith('-') && BigInt.asUintN(64, value) === value
    : BigInt.asIntN(64, value) === value;
  const range = BUILTIN_TYPES.get(typeName)?.integer;
  if (fits || !range) return undefined;
  const { min, max } = range;
  return `${shown(text)} does not fit \`${typeName}\`, which goes from ${min} to ${max}.`;
}
