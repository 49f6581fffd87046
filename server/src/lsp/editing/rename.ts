/** Rename requests. A refusal is sent as an error, which the editor shows. */
import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type CancellationToken,
  type PrepareRenameResult,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Rename, RenameOptions } from '../../analysis';
import { editRefusal } from '../edit-gate';
import { withoutLinks } from '../messages';
import type { Query, Session } from '../session';
import { askRustProvider, renamesRust } from './rust-rename';

/** Work in the background, such as the search for targets, counts as a change too. */
const MAX_ATTEMPTS = 4;

const NO_PROVIDER = 'With rust-analyzer running, one rename does both.';

/** Editors show a message as plain text. */
const asPlainText = (message: string): string => withoutLinks(message.replaceAll('`', "'"));

const refusalError = (message: string): ResponseError =>
  new ResponseError(LSPErrorCodes.RequestFailed, asPlainText(message));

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

async function planRename(
  session: Session,
  { path, range }: Query,
  newName: string,
  options: RenameOptions,
): Promise<Rename> {
  const { editing, files } = session.analysis;
  // The edits may be for other files too, whose versions are not part of the request.
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const { revision } = files;
    const result = await editing.rename(path, range.start, newName, options);
    if (files.revision !== revision) continue;
    if ('refusal' in result) throw refusalError(result.refusal);
    return result;
  }
  throw refusalError('A file changed meanwhile. Try again.');
}

async function planWithProvider(
  session: Session,
  query: Query,
  newName: string,
  token: CancellationToken,
): Promise<Rename> {
  const withRust = await renamesRust(session, query.path);
  const first = await planRename(session, query, newName, { withRust });
  if (!first.rustRequest) return first;

  // Asking opens files and can take long, so the rename is planned anew afterwards.
  const outcome = await askRustProvider(session, first.rustRequest, token);
  if (!outcome) {
    const alone = await planRename(session, query, newName, { withRust: false });
    return { ...alone, notes: [...alone.notes, NO_PROVIDER] };
  }
  if ('refusal' in outcome) throw refusalError(outcome.refusal);
  const options = { withRust, providerEdits: outcome.edits };
  const both = await planRename(session, query, newName, options);
  return { ...both, notes: [...both.notes, ...outcome.notes] };
}

async function rename(
  session: Session,
  query: Query,
  newName: string,
  token: CancellationToken,
): Promise<WorkspaceEdit> {
  await requireEditable(session, query.path);
  const { edits, notes } = await planWithProvider(session, query, newName, token);
  if (notes.length > 0 && !token.isCancellationRequested) {
    const notification = { type: MessageType.Warning, message: asPlainText(notes.join(' ')) };
    session.logIfRejected(session.connection.sendNotification('window/showMessage', notification));
  }
  return session.workspaceEdit(edits);
}

export function registerRename(session: Session): ServerCapabilities {
  const { connection, client } = session;
  connection.onPrepareRename(session.handleUdl(query => prepareRename(session, query)));
  connection.onRenameRequest((params, token) => {
    const answer = session.handleUdl(query => rename(session, query, params.newName, token));
    return answer(params, token);
  });
  const canPrepare = client.textDocument?.rename?.prepareSupport;
  return { renameProvider: canPrepare ? { prepareProvider: true } : true };
}
