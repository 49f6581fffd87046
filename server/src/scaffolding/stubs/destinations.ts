/** The kinds of spot in a Rust file where new code can go. */
import type { FileEdit } from '../../base/edits';
import { identifier } from '../../rust/identifiers';
import type { InModule, Module } from '../../rust/index/modules';
import type { Block, RustVariant } from '../../rust/source/items';
import { braced } from '../text/layout';
import type { Inserter } from './insertion';

const BETWEEN_ITEMS = '\n\n';
const BETWEEN_ENTRIES = ',\n';

export interface Destination {
  /** All texts with the same key go into one edit. */
  readonly key: object;
  /** The module whose names the new code sees. */
  readonly module: Module;
  readonly path: string;
  /** Such as `impl Basket`. Absent for a module's own items. */
  readonly within?: string;
  /** What stands between its texts when they are shown. */
  readonly separator: string;
  readonly insert: (file: Inserter, texts: readonly string[]) => FileEdit[];
}

/** Undefined for a module whose file is missing. */
export function endOfModule(module: Module): Destination | undefined {
  const [body] = module.bodies;
  if (!body) return undefined;
  return {
    key: module,
    module,
    path: body.path,
    separator: BETWEEN_ITEMS,
    insert: (file, texts) => [file.inModule(body, texts.join(BETWEEN_ITEMS))],
  };
}

/** Of a trait or an `impl`. */
export const endOfBlock = (block: Block, module: Module, within: string): Destination => ({
  key: block,
  module,
  path: block.path,
  within,
  separator: BETWEEN_ITEMS,
  insert: (file, texts) => [file.inBlock(block, texts.join(BETWEEN_ITEMS))],
});

/** Of fields or variants. */
export const endOfList = (block: Block, module: Module, within: string): Destination => ({
  key: block,
  module,
  path: block.path,
  within,
  separator: BETWEEN_ENTRIES,
  insert: (file, texts) => file.inList(block, texts),
});

export function newImplBelow({ item, module }: InModule): Destination {
  const head = `impl ${identifier(item.name)}`;
  return {
    key: item,
    module,
    path: item.path,
    within: head,
    separator: BETWEEN_ITEMS,
    insert(file, texts) {
      const layout = { indent: file.indentAt(item.start), blankLineAbove: true };
      return [file.below(item.end, braced(head, texts.join(BETWEEN_ITEMS)), layout)];
    },
  };
}

/** For a variant that has no fields yet. */
export const newFieldList = (
  variant: RustVariant,
  module: Module,
  within: string,
): Destination => ({
  key: variant,
  module,
  path: variant.path,
  within,
  separator: BETWEEN_ENTRIES,
  insert: (file, texts) => [file.at(variant.head.end, ` { ${texts.join(', ')} }`)],
});
