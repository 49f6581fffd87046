import {
  isBuiltin,
  isCertain,
  isUsedAsError,
  isWrittenIn,
  resolveAs,
  type Api,
  type ObjectType,
  type Origin,
  type RecordType,
} from '../../api';
import { lowerCamelCase } from '../../base/casing';
import { withTitle, type ApiCheckContext } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { SWIFT_INOUT_BYTES_SINCE } from '../../uniffi/binding-changes';
import { generatedName } from '../naming';
import {
  DEFAULT_VALUE_EXAMPLES,
  DEFAULTS_ARE_COPIED,
  defaultValueCheck,
  type DefaultProblem,
} from '../shared/default-value';
import type { Default } from '../shared/defaults';
import { takesAnyLiteral } from './generator-fails';
import { literalTypeOf } from './literal-type';

const swiftDefaultValue: Rule = {
  code: 'swift-default-value',
  group: 'swift',
  level: 'error',
  evidence: 'compiled',
  summary: 'Swift cannot take a default as UniFFI writes it.',
  explanation:
    `${DEFAULTS_ARE_COPIED} Swift refuses unknown escapes, line breaks, tabs, \`1.\` and \`.5\`. ` +
    'A variant can be a default only if it has no fields, is not `Init`, is not renamed in uniffi.toml, and its ' +
    'enum is no error and is not thrown. A bare `default` for a record or an object becomes ' +
    '`Type()`, so each field, or each argument of a `new` that neither throws nor is async, ' +
    'needs a default too.',
  ...DEFAULT_VALUE_EXAMPLES,
};

/** Up to eight digits, for any code point but a surrogate. */
const CODE_POINT =
  /u\{(?=\w{1,8}\})(?!0*[dD][89a-fA-F]\w\w\})0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}/;

const isControlCharacter = (character: string): boolean => character < ' ' || character === '\x7f';

function controlCharacterProblem(content: string, origin: Origin): DefaultProblem | undefined {
  const replacements = content.split('').flatMap((character, start) => {
    if (!isControlCharacter(character)) return [];
    const text = character === '\t' ? '\\t' : `\\u{${character.charCodeAt(0).toString(16)}}`;
    return { start, end: start + 1, text };
  });
  const [first] = replacements;
  if (!first) return undefined;
  return {
    anchor: origin.default(first),
    message:
      'UniFFI copies this string into Swift as it is, where it cannot hold a tab or another ' +
      `control character. Write \`${first.text}\`.`,
    fixes: () =>
      withTitle(
        'Escape the control characters',
        origin.fixesFor({ kind: 'edit-default', replacements }),
      ),
  };
}

/** The generator spells a default in lowerCamelCase, whatever its variant's name has become. */
function variantProblem(name: string, { type }: Default, api: Api): DefaultProblem | undefined {
  const enumType = resolveAs(api, type, ['enum', 'error']);
  const written = lowerCamelCase(name);
  const variant = enumType?.variants.find(other => lowerCamelCase(other.name) === written);
  if (!enumType || !variant || !isCertain(variant)) return undefined;
  const lead = `In Swift, UniFFI writes this default as ${shown(`.${written}`)}`;
  if (written === 'init') return { message: `${lead}, which Swift reads as an initializer.` };
  if (variant.fields.length > 0) return { message: `${lead}, which needs values for its fields.` };
  if (enumType.variants.some(other => generatedName(api, 'swift', other) === written))
    return undefined;
  const cause = isUsedAsError(api, enumType)
    ? `${shown(enumType.name)} is an error`
    : 'uniffi.toml renames it';
  const actual = shown(`.${generatedName(api, 'swift', variant)}`);
  return { message: `${lead}, but the variant is ${actual}, since ${cause}.` };
}

function whyRecordNeedsArguments({ fields }: RecordType): string | undefined {
  const field = fields.find(other => isCertain(other) && !other.default);
  return field && `its field ${shown(field.name)} has no default`;
}

function whyObjectNeedsArguments(type: ObjectType, api: Api): string | undefined {
  if (type.kind !== 'object') return 'a trait has no constructor';
  const constructor = type.members.find(
    member => member.kind === 'constructor' && member.isPrimary,
  );
  if (!constructor) return type.isIncomplete || api.isIncomplete ? undefined : 'it has no `new`';
  if (!isCertain(constructor)) return undefined;
  if (api.viewFor('swift').isExcluded(constructor)) return 'uniffi.toml excludes its `new`';
  if (constructor.isAsync) return 'its `new` is async';
  if (constructor.throws) return 'its `new` can throw';
  const parameter = constructor.parameters.find(other => !other.default);
  return parameter && `the argument ${shown(parameter.name)} of its \`new\` has no default`;
}

function bareDefaultProblem(entry: Default, api: Api): DefaultProblem | undefined {
  const type = resolveAs(api, literalTypeOf(entry, api), [
    'record',
    'object',
    'trait',
    'foreign-trait',
    'callback',
  ]);
  if (!type) return undefined;
  const reason =
    type.kind === 'record' ? whyRecordNeedsArguments(type) : whyObjectNeedsArguments(type, api);
  if (reason === undefined) return undefined;
  const call = shown(`${generatedName(api, 'swift', type)}()`);
  return { message: `In Swift this default is ${call}, but ${reason}.` };
}

/** The macros take `true` for any type, and a negative number for a `u64`. */
function mismatchProblem(entry: Default, api: Api): DefaultProblem | undefined {
  const { owner, value } = entry;
  if (!isWrittenIn('rust', owner)) return undefined;
  const type = literalTypeOf(entry, api);
  const isStrayBoolean =
    value.kind === 'boolean' && takesAnyLiteral(type) && !isBuiltin(type, 'boolean');
  const isNegativeUnsigned = value.kind === 'integer' && value.value < 0n && isBuiltin(type, 'u64');
  if (!isStrayBoolean && !isNegativeUnsigned) return undefined;
  const typeName = shown(owner.origin.notation.formatType(type));
  return { message: `Swift does not take ${shown(value.written)} as a value of ${typeName}.` };
}

function isInout({ owner }: Default, api: Api): boolean {
  if (owner.kind !== 'parameter' || api.version < SWIFT_INOUT_BYTES_SINCE) return false;
  return owner.passing === 'mutable-reference' && isBuiltin(owner.type, 'bytes');
}

function otherProblem(entry: Default, { api }: ApiCheckContext): DefaultProblem | undefined {
  if (isInout(entry, api))
    return { message: 'In Swift these bytes are `inout`, so they cannot have a default.' };
  const { value, owner } = entry;
  switch (value.kind) {
    case 'string':
      return controlCharacterProblem(value.content, owner.origin);
    case 'variant':
      return variantProblem(value.name, entry, api);
    case 'type-default':
      return bareDefaultProblem(entry, api);
    default:
      return mismatchProblem(entry, api);
  }
}

export const swiftDefaultValueCheck = defaultValueCheck({
  rule: swiftDefaultValue,
  language: 'swift',
  strings: { escape: new RegExp(`\\\\(?:[0tnr'"\\\\]|${CODE_POINT.source})`, 'y') },
  allowsLeadingPoint: false,
  allowsTrailingPoint: false,
  writesCallbackDefaults: false,
  ignoresTupleDefaults: true,
  canWriteUnitVariant: () => true,
  otherProblem,
});
