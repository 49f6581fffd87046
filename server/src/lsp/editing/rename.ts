/** Rename requests. A refusal is sent as an error, which the editor shows. */
import {
  LSPErrorCodes,
  ResponseError,
  type PrepareRenameResult,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { editRefusal } from '../edit-gate';
import type { Query, Session } from '../session';

/** Editors show the message as plain text. */
const refusalError = (message: string): ResponseError =>
  new ResponseError(LSPErrorCodes.RequestFailed, message.replaceAll('`', "'"));

async function requireEditable(session: Session, path: string): Promise<void> {
  const refusal = await editRefusal(session, [path]);
  if (refusal !== undefined) throw refusalError(refusal);
}

async function prepareRename(
  session: Session,
  { path, range }: Query,
): Promise<PrepareRenameResult> {
  await requireEditable(session, path);
  const target = await session.analysis.editing.nameToRename(path, range.start);
  if ('refusal' in target) throw refusalError(target.refusal);
  await requireEditable(session, target.declaringPath);
  return { range: session.documents.positions(path).rangeOf(target), placeholder: target.name };
}

async function rename(
  session: Session,
  { path, range }: Query,
  newName: string,
): Promise<WorkspaceEdit> {
  const { editing, files } = session.analysis;
  await requireEditable(session, path);
  const { revision } = files;
  const result = await editing.rename(path, range.start, newName);
  // The edits may be for other files too, whose versions are not part of the request.
  if (files.revision !== revision) throw refusalError('A file changed meanwhile. Try again.');
  if ('refusal' in result) throw refusalError(result.refusal);
  return session.workspaceEdit(result.edits);
}

export function registerRename(session: Session): ServerCapabilities {
  const { connection, client } = session;
  connection.onPrepareRename(session.handleUdl(query => prepareRename(session, query)));
  connection.onRenameRequest(
    session.handleUdl((query, { newName }) => rename(session, query, newName)),
  );
  const canPrepare = client.textDocument?.rename?.prepareSupport;
  return { renameProvider: canPrepare ? { prepareProvider: true } : true };
}
