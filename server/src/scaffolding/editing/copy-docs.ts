/** Copies Rust doc comments to the UDL, where UniFFI can pass them on to the bindings. */
import type { Fix } from '../../diagnostics/diagnostic';
import { itemsAt } from '../../udl/editing/cursor';
import { locateEdits } from '../../udl/model/edits';
import { replace } from '../../udl/syntax/edits';
import { isDefinition } from '../../udl/syntax/queries';
import { before, indentOf } from '../../udl/syntax/spans';
import type { Definition, Edit, Member } from '../../udl/syntax/tree';
import type { Unit } from '../../udl/workspace';
import { counterpartOf } from '../counterparts';
import type { RustSide } from '../rust-side';
import { docComment } from '../text/layout';

function canTakeDocs(item: Definition | Member): boolean {
  const hasSyntaxError = isDefinition(item) ? item.broken : item.hasSyntaxError;
  return item.docs.length === 0 && item.kind !== 'typedef' && !hasSyntaxError;
}

/** One edit, or none. */
function copyDocsTo(side: RustSide, item: Definition | Member): Edit[] {
  if (!canTakeDocs(item)) return [];
  const docs = counterpartOf(side, item).find(counterpart => counterpart.docs?.trim())?.docs;
  if (!docs) return [];
  const comment = docComment(docs);
  const indent = indentOf(item);
  if (indent === undefined) return [replace(before(item), `\n${comment}`)];
  return [replace(before(item), comment.replaceAll('\n', `\n${indent}`))];
}

/** For the item at an offset, and for its whole definition where that gives more. */
export function copyDocsActions({ model, tree }: Unit, side: RustSide, offset: number): Fix[] {
  const item = itemsAt(tree, offset).findLast(candidate => candidate.kind !== 'argument');
  if (!item) return [];
  const ownEdits = copyDocsTo(side, item);
  const members = isDefinition(item) ? item.members : [];
  const memberEdits = members.flatMap(member => copyDocsTo(side, member));

  const actions: Fix[] = [];
  if (ownEdits.length > 0) {
    actions.push({ title: 'Copy the doc comment from Rust', edits: locateEdits(model, ownEdits) });
  }
  if (memberEdits.length > 0) {
    const edits = locateEdits(model, [...ownEdits, ...memberEdits]);
    actions.push({ title: 'Copy all missing doc comments from Rust', edits });
  }
  return actions;
}
