import { resolveAs, type EnumType, type Origin } from '../../api';
import { lowerCamelCase, shoutySnakeCase } from '../../base/casing';
import { nearest } from '../../base/spelling';
import {
  withTitle,
  type ApiCheck,
  type ApiCheckContext,
  type ApiFix,
} from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown, spellingHint } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import type { Language } from '../../uniffi/targets';
import { defaultsIn, isWrittenInSwift, variantsByName, type Default } from './defaults';
import { severityIfBuilt } from './severity';

const example = (variant: string): string =>
  withNamespace(
    `dictionary Item {\n  Size size = "${variant}";\n};\n\nenum Size { "Small", "Large" };`,
  );

const unknownVariant: Rule = {
  code: 'unknown-variant',
  group: 'lint',
  level: 'error',
  evidence: 'compiled',
  summary: "A default names none of its enum's variants.",
  explanation:
    'UniFFI does not look the name up, so the bindings refer to a variant that does not exist.',
  wrong: example('Smal'),
  right: example('Small'),
};

const MAX_VARIANTS_OFFERED = 5;

interface ConvertedNames {
  readonly shouty: ReadonlySet<string>;
  readonly lowerCamel: ReadonlySet<string>;
}

const convertedNames = new WeakMap<EnumType, ConvertedNames>();

function convertedNamesOf(type: EnumType): ConvertedNames {
  let converted = convertedNames.get(type);
  if (!converted) {
    const names = type.variants.map(variant => variant.name);
    converted = {
      shouty: new Set(names.map(shoutySnakeCase)),
      lowerCamel: new Set(names.map(lowerCamelCase)),
    };
    convertedNames.set(type, converted);
  }
  return converted;
}

/** A default is converted as a flat enum's variants are, so `"small"` finds `"Small"`. */
function languagesLacking(type: EnumType, name: string, entry: Default): Language[] {
  const { shouty, lowerCamel } = convertedNamesOf(type);
  const languages: Language[] = [];
  if (!shouty.has(shoutySnakeCase(name))) languages.push('kotlin', 'python', 'ruby');
  const swiftName = lowerCamelCase(name);
  // For an optional, Swift reads `.none` as `nil`.
  const isNil = swiftName === 'none' && entry.owner.type.kind === 'optional';
  if (!lowerCamel.has(swiftName) && !isNil && isWrittenInSwift(entry)) languages.push('swift');
  return languages;
}

function respell(origin: Origin, wrong: string, right: string): ApiFix[] {
  const replacements = [{ start: 0, end: wrong.length, text: right }];
  const fixes = origin.fixesFor({ kind: 'edit-default', replacements });
  return withTitle(`Change to \`${right}\``, fixes);
}

function checkVariant(entry: Default, context: ApiCheckContext): void {
  const { owner, value, type } = entry;
  if (value.kind !== 'variant') return;
  const enumType = resolveAs(context.api, type, ['enum', 'error']);
  if (!enumType || enumType.isIncomplete) return;
  const variants = variantsByName(enumType);
  if (variants.has(value.name)) return;
  const broken = languagesLacking(enumType, value.name, entry);
  if (broken.length === 0) return;
  const { origin } = owner;
  const similar = nearest(value.name, variants.keys());
  const fixes = (): ApiFix[] => {
    if (similar.length > 0) return similar.flatMap(name => respell(origin, value.name, name));
    return [...variants.keys()]
      .slice(0, MAX_VARIANTS_OFFERED)
      .flatMap(name => origin.fixesFor({ kind: 'set-default', value: { kind: 'variant', name } }));
  };
  const message = `${shown(enumType.name)} has no variant ${shown(value.name)}.`;
  context.report(unknownVariant, origin.default(), message + spellingHint(similar), {
    severity: severityIfBuilt(context.project, broken),
    related: [{ at: enumType.origin.head(), message: 'The enum' }],
    fixes,
  });
}

export const unknownVariantCheck: ApiCheck = {
  rules: [unknownVariant],
  definition(definition, context) {
    for (const entry of defaultsIn(definition)) checkVariant(entry, context);
  },
};
