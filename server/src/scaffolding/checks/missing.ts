/** The UDL declares something that the Rust lacks. */
import { nearest } from '../../base/spelling';
import type { Rule } from '../../diagnostics/rule';
import type { Declaration, RustFunction } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { CATEGORY_TITLES, categoryOf } from '../../udl/model/categories';
import { replace } from '../../udl/syntax/edits';
import { attributeValue, headOf, nameOf } from '../../udl/syntax/queries';
import { findOutOfScope, isTopLevel, type Gap, type MethodGap, type TopLevelGap } from '../gaps';
import type { RustSide } from '../rust-side';
import { isUdlName } from '../text/udl-text';
import { declaredHere, relatedRust, type RustContext } from './context';
import { exampleCrate, ITEM_RUST, ITEM_UDL, TOTAL_UDL } from './examples';
import { asInRustTitle, stubFixes, stubWriterFor } from './fixes';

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

type GapWithSiblings = Exclude<Gap, { readonly kind: 'type' }>;

function functionsInScope(side: RustSide): Declaration[] {
  const modules = side.index.resolver.modulesReachedByGlobs(side.scope);
  return modules
    .flatMap(module => module.bodies)
    .flatMap(body => body.items)
    .filter(item => item.kind === 'function' && side.findFunction(item.name).found.length > 0);
}

/** Those with `self` for a method, and those without for a constructor. */
function functionsLike(side: RustSide, { item: member, owner }: MethodGap): RustFunction[] {
  const blocks =
    owner.item.kind === 'trait' ? [owner.item] : side.index.impls.of(owner).map(impl => impl.item);
  const needsReceiver = member.kind !== 'constructor';
  return blocks
    .flatMap(block => block.body.items)
    .filter(item => item.kind === 'function')
    .filter(item => (item.receiver !== undefined) === needsReceiver);
}

/** The Rust items that stand where the missing one should. */
function rustSiblingsOf(side: RustSide, gap: GapWithSiblings): readonly Declaration[] {
  switch (gap.kind) {
    case 'function':
      return functionsInScope(side);
    case 'method':
      return functionsLike(side, gap);
    case 'variant':
      return gap.owner.item.variants;
    case 'field':
      return gap.holder.fields;
  }
}

/** Offers the names of similar Rust items that the UDL does not have yet. */
function spellingFixes(gap: GapWithSiblings, { rust }: RustContext): FixDraft[] {
  const { item } = gap;
  const written = item.kind === 'constructor' ? attributeValue(item, 'Name') : item.name;
  if (!written) return [];
  const udlSiblings = item.kind === 'argument' ? item.parent.arguments : item.parent.members;
  const taken = new Set(udlSiblings.map(nameOf));
  const rustNames = rustSiblingsOf(rust, gap).map(sibling => sibling.name);
  const candidates = rustNames.filter(name => isUdlName(name) && !taken.has(name));
  return nearest(gap.name, candidates).map(name => ({
    title: asInRustTitle(name),
    edits: [replace(written, written.quoted ? `"${name}"` : name)],
  }));
}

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

const fixesFor = (gap: Gap, context: RustContext): FixDraft[] => [
  ...importFixes(gap, context),
  ...(gap.kind === 'type' ? [] : spellingFixes(gap, context)),
  ...addToRustFixes(gap, context),
];

function reportTopLevelGap(gap: TopLevelGap, context: RustContext): void {
  const { rust, report } = context;
  const { item, name } = gap;
  const rule = gap.kind === 'type' ? missingType : missingFunction;
  const fixes = (): FixDraft[] => fixesFor(gap, context);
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
    fixes: () => fixesFor(gap, context),
  });
}
