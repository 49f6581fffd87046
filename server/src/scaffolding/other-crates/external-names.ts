/** Whether a typedef names the crate that exports its type, and in the way that UniFFI needs. */
import type { Fix } from '../../diagnostics/diagnostic';
import { shown } from '../../diagnostics/messages';
import { CUSTOM_TYPE_AT_ROOT_SINCE } from '../../uniffi/rust-requirements';
import type { CrateCheck, CrateCheckContext } from '../crate-check';
import { isVersionKnown } from '../linked-types/known-version';
import { typedefsOf, type LinkedTypedef } from '../linked-types/own-udl';
import { libNameOf, type TypeExport } from '../linked-types/type-exports';
import {
  crateValueFor,
  formatTypedef,
  rewriteTypedefFix,
  typedefFormFor,
} from '../linked-types/typedef-forms';
import { GENERATING_FAILS } from '../linked-types/wording';
import {
  breaksScaffolding,
  changeValueFix,
  lookedUpName,
  mistakenFor,
  reportWrongCrate,
  statedCrateIn,
  wrongExternalCrate,
} from './stated-crate';
import { checkByName } from './unknown-externals';

function reportOtherForm(
  typedef: LinkedTypedef,
  exported: TypeExport,
  context: CrateCheckContext,
): void {
  const { name, model, node } = typedef;
  const isOwn = exported.crate === context.library.own;
  const exporter = isOwn ? 'this crate itself' : `the crate \`${libNameOf(exported.crate)}\``;
  const form = typedefFormFor(exported, context);
  const advice = form ? ` Write ${shown(`${formatTypedef(form, name)};`)}.` : '';
  const message = `\`${name}\` is exported by ${exporter}, so ${GENERATING_FAILS}.${advice}`;
  const fixes = (): Fix[] => (form ? [rewriteTypedefFix(model, node, form)] : []);
  reportWrongCrate(typedef, { message, fixes }, context);
}

/** Generators compare a custom type's typedef with its macro call, module and all. */
function needsOtherModule(
  typedef: LinkedTypedef,
  exported: TypeExport,
  context: CrateCheckContext,
): boolean {
  const { version, library, project, crate } = context;
  if (version < CUSTOM_TYPE_AT_ROOT_SINCE || !isVersionKnown(context)) return false;
  const { definition } = typedef;
  if (definition.kind !== 'custom' || exported.item?.kind !== 'custom') return false;
  if (exported.definition.name !== typedef.name) return false;
  // Only Python's generator does so across crates.
  if (exported.crate !== library.own && !project.targets.includes('python')) return false;
  return (definition.crate ?? crate.libName) !== exported.item.modulePath;
}

function checkModule(
  typedef: LinkedTypedef,
  exported: TypeExport,
  context: CrateCheckContext,
): void {
  const { definition, isUsed, name, model, node } = typedef;
  if (!needsOtherModule(typedef, exported, context)) return;
  // `rust-converter-in-submodule` reports that one, and moves the call.
  const isPlainOwn = definition.crate === undefined && !exported.item?.declaration.isFromMacro;
  if (isPlainOwn && isUsed) return;
  const value = crateValueFor(exported, context.version);
  const bindings = exported.crate === context.library.own ? 'bindings' : 'Python';
  const message =
    `The macro call for \`${name}\` is in \`${value}\`, so generating ${bindings} from the ` +
    `library fails on conflicting definitions. Write \`[Custom="${value}"]\`.`;
  const form = typedefFormFor(exported, context);
  const fixes = (): Fix[] => (form ? [rewriteTypedefFix(model, node, form)] : []);
  reportWrongCrate(typedef, { message, fixes }, context);
}

function checkAgainstExport(
  typedef: LinkedTypedef,
  exported: TypeExport,
  context: CrateCheckContext,
): void {
  const stated = statedCrateIn(typedef);
  const libName = libNameOf(exported.crate);
  const value = stated?.value.text ?? context.crate.libName;
  if (lookedUpName(value, context) === libName) {
    if (!typedef.isUsed || !stated || !breaksScaffolding(stated, context)) {
      return checkModule(typedef, exported, context);
    }
    const fault = `The scaffolding names the crate \`${libName}\`.`;
    const message = `${fault} Add a dependency of that name.`;
    return reportWrongCrate(typedef, { message }, context);
  }
  // A custom type's bindings come from its typedef alone, whichever crate converts it.
  if (!typedef.isUsed || (!stated && typedef.definition.kind === 'custom')) return;
  if (!stated || exported.crate === context.library.own) {
    return reportOtherForm(typedef, exported, context);
  }
  const right = crateValueFor(exported, context.version);
  const mistake = mistakenFor(value, exported.crate, context);
  const contrast = mistake ? `, and ${shown(value)} is ${mistake}` : `, not by ${shown(value)}`;
  const truth = `\`${typedef.name}\` is exported by the crate \`${libName}\``;
  const message = `${truth}${contrast}. Write \`${right}\`.`;
  reportWrongCrate(
    typedef,
    { message, fixes: () => [changeValueFix(typedef, stated, right)] },
    context,
  );
}

export const externalNamesCheck: CrateCheck = {
  rules: [wrongExternalCrate],
  async check(context) {
    for (const typedef of typedefsOf(context)) {
      const { exported } = typedef;
      if (!exported) await checkByName(typedef, context);
      else if (exported.isCertain) checkAgainstExport(typedef, exported, context);
    }
  },
};
