import { LSPErrorCodes, ResponseError, type ServerCapabilities } from 'vscode-languageserver';
import { renamableAt, rename, type Refusal } from '../../udl/editing/rename/rename';
import { editRefusal } from '../edit-gate';
import type { Session } from '../session';
import type { Surroundings } from './surroundings';

/** Editors show the message as plain text. */
const refuse = ({ refusal }: Refusal): ResponseError =>
  new ResponseError(LSPErrorCodes.RequestFailed, refusal.replaceAll('`', "'"));

async function requireEditable(session: Session, paths: readonly string[]): Promise<void> {
  const refusal = await editRefusal(session, paths);
  if (refusal !== undefined) throw refuse({ refusal });
}

export function registerRename(session: Session, surroundings: Surroundings): ServerCapabilities {
  const { connection, analysis, documents } = session;

  connection.onPrepareRename(
    session.handleUnit(async ({ path }, { range }) => {
      await requireEditable(session, [path]);
      const { unit, neighbours } = await surroundings.of(path);
      const target = renamableAt(unit, range.start, neighbours);
      if ('refusal' in target) throw refuse(target);
      await requireEditable(session, [target.declared.unit.path]);
      return { range: documents.positions(path).rangeOf(target), placeholder: target.name };
    }),
  );

  connection.onRenameRequest(
    session.handleUnit(async ({ path }, { range }, { newName }) => {
      await requireEditable(session, [path]);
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
