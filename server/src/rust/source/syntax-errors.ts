/** Tells a syntax error that stays inside one item from one that may have swallowed others. */
import type { Node } from 'web-tree-sitter';
import { unwrapStatement, type SourceFile } from './nodes';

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

/** The grammar refuses some tokens that rustc allows in a macro, such as `~`. */
function isMacroWithBraces(statement: Node): boolean {
  const node = unwrapStatement(statement);
  const isMacro = node.type === 'macro_definition' || node.type === 'macro_invocation';
  return isMacro && node.text.endsWith('}');
}

/** An error stays inside an item whose braces pair up. */
function mayHideOtherItems(file: SourceFile, node: Node): boolean {
  if (!node.hasError) return false;
  const text = file.textOf(node);
  // The grammar does not know `unsafe extern`.
  if (text === 'unsafe') return false;
  const hasBraces = isItemWithBraces(node) || isMacroWithBraces(node);
  return !hasBraces || !bracesPairUp(text);
}

/** Whether a file or a list of items may hold items that the parser did not see. */
export function mayHideItems(file: SourceFile, list: Node): boolean {
  if (list.isError) return true;
  return list.hasError && list.children.some(child => mayHideOtherItems(file, child));
}
