/** Crates move elements from their UDL to proc-macros one by one, and the bindings keep them. */
import type { ProcMacroExports } from '../../api-diff';
import { exportsOf, type Export } from '../../rust/index/exports';
import type { RustIndex } from '../../rust/index/rust-index';

const keyOf = ({ owner, name }: Export): string =>
  owner === undefined ? name : `${owner}.${name}`;

/** Undefined for a crate without any Rust. */
export function procMacroExportsOf(index: RustIndex): ProcMacroExports | undefined {
  const isPartial = index.unread.length > 0;
  if (index.files.size === 0 && !isPartial) return undefined;
  return { keys: new Set(exportsOf(index).map(keyOf)), isPartial };
}
