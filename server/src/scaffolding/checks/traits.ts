/** Compares a trait interface or a callback interface with its Rust trait as a whole. */
import type { FileEdit } from '../../base/edits';
import type { Rule } from '../../diagnostics/rule';
import { isCertainlyMissing } from '../../rust/index/lookup';
import type { InModule } from '../../rust/index/modules';
import { substitutionsFor } from '../../rust/index/shapes';
import { attributeNamed } from '../../rust/source/attributes';
import type { RustFunction, RustTrait } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { appendMember } from '../../udl/model/layout';
import { headOf } from '../../udl/syntax/queries';
import type { Definition } from '../../udl/syntax/tree';
import { shortVersion } from '../../uniffi/versions';
import { isForeignTrait, needsTraitAttribute } from '../definitions';
import { Inserter } from '../stubs/insertion';
import { knowsVersion, relatedRust, type RustContext } from './context';
import { exampleCrate, PEN_RUST, penUdl } from './examples';
import { addToUdlFix, checkExtraMembers } from './extra-members';
import { rustFixes, udlTextFor } from './fixes';

const ATTRIBUTE = '#[uniffi::trait_interface]';

export const missingTraitAttribute: Rule = {
  code: 'rust-needs-trait-attribute',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: `From UniFFI 0.30, the Rust trait of a \`[Trait]\` interface needs \`${ATTRIBUTE}\`.`,
  explanation:
    'The attribute adds a hidden method, `uniffi_foreign_handle`, that the scaffolding calls. ' +
    'From 0.33 only a `[WithForeign]` trait needs it.',
  exampleVersion: '0.31',
  wrong: exampleCrate(penUdl('[Trait]\n'), PEN_RUST),
  right: exampleCrate(penUdl('[Trait]\n'), `${ATTRIBUTE}\n${PEN_RUST}`),
};

/** The attribute adds that method, but so may `#[uniffi::export]`, a supertrait or the user. */
function mayHaveHiddenMethod(trait: InModule<RustTrait>, { rust }: RustContext): boolean {
  const { item } = trait;
  const { shapes, methods } = rust.index;
  if (attributeNamed(item, 'trait_interface') || attributeNamed(item, 'export')) return true;
  if (item.supertraits.some(type => shapes.within(trait, type).kind === 'item')) return true;
  return !isCertainlyMissing(methods.findInTrait(trait, 'uniffi_foreign_handle'));
}

function attributeEdit({ path, start }: RustTrait, { rust }: RustContext): FileEdit {
  const file = new Inserter(path, rust.index.textOf(path));
  return file.at(start, `${ATTRIBUTE}\n${file.indentAt(start)}`);
}

function checkTraitAttribute(
  definition: Definition,
  trait: InModule<RustTrait>,
  context: RustContext,
): void {
  if (!knowsVersion(context) || !needsTraitAttribute(definition, context.version)) return;
  if (mayHaveHiddenMethod(trait, context)) return;
  const { item, module } = trait;
  const version = shortVersion(context.version);
  const message = `UniFFI ${version} needs \`${ATTRIBUTE}\` on the Rust trait \`${item.name}\`.`;
  context.report(missingTraitAttribute, headOf(definition), message, {
    related: relatedRust(item.head, 'The trait lacks the attribute.'),
    fixes: () =>
      rustFixes(context, {
        title: `Add \`${ATTRIBUTE}\` to the Rust trait`,
        module,
        edits: () => [attributeEdit(item, context)],
      }),
  });
}

/** The scaffolding implements a foreign trait, so the UDL must have each method without a body. */
function checkRequiredMethods(
  definition: Definition,
  { item: trait, module }: InModule<RustTrait>,
  context: RustContext,
): void {
  const fixesFor = (item: RustFunction): FixDraft[] => {
    const substitutions = substitutionsFor(item.generics);
    const method = { item, module, substitutions, belongsToTrait: true };
    const text = udlTextFor(context).foreignMethod(method);
    if (text === undefined) return [];
    return [addToUdlFix(item, [appendMember(context.model, definition, text)])];
  };
  const inUdl = definition.members;
  const inRust = trait.body.items
    .filter(item => item.kind === 'function')
    .filter(method => !method.hasBody && !method.isOpaque);
  const noun = 'required method';
  checkExtraMembers({ owner: definition, noun, inUdl, inRust, fixesFor }, context);
}

export function checkTrait(
  definition: Definition,
  trait: InModule<RustTrait>,
  context: RustContext,
): void {
  checkTraitAttribute(definition, trait, context);
  if (isForeignTrait(definition) && !definition.broken) {
    checkRequiredMethods(definition, trait, context);
  }
}
