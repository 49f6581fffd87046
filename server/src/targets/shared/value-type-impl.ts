/** The `impl` blocks of records and enums that the macros export, and that generators refuse. */
import { isCertain, type Api, type Definition } from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { inCrate } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { PYTHON_VALUE_TRAIT_IMPLS_SINCE, VALUE_METHODS_SINCE } from '../../uniffi/binding-changes';
import { VALUE_RECEIVERS_SINCE } from '../../uniffi/macro-changes';
import { LANGUAGES, type Language } from '../../uniffi/targets';
import { shortVersion } from '../../uniffi/versions';
import type { GeneratorFailure } from './generator-fails';
import { isValueType, type ValueType } from './value-methods';

const ITEM = '#[derive(uniffi::Record)]\npub struct Item {\n    price: u32,\n}\n\n';

const valueTypeImpl: Rule = {
  code: 'rust-value-type-impl',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The generator refuses an exported `impl` of a record or an enum.',
  explanation:
    'On UniFFI 0.30 such an `impl` compiles, but every generator fails on its methods: they need ' +
    "0.31. An exported `impl Trait for` needs an object. Only Python's generator takes one for " +
    'a record or an enum, from 0.32.',
  wrong: inCrate(
    `${ITEM}#[uniffi::export]\nimpl Item {\n` +
      '    pub fn tax(&self) -> u32 {\n        self.price / 5\n    }\n}',
  ),
  right: inCrate(
    `${ITEM}#[uniffi::export]\npub fn tax(item: Item) -> u32 {\n    item.price / 5\n}`,
  ),
  exampleVersion: '0.30',
};

function methodFailures(type: ValueType): GeneratorFailure[] {
  const message =
    `The generators take the methods of a record or an enum only from UniFFI ` +
    `${shortVersion(VALUE_METHODS_SINCE)}. Export a function instead.`;
  const methods = type.methods?.filter(isCertain) ?? [];
  return methods.map(element => ({ element, anchor: element.origin.head(), message }));
}

function traitFailures(type: ValueType): GeneratorFailure[] {
  const [trait] = type.implemented?.filter(candidate => candidate.kind === 'named') ?? [];
  if (!trait) return [];
  const message =
    `The generator fails on the exported \`impl\` of ${shown(trait.name)} for ` +
    `${shown(type.name)}, which is not an object. Export the methods in a plain \`impl\`.`;
  return [{ element: type, anchor: type.origin.typeName(trait), message }];
}

export function valueImplFailures(
  definition: Definition,
  api: Api,
  language: Language,
): GeneratorFailure[] {
  const { version } = api;
  if (!isValueType(definition) || version < VALUE_RECEIVERS_SINCE) return [];
  if (version < VALUE_METHODS_SINCE) return methodFailures(definition);
  const takesTraits = language === 'python' && version >= PYTHON_VALUE_TRAIT_IMPLS_SINCE;
  return takesTraits ? [] : traitFailures(definition);
}

export const valueTypeImplCheck: ApiCheck = {
  rules: [valueTypeImpl],
  definition(definition, { api, project, report }) {
    if (!isValueType(definition) || !definition.methods) return;
    const built = LANGUAGES.filter(language => project.targets.includes(language));
    const failures = built
      .map(language => valueImplFailures(definition, api, language))
      .find(list => list.length > 0);
    for (const { anchor, message } of failures ?? []) report(valueTypeImpl, anchor, message);
  },
};
