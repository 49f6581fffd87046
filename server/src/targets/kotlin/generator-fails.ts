import { isUsedAsError, type Api, type Definition, type ExportedTrait } from '../../api';
import { fixedIn, shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import {
  KOTLIN_REFUSES_FLAT_ENUM_TRAITS_SINCE,
  TRAIT_IMPLS_STAY_IN_CRATE,
} from '../../uniffi/binding-changes';
import { shortVersion } from '../../uniffi/versions';
import { ASYNC_CONSTRUCTOR_EXAMPLES, asyncConstructorFailures } from '../shared/async-constructor';
import { generatorFailsCheck, type GeneratorFailure } from '../shared/generator-fails';
import { unreachableTraitsOf } from '../shared/implemented-traits';

const kotlinGeneratorFails: Rule = {
  code: 'kotlin-generator-fails',
  group: 'kotlin',
  level: 'error',
  evidence: 'compiled',
  summary: "UniFFI's Kotlin generator fails on this construct.",
  explanation:
    'From UniFFI 0.32 it refuses a plain constructor that is `[Async]`, ' +
    'and from 0.31 `Eq`, `Hash` and `Ord` on an enum without fields. ' +
    "On 0.29 it fails on an object that implements another crate's trait.",
  ...ASYNC_CONSTRUCTOR_EXAMPLES,
};

/** An `enum class` has its own equality, hash and order, which are final. */
const FINAL_IN_ENUM_CLASS: readonly ExportedTrait[] = ['Eq', 'Hash', 'Ord'];

function flatEnumFailures(definition: Definition, api: Api): GeneratorFailure[] {
  if (api.version < KOTLIN_REFUSES_FLAT_ENUM_TRAITS_SINCE) return [];
  if (definition.kind !== 'enum' || !definition.isFlat) return [];
  const refused = definition.traits.find(trait => FINAL_IN_ENUM_CLASS.includes(trait));
  if (!refused || isUsedAsError(api, definition)) return [];
  const { origin } = definition;
  return [
    {
      element: definition,
      anchor: origin.exportedTrait(refused),
      message:
        `From UniFFI ${shortVersion(KOTLIN_REFUSES_FLAT_ENUM_TRAITS_SINCE)} the Kotlin generator ` +
        'refuses `Eq`, `Hash` and `Ord` on an enum without fields, which has its own in Kotlin.',
      fixes: () => origin.fixesFor({ kind: 'remove-modifier', modifier: 'traits' }),
    },
  ];
}

const traitFailures = (definition: Definition, api: Api): GeneratorFailure[] =>
  unreachableTraitsOf(definition, api).map(trait => ({
    element: definition,
    anchor: definition.origin.typeName(trait),
    message:
      `The Kotlin generator does not find ${shown(trait.name)}, a trait of another crate. ` +
      fixedIn(TRAIT_IMPLS_STAY_IN_CRATE.until),
  }));

export const kotlinFailures = (definition: Definition, api: Api): GeneratorFailure[] => [
  ...asyncConstructorFailures(definition, api, 'kotlin'),
  ...flatEnumFailures(definition, api),
  ...traitFailures(definition, api),
];

export const kotlinGeneratorFailsCheck = generatorFailsCheck({
  rule: kotlinGeneratorFails,
  language: 'kotlin',
  findFailures: kotlinFailures,
});
