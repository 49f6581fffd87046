/** Tells a syntax error that stays inside one item from one that may have swallowed others. */
import type { Node } from 'web-tree-sitter';
import type { Location, Range } from '../../base/ranges';
import { marksIn, type SourceFile } from './nodes';

const ITEMS_WITH_BRACES: ReadonlySet<string> = new Set([
  'function_item',
  'impl_item',
  'trait_item',
  'mod_item',
  'struct_item',
  'enum_item',
  'foreign_mod_item',
]);

const COMMENTS_AND_LITERALS = /\/\/[^\n]*|'(?:[^'\\]|\\.)'|"(?:[^"\\]|\\[^])*"?/g;

const braceCountsMatch = (text: string): boolean =>
  text.split('{').length === text.split('}').length;

const bracesPairUp = (text: string): boolean =>
  braceCountsMatch(text) || braceCountsMatch(text.replace(COMMENTS_AND_LITERALS, ''));

function isItemWithBraces(node: Node): boolean {
  if (!ITEMS_WITH_BRACES.has(node.type)) return false;
  const lacksName = node.childForFieldName('name')?.isMissing === true;
  return node.childForFieldName('body') !== null && !lacksName;
}

const BODIES_OF_ITEMS: ReadonlySet<string> = new Set(['impl_item', 'trait_item', 'mod_item']);

/** An error stays inside an item whose braces pair up. */
function mayHideOtherItems(file: SourceFile, node: Node): boolean {
  if (!node.hasError) return false;
  return !isItemWithBraces(node) || !bracesPairUp(file.textOf(node));
}

/** An error in an `impl`, a trait or a module belongs to that body. */
function isInInnerBody(list: Node, error: Range): boolean {
  const child = list.firstNamedChildForIndex(error.start);
  const inner = child && BODIES_OF_ITEMS.has(child.type) ? child.childForFieldName('body') : null;
  return inner !== null && inner.startIndex < error.start;
}

/** The first error by which a file or a list of items may hold items that were not seen. */
export function errorThatMayHideItems(file: SourceFile, list: Node): Location | undefined {
  const repaired = marksIn(file.marks.errors, list).find(error => !isInInnerBody(list, error));
  if (repaired) return { ...repaired, path: file.path };
  if (list.isError) return file.locate(list);
  if (!list.hasError) return undefined;
  const broken = list.children.find(child => mayHideOtherItems(file, child));
  return broken && file.locate(broken);
}
