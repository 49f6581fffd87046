import { isBuiltin, isWrittenIn, type Api, type Definition, type Type } from '../../api';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { SWIFT_MISSES_TRAITS_OF_OTHER_CRATES } from '../../uniffi/binding-changes';
import { CUSTOM_TYPE_DEFAULTS_SINCE } from '../../uniffi/metadata-format';
import { isAvailable, shortVersion } from '../../uniffi/versions';
import { defaultsIn, hasKnownKind, isWrittenInSwift, type Default } from '../shared/defaults';
import { generatorFailsCheck, type GeneratorFailure } from '../shared/generator-fails';
import { literalTypeOf } from './literal-type';
import { kindOfType } from './type-queries';

const example = (attribute: string): string =>
  '//- /Cargo.toml\n[package]\nname = "shop"\n\n[dependencies]\nuniffi = "0.33"\n' +
  '//- /src/lib.rs\n#[derive(uniffi::Enum)]\npub enum Size {\n    Small,\n}\n\n' +
  `#[derive(uniffi::Record)]\npub struct Item {\n${attribute}    pub size: Size,\n}\n\n` +
  'uniffi::setup_scaffolding!();\n';

const swiftGeneratorFails: Rule = {
  code: 'swift-generator-fails',
  group: 'swift',
  level: 'error',
  evidence: 'compiled',
  summary: "UniFFI's Swift generator fails on this construct.",
  explanation:
    'The macros accept defaults that it cannot write: a bare `default` for an enum, `[]` for ' +
    'anything but a sequence or a set, `true` or `false` for an option or a type with a name, ' +
    "and before 0.30 any for a custom type. On 0.29 it fails if an object implements another crate's trait.",
  wrong: example('    #[uniffi(default)]\n'),
  right: example(''),
};

/** The generator copies `true` and `false` for these, whether or not Swift will take them. */
export const takesAnyLiteral = (type: Type): boolean =>
  type.kind === 'builtin' && !isBuiltin(type, 'timestamp') && !isBuiltin(type, 'duration');

function whyNotWritable(entry: Default, api: Api): string | undefined {
  const { value, owner } = entry;
  // UniFFI compares every other literal with its type before any generator runs.
  const isUnchecked = value.kind === 'boolean' || value.kind === 'empty-sequence';
  if (!isUnchecked && value.kind !== 'type-default') return undefined;
  const isCustom = kindOfType(api, entry.type) === 'custom';
  if (isUnchecked && isCustom && api.version < CUSTOM_TYPE_DEFAULTS_SINCE)
    return `a default for a custom type before UniFFI ${shortVersion(CUSTOM_TYPE_DEFAULTS_SINCE)}`;
  const type = literalTypeOf(entry, api);
  if (!hasKnownKind(api, type)) return undefined;
  if (!isUnchecked) {
    const kind = kindOfType(api, type);
    return kind === 'enum' || kind === 'error' ? 'a bare `default` for an enum' : undefined;
  }
  const isList = type.kind === 'sequence' || type.kind === 'set';
  if (value.kind === 'boolean' ? takesAnyLiteral(type) : isList) return undefined;
  return `${shown(value.written)} as a default for ${shown(owner.origin.notation.formatType(type))}`;
}

function defaultFailures(definition: Definition, api: Api): GeneratorFailure[] {
  return defaultsIn(definition).flatMap(entry => {
    const { owner } = entry;
    if (!isWrittenIn('rust', owner) || !isWrittenInSwift(entry)) return [];
    const subject = whyNotWritable(entry, api);
    if (subject === undefined) return [];
    return {
      element: owner,
      anchor: owner.origin.default(),
      message: `The Swift generator cannot write ${subject}.`,
      fixes: () => owner.origin.fixesFor({ kind: 'remove-default' }),
    };
  });
}

function implementedTraitFailures(definition: Definition, api: Api): GeneratorFailure[] {
  if (definition.kind !== 'object') return [];
  if (!isAvailable(SWIFT_MISSES_TRAITS_OF_OTHER_CRATES, api.version)) return [];
  return (definition.implemented ?? []).flatMap(trait => {
    if (trait.kind !== 'named' || trait.crate === undefined) return [];
    const message =
      `${shown(definition.name)} implements ${shown(trait.name)} of another crate, which the ` +
      `Swift generator finds only from UniFFI ${shortVersion(SWIFT_MISSES_TRAITS_OF_OTHER_CRATES.until)}.`;
    return { element: definition, anchor: definition.origin.head(), message };
  });
}

export const swiftFailures = (definition: Definition, api: Api): GeneratorFailure[] => [
  ...defaultFailures(definition, api),
  ...implementedTraitFailures(definition, api),
];

export const swiftGeneratorFailsCheck = generatorFailsCheck({
  rule: swiftGeneratorFails,
  language: 'swift',
  findFailures: swiftFailures,
});
