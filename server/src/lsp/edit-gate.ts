/** Passes each edit that the server would send through the gate for writing. */
import { TextDocumentEdit, type CodeAction, type WorkspaceEdit } from 'vscode-languageserver';
import { hasEndingOfOtherLanguage } from '../analysis';
import { baseName } from '../base/paths';
import { isRevisionPath } from './revision-paths';
import type { Session } from './session';

/** Why one of these files must not be changed, if so. */
export async function editRefusal(
  { analysis, documents }: Session,
  paths: Iterable<string>,
): Promise<string | undefined> {
  for (const path of new Set(paths)) {
    if (isRevisionPath(path)) return 'This is the file as git has it. Change the working file.';
    // The user's choice of UDL for a document is trusted, unless its name says otherwise.
    const isInDoubt = documents.isUdl(path) && hasEndingOfOtherLanguage(path);
    const refusal = await analysis.files.writeRefusal(path, isInDoubt ? 'udl' : 'text');
    if (refusal) return `${baseName(path)} cannot be changed. ${refusal.message}`;
  }
  return undefined;
}

function urisOf({ changes = {}, documentChanges = [] }: WorkspaceEdit): string[] {
  const edited = documentChanges.filter(change => TextDocumentEdit.is(change));
  return [...Object.keys(changes), ...edited.map(change => change.textDocument.uri)];
}

/** The same action, or a disabled one that gives the reason. */
export async function gated(session: Session, action: CodeAction): Promise<CodeAction> {
  const paths = urisOf(action.edit ?? {}).map(uri => session.documents.pathOf(uri));
  const reason = await editRefusal(session, paths);
  return reason === undefined
    ? action
    : { title: action.title, kind: action.kind, disabled: { reason } };
}
