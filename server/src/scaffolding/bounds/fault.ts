/** The bounds are the same for UDL and for proc-macros, which only report them in other places. */
import type { Location } from '../../base/ranges';
import type { Fix, RelatedLocation } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import type { Project } from '../../project/project';
import type { InModule } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import type { Declaration, Decoration, RustItem } from '../../rust/source/items';

/** A finding that has no place yet. */
export interface Fault {
  readonly rule: Rule;
  readonly message: string;
  readonly related: readonly RelatedLocation[];
  readonly fixes?: () => Fix[];
}

export interface BoundsScope {
  readonly index: RustIndex;
  readonly project: Project;
  /** The undecided `cfg` predicates that the scaffolding stands under. */
  readonly conditions: readonly string[];
  /** An object or a trait, which gets a finding of its own if threads cannot share it. */
  readonly isShared: (item: RustItem) => boolean;
}

export const noteAt = ({ path, start, end }: Location, message: string): RelatedLocation => ({
  path,
  start,
  end,
  message,
});

export const declarationNote = ({ name, head }: Declaration): RelatedLocation =>
  noteAt(head, `\`${name}\` is declared here.`);

export const canEdit = ({ item, module }: InModule<Decoration>): boolean =>
  module.crate.isEditable && !item.isFromMacro;
