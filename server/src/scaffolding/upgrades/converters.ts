/** UniFFI 0.29 replaced the trait that converts a custom type with the options of a macro. */
import type { Rule } from '../../diagnostics/rule';
import type { Module } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import { lastNameOf, type Conditional, type RustPath } from '../../rust/source/items';
import { splitList, withoutComments } from '../../rust/source/token-text';
import { CONVERTER_TRAIT, CUSTOM_TYPE_MACROS_SINCE } from '../../uniffi/rust-requirements';
import { shortVersion, type Version } from '../../uniffi/versions';
import { exampleCrate } from '../checks/examples';
import type { CrateCheck, CrateCheckContext, CrateDetails } from '../crate-check';
import { importRemovalFixes, rewriteFixes } from './converter-fixes';
import { needsNewerApi, tooNewMessage } from './missing-names';
import { releaseOf } from './release';

const postcodeExample = (converter: string): string =>
  exampleCrate(
    'namespace shop {};\n\n[Custom]\ntypedef string Postcode;',
    `pub struct Postcode(String);\n\n${converter}`,
  );

const removedConverter: Rule = {
  code: 'rust-removed-converter',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: `The Rust implements \`${CONVERTER_TRAIT}\`, which UniFFI 0.29 removed.`,
  explanation:
    'Its two functions become the closures of `uniffi::custom_type!`: `into_custom` is ' +
    '`try_lift`, and `from_custom` is `lower`. A type of another crate also needs `remote`.',
  exampleVersion: '0.33',
  wrong: postcodeExample(`impl ${CONVERTER_TRAIT} for Postcode {
    type Builtin = String;

    fn into_custom(text: String) -> uniffi::Result<Self> {
        Ok(Self(text))
    }

    fn from_custom(code: Self) -> String {
        code.0
    }
}`),
  right: postcodeExample(`uniffi::custom_type!(Postcode, String, {
    try_lift: |text| Ok(Postcode(text)),
    lower: |code| code.0,
});`),
};

const REMOVAL = `UniFFI ${shortVersion(CUSTOM_TYPE_MACROS_SINCE)} removed \`${CONVERTER_TRAIT}\`.`;

function severityIn(module: Module, { isConditional }: Conditional): CrateDetails['severity'] {
  return isConditional || module.conditions.length > 0 ? 'warning' : undefined;
}

/** Some crates keep their impls by declaring the trait themselves. */
function declaresTheTrait(index: RustIndex): boolean {
  const declaration = new RegExp(String.raw`\btrait\s+${CONVERTER_TRAIT}\b`);
  return [...index.files.values()].some(({ text }) => declaration.test(text));
}

function checkOldConverters(module: Module, { library, report }: CrateCheckContext): void {
  const { index } = library;
  const leadsNowhere = (path: RustPath): boolean =>
    index.resolver.resolvePath(module, path, 'type').referents.length === 0;
  const impls = module.impls.filter(({ item: { trait } }) => {
    const isNamedSo = trait?.kind === 'path' && lastNameOf(trait) === CONVERTER_TRAIT;
    return isNamedSo && leadsNowhere(trait.segments);
  });
  const imports = (module.uses.get(CONVERTER_TRAIT) ?? []).filter(use =>
    leadsNowhere(use.segments),
  );
  if (impls.length + imports.length === 0 || declaresTheTrait(index)) return;

  for (const impl of impls) {
    const { trait, selfType } = impl.item;
    const name = lastNameOf(selfType) ?? selfType.text;
    const message = `${REMOVAL} Convert \`${name}\` with \`uniffi::custom_type!\`.`;
    report(removedConverter, trait ?? impl.item, message, {
      severity: severityIn(module, impl.item),
      // The last of a module's impls takes the import along.
      fixes: () => rewriteFixes(index, impl, impls.length === 1 ? imports : []),
    });
  }
  if (impls.length > 0) return;
  for (const use of imports) {
    report(removedConverter, use, `${REMOVAL} Remove this import.`, {
      severity: severityIn(module, use),
      fixes: () => importRemovalFixes(index, use),
    });
  }
}

function checkNewConverters(module: Module, version: Version, context: CrateCheckContext): void {
  for (const call of module.calls) {
    if (call.segments.join('::') !== 'uniffi::custom_type') continue;
    const options = splitList(withoutComments(call.text.slice(1, -1))).at(-1);
    if (!options?.startsWith('{')) continue;
    const fact = tooNewMessage('A `custom_type!` with options', CUSTOM_TYPE_MACROS_SINCE, version);
    const message = `${fact} Upgrade, or write an \`impl ${CONVERTER_TRAIT}\`.`;
    const head = call.isFromMacro ? call : { ...call, end: call.textStart };
    context.report(needsNewerApi, head, message, { severity: severityIn(module, call) });
  }
}

export const converterCheck: CrateCheck = {
  rules: [removedConverter, needsNewerApi],
  check(context) {
    const version = releaseOf(context.project);
    if (version === undefined) return;
    for (const module of context.library.index.crate.modules) {
      if (version >= CUSTOM_TYPE_MACROS_SINCE) checkOldConverters(module, context);
      else checkNewConverters(module, version, context);
    }
  },
};
