/** A crate exports, or forwards, a type that its own crate already exports for all to use. */
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import type { Shape } from '../../rust/index/shapes';
import { syntaxOf } from '../../udl/lowering';
import { isDefinition } from '../../udl/syntax/queries';
import type { CrateCheck, CrateCheckContext } from '../crate-check';
import {
  CHEAPEST_RUST,
  cheapestUdl,
  exampleLibrary,
  ITEM_DICTIONARY,
  STOCK_WITH_ITEM,
} from '../linked-types/examples';
import { forwardingsIn } from '../linked-types/forwarding';
import { isVersionKnown } from '../linked-types/known-version';
import { headOfElement, ownUdlOf } from '../linked-types/own-udl';
import { libNameOf, typeExportsOf, type TypeExport } from '../linked-types/type-exports';
import { replaceWithTypedefFix, typedefFormFor } from '../linked-types/typedef-forms';
import { exportedHere } from '../linked-types/wording';

const example = (definition: string): string =>
  exampleLibrary({
    udl: cheapestUdl(definition),
    rust: `use stock_room::Item;\n\n${CHEAPEST_RUST}`,
    stockRust: STOCK_WITH_ITEM,
  });

const alreadyExported: Rule = {
  code: 'rust-already-exported',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A type is declared as remote, though its own crate exports it through UniFFI.',
  explanation:
    "That crate's conversions hold for every crate, so a second set conflicts with them. This " +
    'goes for `[Remote]`, `#[uniffi::remote]`, `custom_type!` and `use_remote_type!`. ' +
    'Proc-macros can use the type as it is, and UDL names it with an `[External]` typedef.',
  exampleVersion: '0.33',
  wrong: example(`[Remote]\n${ITEM_DICTIONARY}`),
  right: example('[External="stock_room"]\ntypedef record Item;'),
};

/** Another crate's export of a type, with conversions that hold for every crate. */
export function sharedExportOf(type: Shape, context: CrateCheckContext): TypeExport | undefined {
  if (type.kind !== 'item') return undefined;
  const { root } = type.module.crate.manifest;
  const isShared = ({ crate, isCertain, isCrateLocal }: TypeExport): boolean =>
    crate !== context.library.own &&
    crate.exports.crate.root === root &&
    isCertain &&
    !isCrateLocal;
  return typeExportsOf(context).of(type).find(isShared);
}

const opening = (name: string, shared: TypeExport): string =>
  `The crate \`${libNameOf(shared.crate)}\` already exports \`${name}\`.`;

function typedefFixes(own: TypeExport, shared: TypeExport, context: CrateCheckContext): Fix[] {
  const { name } = own.definition;
  const node = syntaxOf(own.definition);
  const udl = ownUdlOf(context);
  const form = typedefFormFor(shared, context);
  if (!udl || !node || !isDefinition(node) || !form || shared.definition.name !== name) return [];
  return [replaceWithTypedefFix(udl.model, node, { ...form, name })];
}

function checkOwnExport(own: TypeExport, context: CrateCheckContext): void {
  const shared = own.isCertain ? sharedExportOf(own.rustType, context) : undefined;
  if (!shared) return;
  const advice = own.item
    ? 'Remove this, and use the type as it is.'
    : 'Name it with a typedef in place of this definition.';
  const message = `${opening(own.definition.name, shared)} ${advice}`;
  context.report(alreadyExported, headOfElement(own.definition), message, {
    related: exportedHere(shared),
    fixes: () => typedefFixes(own, shared, context),
  });
}

function checkForwardings(context: CrateCheckContext): void {
  const { ownScope } = typeExportsOf(context);
  for (const { item, written, rustType, isCertain } of forwardingsIn(ownScope)) {
    const shared = sharedExportOf(rustType, context);
    if (!shared || !isCertain) continue;
    const advice = `It needs no \`${item.name}!\`, so remove the call.`;
    const message = `${opening(written.text, shared)} ${advice}`;
    context.report(alreadyExported, written, message, { related: exportedHere(shared) });
  }
}

export const alreadyExportedCheck: CrateCheck = {
  rules: [alreadyExported],
  check(context) {
    if (context.library.crates.length === 1 || !isVersionKnown(context)) return;
    for (const own of typeExportsOf(context).own) checkOwnExport(own, context);
    checkForwardings(context);
  },
};
