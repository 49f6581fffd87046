/** The lenses and code actions that lead to a preview. They start nothing. */
import type { CodeAction, CodeLens } from 'vscode-languageserver';
import type { PreviewTarget } from '../../analysis';
import { valueAt } from '../../base/tables';
import { showsDocuments } from '../capabilities';
import type { Query, Session } from '../session';

/** The extension's command. It takes the file's URI, the target and an element's key. */
const PEEK_COMMAND = 'udl.peekBindings';
/** The server's command, with the same arguments. */
export const SHOW_COMMAND = 'udl.server.showPreview';

const isExtension = (session: Session): boolean => session.options.vscode === true;

const canShowDocuments = ({ client, platform }: Session): boolean =>
  showsDocuments(client) && platform.writeScratchFile !== undefined;

export async function previewLenses(session: Session, query: Query): Promise<CodeLens[]> {
  const { uri, path, isUdl } = query;
  const canShowPreviews = isExtension(session) || canShowDocuments(session);
  if (!isUdl || !canShowPreviews) return [];
  if (valueAt(await session.settings(path), 'preview', 'codeLens') === false) return [];
  const command = isExtension(session) ? PEEK_COMMAND : SHOW_COMMAND;
  const lenses = await session.analysis.previews.lenses(path);
  const positions = session.documents.positions(path);
  return lenses.flatMap(({ offset, key, targets }) => {
    const start = positions.positionAt(offset);
    return targets.map(({ name, title }) => ({
      range: { start, end: start },
      command: { title, command, arguments: [uri, name, key] },
    }));
  });
}

const actionTitle = ({ name, title }: PreviewTarget): string =>
  name === 'scaffolding' ? 'Preview the Rust scaffolding' : `Preview the ${title} bindings`;

/** The extension has commands of its own for this. */
export async function previewActions(session: Session, query: Query): Promise<CodeAction[]> {
  const { uri, path, range, isUdl } = query;
  if (!isUdl || isExtension(session) || !canShowDocuments(session)) return [];
  const { previews } = session.analysis;
  const [key = ''] = await previews.keysAt(path, range.start);
  const targets = await previews.offeredTargets(path);
  return targets.map(target => {
    const title = actionTitle(target);
    const command = { title, command: SHOW_COMMAND, arguments: [uri, target.name, key] };
    return { title, kind: 'source.preview.udl', command };
  });
}
