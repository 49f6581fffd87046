/** Defaults: which of them UniFFI's reader takes for a type, and how they are written. */
import { utf8Length, type MetadataWriter } from '../../../uniffi/metadata';
import {
  CUSTOM_TYPE_DEFAULTS_SINCE,
  DEFAULT_KIND_CODES,
  DEFAULT_KINDS_SINCE,
  LITERAL_CODES,
  MAX_SHORT_STRING_BYTES,
} from '../../../uniffi/metadata-format';
import type { Version } from '../../../uniffi/versions';
import type { DefaultLiteral, ExportedType } from '../items';

/** `typeName` is such as `u8`. The reader takes a negative `u64` as an `i64`. */
export function isInRange(value: bigint, typeName: string): boolean {
  const [, sign, bits] = /^([iu])(\d+)$/.exec(typeName) ?? [];
  if (bits === undefined) return false;
  const isSigned = sign === 'i' || (typeName === 'u64' && value < 0n);
  const wrap = isSigned ? BigInt.asIntN : BigInt.asUintN;
  return wrap(Number(bits), value) === value;
}

export function defaultFits(
  literal: DefaultLiteral,
  declared: ExportedType,
  version: Version,
): boolean {
  const seesThrough = declared.kind === 'custom' && version >= CUSTOM_TYPE_DEFAULTS_SINCE;
  const type = seesThrough ? declared.builtin : declared;
  if (type.kind === 'unknown') return false;
  const builtinName = type.kind === 'builtin' ? type.name : '';
  switch (literal.kind) {
    case 'string':
      return builtinName === 'string' && utf8Length(literal.content) <= MAX_SHORT_STRING_BYTES;
    case 'integer':
      return isInRange(literal.value, builtinName);
    case 'float':
      return /^f\d/.test(builtinName) && literal.digits.length <= MAX_SHORT_STRING_BYTES;
    case 'none':
      return type.kind === 'optional';
    case 'some':
      return type.kind === 'optional' && defaultFits(literal.inner, type.inner, version);
    case 'type-default':
      return version >= DEFAULT_KINDS_SINCE;
    default:
      // The reader checks neither a boolean nor `[]`.
      return true;
  }
}

export function writeInteger(writer: MetadataWriter, value: bigint): void {
  writer.byte(LITERAL_CODES.integer).shortString(value.toString());
}

export function writeDefault(writer: MetadataWriter, literal: DefaultLiteral): void {
  if (literal.kind === 'type-default') {
    writer.byte(DEFAULT_KIND_CODES.typeDefault);
    return;
  }
  if (writer.version >= DEFAULT_KINDS_SINCE) writer.byte(DEFAULT_KIND_CODES.literal);
  switch (literal.kind) {
    case 'string':
      writer.byte(LITERAL_CODES.string).shortString(literal.content);
      break;
    case 'integer':
      writeInteger(writer, literal.value);
      break;
    case 'float':
      writer.byte(LITERAL_CODES.float).shortString(literal.digits);
      break;
    case 'boolean':
      writer.byte(LITERAL_CODES.boolean).flag(literal.value);
      break;
    case 'none':
      writer.byte(LITERAL_CODES.none);
      break;
    case 'some':
      writeDefault(writer.byte(LITERAL_CODES.some), literal.inner);
      break;
    default:
      // The macros write `[]` as a sequence, whatever the type.
      writer.byte(LITERAL_CODES['empty-sequence']);
  }
}
