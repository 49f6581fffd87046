/** Crates move items from their UDL to proc-macros one by one, and the bindings keep them. */
import { exportsOf } from '../rust/index/exports';
import type { RustSide } from '../scaffolding/rust-side';

export interface ProcMacroExports {
  /** As changes have them: `open`, `Basket`, `Basket.add`. */
  readonly paths: ReadonlySet<string>;
  /** Part of the Rust was not read, so there may be more. */
  readonly isPartial: boolean;
}

/** Undefined where there is no Rust. */
export function procMacroExports(rust: RustSide | undefined): ProcMacroExports | undefined {
  if (!rust) return undefined;
  const isPartial = rust.index.unread.length > 0;
  if (rust.index.files.size === 0 && !isPartial) return undefined;
  const paths = exportsOf(rust.index).map(({ owner, name }) =>
    owner === undefined ? name : `${owner}.${name}`,
  );
  return { paths: new Set(paths), isPartial };
}
