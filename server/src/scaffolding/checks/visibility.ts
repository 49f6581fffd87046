/** Whether the scaffolding may name a Rust method or field. */
import type { FileEdit } from '../../base/edits';
import type { Rule } from '../../diagnostics/rule';
import { isVisible, type InModule } from '../../rust/index/modules';
import type { Declaration } from '../../rust/source/items';
import { headOf } from '../../udl/syntax/queries';
import type { Item } from '../../udl/syntax/tree';
import { declaredHere, type RustContext } from './context';
import { exampleCrate } from './examples';
import { replaceRust, rustFixes } from './fixes';

const BASKET_UDL = 'namespace shop {};\n\ninterface Basket {\n    u32 size();\n};';
const basketRust = (visibility: string): string => `mod basket {
    pub struct Basket;

    impl Basket {
        ${visibility}fn size(&self) -> u32 {
            0
        }
    }
}

use basket::Basket;`;

export const privateItem: Rule = {
  code: 'rust-private-item',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A Rust method or field is private to a module that the scaffolding is not in.',
  explanation:
    'The scaffolding is ordinary code in the module that includes it, and sees only what that ' +
    'module sees.',
  exampleVersion: '0.33',
  wrong: exampleCrate(BASKET_UDL, basketRust('')),
  right: exampleCrate(BASKET_UDL, basketRust('pub(crate) ')),
};

/** It takes the place of any narrower one, such as `pub(super)`. */
function visibilityEdit(item: Declaration, visibility: string, { rust }: RustContext): FileEdit {
  const { path, start } = item;
  const beforeName = rust.index.textAt({ path, start, end: item.head.start });
  const oldVisibility = /^pub\s*\([^)]*\)\s*/.exec(beforeName)?.[0] ?? '';
  return replaceRust({ path, start, end: start + oldVisibility.length }, `${visibility} `);
}

export function checkVisibility(
  udlItem: Item,
  { item, module }: InModule<Declaration>,
  context: RustContext,
): void {
  const { scope } = context.rust;
  if (item.isOpaque || isVisible(item.visibility, module, scope)) return;
  const needed = module.crate === scope.crate ? 'pub(crate)' : 'pub';
  const message =
    `\`${item.name}\` is private to \`${module.fullName}\` in Rust, ` +
    `so the scaffolding cannot reach it. Make it \`${needed}\`.`;
  context.report(privateItem, headOf(udlItem), message, {
    related: declaredHere(item),
    fixes: () =>
      rustFixes(context, {
        title: `Make the Rust \`${item.name}\` \`${needed}\``,
        module,
        edits: () => [visibilityEdit(item, needed, context)],
      }),
  });
}
