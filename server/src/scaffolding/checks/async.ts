/** Compares `[Async]` with `async`. */
import type { Range } from '../../base/ranges';
import type { Rule } from '../../diagnostics/rule';
import { isStandard, mayBeAnyType } from '../../rust/index/shapes';
import type { FixDraft } from '../../udl/checks/check';
import { attributeOf, headOf } from '../../udl/syntax/queries';
import type { Attribute } from '../../udl/syntax/tree';
import { relatedRust, type RustContext } from './context';
import { exampleCrate } from './examples';
import { addAttributeFix, insertRust, removeAttributeFix, replaceRust, rustFixes } from './fixes';
import { actualResultOf, type Pairing } from './pairing';

const FETCH_RUST = 'pub async fn fetch() -> String {\n    todo!()\n}';

export const asyncMismatch: Rule = {
  code: 'rust-async-mismatch',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A function is `async` on one side only.',
  explanation:
    'With `[Async]` the scaffolding awaits the result, and without it takes the result as it is.',
  exampleVersion: '0.33',
  wrong: exampleCrate('namespace shop {\n    string fetch();\n};', FETCH_RUST),
  right: exampleCrate('namespace shop {\n    [Async]\n    string fetch();\n};', FETCH_RUST),
};

const FUTURE_TRAITS = ['Future', 'IntoFuture'];

/** A plain `fn` meets `[Async]` too, if it returns a future. */
export function mayReturnAwaitedFuture(pairing: Pairing, context: RustContext): boolean {
  if (!pairing.required.isAsync || pairing.actual.item.asyncKeyword) return false;
  const result = actualResultOf(pairing, context);
  if (result.kind !== 'item') return mayBeAnyType(result) || isStandard(result, 'Box');
  return FUTURE_TRAITS.some(trait => context.rust.index.impls.mayImplement(result, trait));
}

function removeAsyncFixes({ actual }: Pairing, keyword: Range, context: RustContext): FixDraft[] {
  const { path } = actual.item;
  const hasSpaceAfter = context.rust.index.textOf(path)[keyword.end] === ' ';
  const end = hasSpaceAfter ? keyword.end + 1 : keyword.end;
  return rustFixes(context, {
    title: 'Remove `async` from the Rust function',
    module: actual.module,
    edits: () => [replaceRust({ path, start: keyword.start, end }, '')],
  });
}

function reportAsyncOnlyInRust(pairing: Pairing, keyword: Range, context: RustContext): void {
  const { member, actual } = pairing;
  const isCallback = member.parent.kind === 'callback';
  const advice = isCallback
    ? 'A callback interface cannot be; use `[Trait, WithForeign]`.'
    : 'Add `[Async]`.';
  const message = `\`${actual.item.name}\` is \`async\` in Rust. ${advice}`;
  context.report(asyncMismatch, headOf(member), message, {
    related: relatedRust(actual.item.head, 'This is the Rust function.'),
    fixes: () => {
      const inRust = removeAsyncFixes(pairing, keyword, context);
      return isCallback ? inRust : [addAttributeFix(member, 'Async'), ...inRust];
    },
  });
}

/** None in a trait, where the other implementations would have to change too. */
function addAsyncFixes({ actual }: Pairing, context: RustContext): FixDraft[] {
  if (actual.belongsToTrait) return [];
  const { path, qualifiersStart } = actual.item;
  return rustFixes(context, {
    title: 'Make the Rust function `async`',
    module: actual.module,
    edits: () => [insertRust(path, qualifiersStart, 'async ')],
  });
}

function reportAsyncOnlyInUdl(pairing: Pairing, attribute: Attribute, context: RustContext): void {
  const { name, head } = pairing.actual.item;
  const message = `\`${name}\` is not \`async\` in Rust. Make it so, or remove \`[Async]\`.`;
  context.report(asyncMismatch, attribute, message, {
    related: relatedRust(head, 'This is the Rust function.'),
    fixes: () => [
      removeAttributeFix(pairing.member, attribute),
      ...addAsyncFixes(pairing, context),
    ],
  });
}

export function checkAsync(pairing: Pairing, context: RustContext): void {
  const attribute = pairing.required.isAsync ? attributeOf(pairing.member, 'Async') : undefined;
  const keyword = pairing.actual.item.asyncKeyword;
  if (keyword && !attribute) reportAsyncOnlyInRust(pairing, keyword, context);
  if (attribute && !keyword) reportAsyncOnlyInUdl(pairing, attribute, context);
}
