/** `cfg_if!` holds ordinary items. With the macro's own words blanked out, they parse where they stand. */
import type { Node } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';

const isCfgIf = (call: Node): boolean =>
  /(?:^|::)cfg_if$/.test(call.childForFieldName('macro')?.text ?? '');

/** A file's text with those words turned to spaces, so that no offset moves, and the ranges of the calls. */
export function openCfgIfs(root: Node, text: string): { text: string; calls: Range[] } {
  const calls: Range[] = [];
  let opened = '';
  const blankTo = (end: number): void =>
    void (opened += text.slice(opened.length, end).replace(/[^\r\n]/g, ' '));
  for (const statement of text.includes('cfg_if') ? root.namedChildren : []) {
    const call = statement.type === 'expression_statement' ? statement.firstNamedChild! : statement;
    if (call.type !== 'macro_invocation' || call.hasError || !isCfgIf(call)) continue;
    opened += text.slice(opened.length, statement.startIndex);
    for (const branch of call.lastChild!.namedChildren) {
      if (branch.type !== 'token_tree' || text[branch.startIndex] !== '{') continue;
      blankTo(branch.startIndex + 1);
      opened += text.slice(opened.length, branch.endIndex - 1);
    }
    blankTo(statement.endIndex);
    calls.push({ start: statement.startIndex, end: statement.endIndex });
  }
  return { text: opened + text.slice(opened.length), calls };
}
