/** Crates move items from their UDL to proc-macros one by one, and the bindings keep them. */
import { lastName } from '../../rust/index/impls';
import type { RustSide } from '../../rust/rust-side';
import { derivesOf } from '../../rust/source/attributes';
import type { Decoration } from '../../rust/source/items';

const isExported = (item: Decoration): boolean =>
  item.attributes.some(({ name }) => name === 'uniffi::export' || name === 'uniffi::remote') ||
  derivesOf(item).some(name => /^(?:uniffi::|(?:Record|Enum|Object)$)/.test(name));

/** What the crate exports with proc-macros, by the paths that changes have: `open`, `Basket`, `Basket.add`. */
export function procMacroExports(rust: RustSide | undefined): Set<string> | undefined {
  if (!rust || rust.index.files.size === 0) return undefined;
  const paths = new Set<string>();
  for (const { items, impls } of rust.index.crate.modules) {
    for (const [name, placed] of items)
      if (placed.some(({ item }) => isExported(item))) paths.add(name);
    for (const { item: block } of impls.filter(({ item }) => isExported(item))) {
      for (const { name } of block.body.items) paths.add(`${lastName(block.target)}.${name}`);
    }
  }
  return paths;
}
