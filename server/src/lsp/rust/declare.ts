/** "Declare in UDL" on a Rust item. It also opens the UDL at the new declaration. */
import { CodeActionKind, type CodeAction, type Command } from 'vscode-languageserver';
import type { Fix } from '../../analysis';
import { showsDocuments } from '../capabilities';
import { allowsKind } from '../code-actions';
import type { Session } from '../session';
import { SHOW_UDL } from './lenses';

export const DECLARE_KIND = CodeActionKind.RefactorRewrite;

function showDeclaration(
  { client, documents }: Session,
  { edits: [edit] }: Fix,
): Command | undefined {
  if (!edit || !showsDocuments(client)) return undefined;
  const { uri, range } = documents.locationOf(edit);
  const blankStart = /^\s*/.exec(edit.text)?.[0] ?? '';
  const blankLines = blankStart.split('\n');
  const start = {
    line: range.start.line + blankLines.length - 1,
    character: blankLines.at(-1)?.length ?? 0,
  };
  return {
    title: 'Show the declaration',
    command: SHOW_UDL,
    arguments: [{ uri, range: { start, end: start } }],
  };
}

export function registerDeclareInUdl(session: Session): void {
  session.codeActions.push(async ({ path, isUniffiRust, range }, only) => {
    if (!isUniffiRust || !allowsKind(only, DECLARE_KIND)) return [];
    const actions = await session.analysis.declaring.actionsAt(path, range.start);
    return actions.map((action): CodeAction => {
      const common = { title: action.title, kind: DECLARE_KIND };
      if ('refusal' in action) return { ...common, disabled: { reason: action.refusal } };
      const edit = session.workspaceEdit(action.edits);
      return { ...common, edit, command: showDeclaration(session, action) };
    });
  });
}
