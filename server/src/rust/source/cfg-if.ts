/** `cfg_if!` holds ordinary items. With the macro's own words blanked out, they parse in place. */
import type { Node } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';
import { unwrapStatement } from './nodes';

export interface UnwrappedText {
  /** The macro's words are spaces here, so that no offset moves. */
  readonly text: string;
  /** Where the calls were, in order. */
  readonly calls: readonly Range[];
}

function isCfgIfCall(node: Node): boolean {
  if (node.type !== 'macro_invocation' || node.hasError) return false;
  return /(?:^|::)cfg_if$/.test(node.childForFieldName('macro')?.text ?? '');
}

/** Undefined for a file that has no `cfg_if!` at its top level. */
export function unwrapCfgIfs(root: Node, text: string): UnwrappedText | undefined {
  if (!text.includes('cfg_if')) return undefined;
  let result = '';
  const copyUpTo = (end: number): void => {
    result += text.slice(result.length, end);
  };
  const blankUpTo = (end: number): void => {
    result += text.slice(result.length, end).replace(/[^\r\n]/g, ' ');
  };
  const isBranch = (node: Node): boolean =>
    node.type === 'token_tree' && text[node.startIndex] === '{';

  const calls: Range[] = [];
  for (const statement of root.namedChildren) {
    const call = unwrapStatement(statement);
    if (!isCfgIfCall(call)) continue;
    copyUpTo(statement.startIndex);
    for (const branch of call.lastChild?.namedChildren.filter(isBranch) ?? []) {
      blankUpTo(branch.startIndex + 1);
      copyUpTo(branch.endIndex - 1);
    }
    blankUpTo(statement.endIndex);
    calls.push({ start: statement.startIndex, end: statement.endIndex });
  }
  copyUpTo(text.length);
  return calls.length > 0 ? { text: result, calls } : undefined;
}
