import { LSPErrorCodes, ResponseError, type ServerCapabilities } from 'vscode-languageserver';
import { renamableAt, rename, type Refusal } from '../../features/rename/rename';
import { isRevisionPath } from '../revision-paths';
import type { Session } from '../session';
import type { Surroundings } from './surroundings';

/** Editors show the message as plain text. */
const refuse = ({ refusal }: Refusal): ResponseError =>
  new ResponseError(LSPErrorCodes.RequestFailed, refusal.replaceAll('`', "'"));

const IN_REVISION = { refusal: 'This is the file as git has it. Rename in the working file.' };

export function registerRename(session: Session, surroundings: Surroundings): ServerCapabilities {
  const { connection, analysis, documents } = session;

  connection.onPrepareRename(
    session.handleUdl(async ({ path }, { range }) => {
      if (isRevisionPath(path)) throw refuse(IN_REVISION);
      const { unit, neighbours } = await surroundings.of(path);
      const target = renamableAt(unit, range.start, neighbours);
      if ('refusal' in target) throw refuse(target);
      return { range: documents.positions(path).rangeOf(target), placeholder: target.name };
    }),
  );

  connection.onRenameRequest(
    session.handleUdl(async ({ path }, { range }, { newName }) => {
      if (isRevisionPath(path)) throw refuse(IN_REVISION);
      const { revision } = analysis.workspace;
      const result = await rename(analysis, path, range.start, newName);
      // The edits may be for other files too, whose versions the request knows nothing of.
      if (analysis.workspace.revision !== revision)
        throw refuse({ refusal: 'A file changed meanwhile. Try again.' });
      if ('refusal' in result) throw refuse(result);
      return session.workspaceEdit(result.edits);
    }),
  );

  return {
    renameProvider: session.client.textDocument?.rename?.prepareSupport
      ? { prepareProvider: true }
      : true,
  };
}
