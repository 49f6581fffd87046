/** What the readers of a module's items share. */
import type { Version } from '../../../uniffi/versions';
import type { Module } from '../../index/modules';
import type { RustIndex } from '../../index/rust-index';
import type { GapList } from '../gap-list';
import type { ExportedItem } from '../items';
import type { TypeReader } from '../types/type-reader';

export interface Context {
  readonly index: RustIndex;
  readonly version: Version;
  readonly gaps: GapList;
  readonly module: Module;
  /** Such as `shop::parts`. */
  readonly modulePath: string;
  /** What is being read depends on a `cfg` that was not decided. */
  readonly isConditional: boolean;
}

/** The rest of an item's reading, which waits until all of the library's types are known. */
export type PendingItem = (types: TypeReader) => ExportedItem | undefined;

export const underCondition = (
  context: Context,
  { isConditional }: { readonly isConditional: boolean },
): Context => (isConditional ? { ...context, isConditional } : context);
