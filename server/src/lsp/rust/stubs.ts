/** Writes stubs through the editor, so that they can be undone. */
import { ErrorCodes, MessageType, ResponseError, type Location } from 'vscode-languageserver';
import { baseName } from '../../base/paths';
import { editsBetween } from '../../base/text-diff';
import { writeStubs } from '../../scaffolding/stubs/write-stubs';
import { appliesEdits, unsupported } from '../capabilities';
import { editRefusal } from '../edit-gate';
import { isRevisionPath } from '../revision-paths';
import type { Session } from '../session';

export const WRITE_STUBS = 'udl.server.writeStubs';

/** A notification draws `[words](target)` as a link. */
const inert = (text: string): string => text.replaceAll('](', ']\u200b(');

/** Gives the first place that changed, if any did. */
async function applyStubs(session: Session, path: string): Promise<Location | null> {
  const { analysis, connection, documents } = session;
  const say = (message: string, type: MessageType): null => {
    session.logIfRejected(
      connection.sendNotification('window/showMessage', { type, message: inert(message) }),
    );
    return null;
  };
  if (isRevisionPath(path))
    return say(
      'This is the file as git has it. Write the Rust from the working file.',
      MessageType.Warning,
    );
  const stubs = await writeStubs(analysis, path);
  if ('refusal' in stubs) return say(stubs.refusal, MessageType.Warning);
  const files = [...stubs.files];
  const refusal = await editRefusal(session, stubs.files.keys());
  if (refusal !== undefined) return say(refusal, MessageType.Warning);
  await Promise.all(files.map(([file]) => analysis.workspace.sources.read(file)));
  if (files.some(([file, { before }]) => analysis.workspace.sources.peek(file)?.text !== before)) {
    return say(
      'The Rust changed while the stubs were being written, so nothing was added. Try again.',
      MessageType.Warning,
    );
  }
  const edits = files.flatMap(([file, { before, after }]) => editsBetween(file, before, after));
  if (edits.length === 0)
    return say(['There is no Rust to add.', ...stubs.notes].join(' '), MessageType.Info);
  if (!session.canApply(edits))
    return say(
      'The stubs need a new file, which this editor cannot create. Run: udl stubs --write',
      MessageType.Warning,
    );
  const first = documents.locationOf({ ...edits[0]!, end: edits[0]!.start });
  const { applied } = await connection.workspace.applyEdit({
    label: 'Write the missing Rust',
    edit: session.workspaceEdit(edits),
  });
  if (!applied) return say('The editor did not apply the stubs.', MessageType.Warning);
  say(
    [
      `Added the missing Rust to ${files.map(([file]) => baseName(file)).join(', ')}.`,
      ...stubs.notes,
    ].join(' '),
    MessageType.Info,
  );
  return first;
}

export function registerStubsCommand(session: Session): void {
  const { commands, documents } = session;
  commands.set(WRITE_STUBS, ([uri]) => {
    if (typeof uri !== 'string' || !documents.isUdl(documents.pathOf(uri))) {
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `${WRITE_STUBS} takes the URI of a UDL file.`,
      );
    }
    if (!appliesEdits(session.client)) throw unsupported('workspace/applyEdit');
    return applyStubs(session, documents.pathOf(uri));
  });
}
