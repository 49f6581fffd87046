/** `fn open();` and `async open();` parse, with the keyword as the result type. */
import { FOREIGN_ASYNC_MODIFIERS, FOREIGN_FUNCTION_KEYWORDS } from '../../foreign-words';
import { isResultOf } from '../../model/types';
import { addAttribute, replace } from '../../syntax/edits';
import type { Item, TypeNode } from '../../syntax/tree';
import type { CheckContext } from '../check';
import { changeTo } from '../fixes';
import { foreignKeyword } from '../syntax-rules';

export function isKeywordAsResult(node: TypeNode, user: Item): boolean {
  const word = node.name.text;
  const isKeyword = FOREIGN_FUNCTION_KEYWORDS.has(word) || FOREIGN_ASYNC_MODIFIERS.has(word);
  return isKeyword && isResultOf(node, user);
}

export function reportKeywordAsResult(node: TypeNode, user: Item, { report }: CheckContext): void {
  const word = node.name.text;
  if (FOREIGN_FUNCTION_KEYWORDS.has(word)) {
    const message = `UDL has no \`${word}\`. A function starts with its result type, or \`void\`.`;
    const fix = changeTo(node, 'void', { safe: true });
    report(foreignKeyword, node, message, { fixes: () => [fix] });
  } else {
    const message = `UDL has no \`${word}\` keyword. Write the attribute \`[Async]\`.`;
    const edits = [addAttribute(user, 'Async'), replace(node, 'void')];
    const fix = { title: 'Change to `[Async]`', edits };
    report(foreignKeyword, node, message, { fixes: () => [fix] });
  }
}
