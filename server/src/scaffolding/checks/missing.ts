/** The UDL declares something that the Rust lacks. */
import type { FixContext } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import type { FixDraft } from '../../udl/checks/check';
import { CATEGORY_TITLES, categoryOf } from '../../udl/model/categories';
import { headOf } from '../../udl/syntax/queries';
import { findOutOfScope, isTopLevel, type Gap, type TopLevelGap } from '../gaps';
import { renameToRustFixes } from '../rename/fixes';
import { declaredHere, relatedRust, type RustContext } from './context';
import { exampleCrate, ITEM_RUST, ITEM_UDL, TOTAL_UDL } from './examples';
import { stubFixes, stubWriterFor } from './fixes';

export const missingFunction: Rule = {
  code: 'rust-missing-function',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A function, method or constructor of the UDL is not in the Rust.',
  explanation:
    'The scaffolding calls a function by its bare name, from the module that has ' +
    '`include_scaffolding!`. A method is called on the object, and a constructor is `new` unless ' +
    '`[Name=…]` says otherwise.',
  exampleVersion: '0.33',
  wrong: exampleCrate(TOTAL_UDL, ''),
  right: exampleCrate(TOTAL_UDL, 'pub fn total(price: u32) -> u32 {\n    price\n}'),
};

export const missingType: Rule = {
  code: 'rust-missing-type',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary:
    'A type of the UDL is not in the Rust, or not in scope where the scaffolding is included.',
  explanation:
    'UniFFI generates no Rust types. Each must be declared in, or imported into, the module that ' +
    'has `include_scaffolding!`.',
  exampleVersion: '0.33',
  wrong: exampleCrate(ITEM_UDL, ''),
  right: exampleCrate(ITEM_UDL, ITEM_RUST),
};

export const missingMember: Rule = {
  code: 'rust-missing-member',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A field or a variant of the UDL is not in the Rust type.',
  explanation:
    'The scaffolding builds and takes apart the Rust type by the names in the UDL, which are not ' +
    'converted in any way.',
  exampleVersion: '0.33',
  wrong: exampleCrate(ITEM_UDL, 'pub struct Item {\n    pub name: String,\n}'),
  right: exampleCrate(ITEM_UDL, ITEM_RUST),
};

function importFixes(gap: Gap, context: RustContext): FixDraft[] {
  const importPath = findOutOfScope(context.rust, gap)?.importPath;
  if (importPath === undefined) return [];
  const writer = stubWriterFor(context);
  writer.importIntoScope(importPath);
  return stubFixes(context, writer, path => `Import \`${importPath}\` in ${path}`);
}

function addToRustFixes(gap: Gap, context: RustContext): FixDraft[] {
  const writer = stubWriterFor(context);
  if (!writer.fill(gap)) return [];
  return stubFixes(context, writer, path => `Add \`${gap.name}\` to ${path}`);
}

function fixesFor(gap: Gap, context: RustContext, fixContext: FixContext): FixDraft[] {
  const { likely, possible } = renameToRustFixes(gap, context, fixContext);
  return [...importFixes(gap, context), ...likely, ...addToRustFixes(gap, context), ...possible];
}

function reportTopLevelGap(gap: TopLevelGap, context: RustContext): void {
  const { rust, report } = context;
  const { item, name } = gap;
  const rule = gap.kind === 'type' ? missingType : missingFunction;
  const fixes = (fixContext: FixContext): FixDraft[] => fixesFor(gap, context, fixContext);
  const scope = rust.scope.parent ? `\`${rust.scope.fullName}\`` : "the crate's root";

  const existing = findOutOfScope(rust, gap);
  if (existing) {
    const isPrivate = existing.importPath === undefined;
    const advice = isPrivate ? 'Make it `pub`, and import it there.' : 'Import it there.';
    const message =
      `\`${name}\` is in \`${existing.module.fullName}\`, and is not in scope in ${scope}, ` +
      `where the scaffolding is. ${advice}`;
    return report(rule, headOf(item), message, { fixes, related: declaredHere(existing.item) });
  }
  const noun =
    gap.kind === 'type' ? `type for the ${CATEGORY_TITLES[categoryOf(gap.item)]}` : 'function';
  const message = `The Rust has no ${noun} \`${name}\`. Add it, or import it into ${scope}.`;
  const related = relatedRust(rust.include.item, 'The scaffolding looks for it here.');
  report(rule, headOf(item), message, { fixes, related });
}

export function reportGap(gap: Gap, context: RustContext): void {
  if (isTopLevel(gap)) return reportTopLevelGap(gap, context);
  const rule = gap.kind === 'method' ? missingFunction : missingMember;
  const owner = gap.kind === 'field' ? gap.holder : gap.owner.item;
  const noun = gap.item.kind === 'constructor' ? 'constructor' : gap.kind;
  const message = `In Rust, \`${owner.name}\` has no ${noun} \`${gap.name}\`. Add it there.`;
  context.report(rule, headOf(gap.item), message, {
    related: declaredHere(owner),
    fixes: fixContext => fixesFor(gap, context, fixContext),
  });
}
