/** Writes stubs through the editor, so that they can be undone. */
import { ErrorCodes, MessageType, ResponseError, type Location } from 'vscode-languageserver';
import type { Files, Stubs } from '../../analysis';
import { baseName } from '../../base/paths';
import { editsBetween } from '../../base/text-diff';
import { appliesEdits, unsupported } from '../capabilities';
import { namesKind } from '../code-actions';
import { editRefusal } from '../edit-gate';
import { withoutLinks } from '../messages';
import { isRevisionPath } from '../revision-paths';
import type { Session } from '../session';

const WRITE_STUBS = 'udl.server.writeStubs';
const STUBS_KIND = 'source.rustStubs.udl';
const TITLE = 'Write the missing Rust';

const IS_REVISION = 'This is the file as git has it. Write the Rust from the working file.';
const RUST_CHANGED =
  'The Rust changed while the stubs were being written, so nothing was added. Try again.';
const CANNOT_CREATE_FILE =
  'The stubs need a new file, which this editor cannot create. Run: udl stubs --write';

/** What the user is told. */
interface Outcome {
  readonly type: MessageType;
  readonly message: string;
  readonly firstChange?: Location;
}

const warning = (message: string): Outcome => ({ type: MessageType.Warning, message });

const summary = (sentence: string, { notes }: Stubs): Outcome => ({
  type: MessageType.Info,
  message: [sentence, ...notes].join(' '),
});

/** Whether a file no longer has the text that the stubs were made for. */
async function areOutdated(stubs: Stubs, files: Files): Promise<boolean> {
  await Promise.all([...stubs.files.keys()].map(path => files.read(path)));
  return [...stubs.files].some(([path, { before }]) => files.peek(path)?.text !== before);
}

async function applyStubs(session: Session, udlPath: string): Promise<Outcome> {
  const { analysis, connection, documents } = session;
  if (isRevisionPath(udlPath)) return warning(IS_REVISION);
  const stubs = await analysis.scaffolding.stubs(udlPath);
  if ('refusal' in stubs) return warning(stubs.refusal);
  const refusal = await editRefusal(session, stubs.files.keys());
  if (refusal !== undefined) return warning(refusal);
  if (await areOutdated(stubs, analysis.files)) return warning(RUST_CHANGED);

  const files = [...stubs.files];
  const edits = files.flatMap(([path, { before, after }]) => editsBetween(path, before, after));
  const [firstEdit] = edits;
  if (!firstEdit) return summary('There is no Rust to add.', stubs);
  if (!session.canApply(edits)) return warning(CANNOT_CREATE_FILE);

  const firstChange = documents.locationOf({ ...firstEdit, end: firstEdit.start });
  const edit = session.workspaceEdit(edits);
  const { applied } = await connection.workspace.applyEdit({ label: TITLE, edit });
  if (!applied) return warning('The editor did not apply the stubs.');
  const fileNames = files.map(([path]) => baseName(path)).join(', ');
  return { ...summary(`Added the missing Rust to ${fileNames}.`, stubs), firstChange };
}

/** Gives the first location that changed, if any did. */
async function runCommand(session: Session, uri: unknown): Promise<Location | null> {
  const { client, connection, documents } = session;
  if (typeof uri !== 'string' || !documents.isUdl(documents.pathOf(uri))) {
    const message = `${WRITE_STUBS} takes the URI of a UDL file.`;
    throw new ResponseError(ErrorCodes.InvalidParams, message);
  }
  if (!appliesEdits(client)) throw unsupported('workspace/applyEdit');
  const { type, message, firstChange } = await applyStubs(session, documents.pathOf(uri));
  const notification = { type, message: withoutLinks(message) };
  session.logIfRejected(connection.sendNotification('window/showMessage', notification));
  return firstChange ?? null;
}

export function registerStubs(session: Session): void {
  const { analysis, client } = session;
  session.commands.set(WRITE_STUBS, ([uri]) => runCommand(session, uri));
  session.codeActions.push(async ({ uri, path, isUdl }, only) => {
    if (!isUdl || !namesKind(only, STUBS_KIND) || !appliesEdits(client)) return [];
    if (!(await analysis.scaffolding.hasCrate(path))) return [];
    const command = { title: TITLE, command: WRITE_STUBS, arguments: [uri] };
    return [{ title: TITLE, kind: STUBS_KIND, command }];
  });
}
