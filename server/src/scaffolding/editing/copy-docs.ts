/** Copies Rust doc comments to the UDL, where UniFFI can pass them on to the bindings. */
import type { FileEdit } from '../../base/edits';
import { itemsAt } from '../../udl/editing/cursor';
import { locateEdits } from '../../udl/model/edits';
import { replace } from '../../udl/syntax/edits';
import { isDefinition } from '../../udl/syntax/queries';
import { before, indentOf } from '../../udl/syntax/spans';
import type { Definition, Edit, Member } from '../../udl/syntax/tree';
import type { Unit } from '../../udl/workspace';
import { counterpartOf } from '../counterparts';
import type { RustSide } from '../rust-side';
import { docLines } from '../stubs/item-text';

function copyTo(side: RustSide, item: Definition | Member): Edit[] {
  if (
    item.docs.length > 0 ||
    item.kind === 'typedef' ||
    (isDefinition(item) ? item.broken : item.garbled)
  )
    return [];
  const docs = counterpartOf(side, item).find(each => each.docs?.trim())?.docs;
  if (!docs) return [];
  const indent = indentOf(item);
  const lines = docLines(docs).replaceAll('\n', `\n${indent ?? ''}`);
  return [replace(before(item), indent === undefined ? `\n${lines}` : lines)];
}

/** For the item at an offset, and for its whole definition where that gives more. */
export function copyDocsActions(
  { model, tree }: Unit,
  side: RustSide,
  offset: number,
): { title: string; edits: FileEdit[] }[] {
  const item = itemsAt(tree, offset).findLast(each => each.kind !== 'argument');
  if (!item) return [];
  const own = copyTo(side, item);
  const all = isDefinition(item)
    ? [...own, ...item.members.flatMap(member => copyTo(side, member))]
    : own;
  return [
    ...(own.length > 0
      ? [{ title: 'Copy the doc comment from Rust', edits: locateEdits(model, own) }]
      : []),
    ...(all.length > own.length
      ? [{ title: 'Copy all missing doc comments from Rust', edits: locateEdits(model, all) }]
      : []),
  ];
}
