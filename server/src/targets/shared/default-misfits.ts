/** Defaults that the proc-macros let through, though they are no value of their type. */
import {
  isBuiltin,
  isFloat,
  isWrittenIn,
  resolveAs,
  type Api,
  type DefaultValue,
  type Field,
  type ObjectType,
  type Parameter,
  type RecordType,
  type Type,
} from '../../api';
import { shown } from '../../diagnostics/messages';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import type { Language } from '../../uniffi/targets';

export type MisfitKind =
  /** `true` or `[]` for an `Option`, without `Some`. */
  | 'missing-some'
  | 'boolean-for-number'
  | 'list-for-map'
  | 'list-for-set'
  /** Any other `true` or `[]` for a type that has no such value. */
  | 'wrong-literal'
  /** A bare `default` for an enum, a time, or a class that needs arguments. */
  | 'no-default'
  /** A bare `default` for a `Box` of a type that has one. */
  | 'boxed-default';

export interface Misfit {
  readonly kind: MisfitKind;
  /** A whole sentence or two, about no language in particular. */
  readonly message: string;
}

/** Custom types can wrap each other, and in broken source they can do so in a circle. */
const MAX_WRAPPERS = 8;

/** What the bindings declare for a type. Undefined where uniffi.toml says that. */
export function withoutCustomTypes(api: Api, language: Language, type: Type): Type | undefined {
  let current = type;
  for (let depth = 0; depth < MAX_WRAPPERS; depth++) {
    const custom = resolveAs(api, current, ['custom']);
    if (!custom) return current;
    if (api.viewFor(language).isConverted(custom)) return undefined;
    current = custom.type;
  }
  return undefined;
}

const isKnown = (api: Api, type: Type): boolean =>
  type.kind === 'named' ? api.kindOf(type) !== undefined : type.kind !== 'unresolved';

const isNumber = (type: Type): boolean =>
  isFloat(type) || (type.kind === 'builtin' && BUILTIN_TYPES.get(type.name)?.integer !== undefined);

function listMisfitKind(type: Type): MisfitKind | undefined {
  if (type.kind === 'sequence') return undefined;
  if (type.kind === 'map') return 'list-for-map';
  return type.kind === 'set' ? 'list-for-set' : 'wrong-literal';
}

function booleanMisfitKind(type: Type): MisfitKind | undefined {
  if (isBuiltin(type, 'boolean')) return undefined;
  return isNumber(type) ? 'boolean-for-number' : 'wrong-literal';
}

function literalMisfit(
  api: Api,
  language: Language,
  { origin }: Field | Parameter,
  { type, value }: { type: Type; value: DefaultValue },
): Misfit | undefined {
  const inner = type.kind === 'optional' ? withoutCustomTypes(api, language, type.inner) : type;
  if (!inner || inner.kind === 'optional' || !isKnown(api, inner)) return undefined;
  const kind = value.kind === 'boolean' ? booleanMisfitKind(inner) : listMisfitKind(inner);
  if (kind) {
    const typeName = shown(origin.notation.formatType(inner));
    return { kind, message: `UniFFI has no ${shown(value.written)} for ${typeName}.` };
  }
  if (type.kind !== 'optional' || value.someCount) return undefined;
  const message = `The default of an \`Option\` needs \`Some\`: ${shown(`Some(${value.written})`)}.`;
  return { kind: 'missing-some', message };
}

function needsArguments(type: RecordType | ObjectType): boolean {
  if (type.isIncomplete) return false;
  if (type.kind === 'record')
    return type.fields.some(field => field.certainty === 'certain' && !field.default);
  const primary = type.members.find(member => member.kind === 'constructor' && member.isPrimary);
  return !primary || primary.parameters.some(parameter => !parameter.default);
}

function whyNoDefault(api: Api, type: Type): string | undefined {
  if (isBuiltin(type, 'timestamp') || isBuiltin(type, 'duration')) return 'a time has none';
  if (type.kind !== 'named') return undefined;
  const kind = api.kindOf(type);
  const name = shown(type.name);
  if (kind === 'enum' || kind === 'error') return `the enum ${name} has none`;
  if (kind === 'trait' || kind === 'foreign-trait' || kind === 'callback')
    return `the trait ${name} has none`;
  const record = resolveAs(api, type, ['record']);
  if (record && needsArguments(record)) return `not every field of ${name} has one`;
  // An `impl` block that was not read may hold the constructor.
  const isWhole = type.crate === undefined && !api.isIncomplete;
  const object = isWhole ? resolveAs(api, type, ['object']) : undefined;
  return object && needsArguments(object) ? `${name} has no \`new\` without arguments` : undefined;
}

function bareDefaultMisfit(api: Api, type: Type): Misfit | undefined {
  const lead = "A bare `default` is the type's default in the bindings, not Rust's `Default`";
  const reason = whyNoDefault(api, type);
  if (reason) return { kind: 'no-default', message: `${lead}, and ${reason}.` };
  if (!type.isBoxed) return undefined;
  return { kind: 'boxed-default', message: `${lead}, and a \`Box\` has none.` };
}

export function misfitOf(
  api: Api,
  language: Language,
  owner: Field | Parameter,
): Misfit | undefined {
  const value = owner.default;
  if (!value || !isWrittenIn('rust', owner)) return undefined;
  const type = withoutCustomTypes(api, language, owner.type);
  if (!type) return undefined;
  if (value.kind === 'type-default') return bareDefaultMisfit(api, type);
  // UniFFI checks every other literal against its type.
  const isUnchecked = value.kind === 'boolean' || value.kind === 'empty-sequence';
  return isUnchecked ? literalMisfit(api, language, owner, { type, value }) : undefined;
}
