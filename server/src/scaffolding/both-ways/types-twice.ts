/** A type of the UDL that a proc-macro exports too, or whose name a proc-macro's type has. */
import { hasMethods, isImplementedInRust } from '../../api';
import { groupBy } from '../../base/collections';
import type { FileEdit } from '../../base/edits';
import type { Fix } from '../../diagnostics/diagnostic';
import { certainlyDiffer } from '../../rust/index/shapes';
import { removeAttribute } from '../../rust/lowering/attribute-edits';
import { syntaxOf } from '../../udl/lowering';
import { isDefinition } from '../../udl/syntax/queries';
import type { Definition } from '../../udl/syntax/tree';
import { IDENTICAL_TYPES_REFUSED_SINCE } from '../../uniffi/linking-changes';
import type { CrateCheckContext } from '../crate-check';
import { needsTraitAttribute } from '../definitions';
import { isVersionKnown } from '../linked-types/known-version';
import { headOfElement, type OwnUdl } from '../linked-types/own-udl';
import { typeExportsOf, type TypeExport } from '../linked-types/type-exports';
import { replaceWithTypedefFix, typedefFormFor } from '../linked-types/typedef-forms';
import { exportedHere, GENERATING_FAILS } from '../linked-types/wording';
import { exportedTwice } from './exported-twice';
import { marksOf, removeDerive } from './rust-edits';

interface Pair {
  readonly inUdl: TypeExport;
  readonly node: Definition;
  readonly byMacro: TypeExport;
}

/** A typedef has no members, so the proc-macros must export them all. */
function losesMembers({ inUdl, byMacro }: Pair): boolean {
  if (!hasMethods(inUdl.definition)) return false;
  const kept = hasMethods(byMacro.definition) ? byMacro.definition.members : [];
  return inUdl.definition.members.some(({ name }) => !kept.some(other => other.name === name));
}

function typedefFixes(pair: Pair, { model }: OwnUdl, context: CrateCheckContext): Fix[] {
  const { name } = pair.inUdl.definition;
  const form = typedefFormFor(pair.byMacro, context);
  if (!form || pair.byMacro.definition.name !== name || losesMembers(pair)) return [];
  return [replaceWithTypedefFix(model, pair.node, { ...form, name })];
}

const fixesFrom = (title: string, edit: FileEdit | undefined): Fix[] =>
  edit ? [{ title, edits: [edit] }] : [];

function removeExportFixes({ node, byMacro }: Pair, context: CrateCheckContext): Fix[] {
  const { index } = context.library;
  const { rustType, item } = byMacro;
  if (rustType.kind !== 'item' || item?.isRemote || rustType.item.isFromMacro) return [];
  const { derives, exports } = marksOf(index, rustType);
  const [derive] = derives;
  if (derive) {
    const edit = removeDerive(index, rustType, derive);
    return fixesFrom(`Remove the derive of \`uniffi::${derive.name}\``, edit);
  }
  const [attribute] = exports;
  if (!attribute || rustType.item.kind !== 'trait') return [];
  const { path, start, end } = attribute;
  if (needsTraitAttribute(node, context.version)) {
    const text = 'uniffi::trait_interface';
    return fixesFrom(`Change the export to \`#[${text}]\``, { path, start, end, text });
  }
  return fixesFrom('Remove `#[uniffi::export]`', removeAttribute(attribute, index.textOf(path)));
}

function describeExport({ item }: TypeExport): string {
  if (item?.kind === 'custom') return 'a macro call makes it a custom type';
  if (item?.kind === 'trait') return 'it has `#[uniffi::export]`';
  return item?.isRemote ? 'it has `#[uniffi::remote]`' : "it derives one of UniFFI's traits";
}

function reportSameType(pair: Pair, udl: OwnUdl, context: CrateCheckContext): void {
  const { definition } = pair.inUdl;
  const message =
    `\`${definition.name}\` is exported twice: the UDL defines it, and in Rust ` +
    `${describeExport(pair.byMacro)}. Keep only one of them.`;
  context.report(exportedTwice, headOfElement(definition), message, {
    related: exportedHere(pair.byMacro),
    fixes: () => [...typedefFixes(pair, udl, context), ...removeExportFixes(pair, context)],
  });
}

function checkNamesake({ inUdl, byMacro }: Pair, context: CrateCheckContext): void {
  const { definition } = inUdl;
  const other = byMacro.definition;
  const at = headOfElement(definition);
  const details = { related: exportedHere(byMacro) };
  const opening = `A proc-macro exports another type as \`${other.name}\``;
  if (isImplementedInRust(definition) && isImplementedInRust(other)) {
    const message = `${opening}, so the library defines their symbols twice. Rename one of them.`;
    return context.report(exportedTwice, at, message, details);
  }
  if (definition.name !== other.name || !certainlyDiffer(inUdl.rustType, byMacro.rustType)) return;
  const mayCountAsOne =
    definition.kind === other.kind && context.version < IDENTICAL_TYPES_REFUSED_SINCE;
  const outcome = mayCountAsOne ? `${GENERATING_FAILS} once they differ` : GENERATING_FAILS;
  const message = `${opening}, so ${outcome}. Rename one of them.`;
  context.report(exportedTwice, at, message, { ...details, severity: 'warning' });
}

export function checkTypesTwice(udl: OwnUdl, context: CrateCheckContext): void {
  const exports = typeExportsOf(context);
  const certain = exports.own.filter(({ isCertain }) => isCertain);
  const byMacros = new Set(certain.filter(({ item }) => item));
  // Symbols are in lower case.
  const bySymbol = groupBy(byMacros, ({ definition }) => definition.name.toLowerCase());
  for (const inUdl of certain) {
    const node = syntaxOf(inUdl.definition);
    if (!node || !isDefinition(node)) continue;
    if (inUdl.definition.kind === 'custom' && !isVersionKnown(context)) continue;
    const sameType = exports.of(inUdl.rustType).find(other => byMacros.has(other));
    const [namesake] = bySymbol.get(inUdl.definition.name.toLowerCase()) ?? [];
    if (sameType) reportSameType({ inUdl, node, byMacro: sameType }, udl, context);
    else if (namesake) checkNamesake({ inUdl, node, byMacro: namesake }, context);
  }
}
