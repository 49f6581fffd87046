/** The lenses and code actions that lead to a preview. They start nothing. */
import type { CodeAction, CodeLens } from 'vscode-languageserver';
import type { PreviewTarget } from '../../analysis';
import { valueAt } from '../../base/tables';
import { showsDocuments } from '../capabilities';
import { declaresApi, type Query, type Session } from '../session';

/**
 * The extension's command. It takes the file's URI, the target and an element's key.
 * In Rust the lens's position follows, since an `impl` block may be far from its type.
 */
const PEEK_COMMAND = 'udl.peekBindings';
/** The server's command, with the first three of those arguments. */
export const SHOW_COMMAND = 'udl.server.showPreview';

const isExtension = (session: Session): boolean => session.options.vscode === true;

const canShowDocuments = ({ client, platform }: Session): boolean =>
  showsDocuments(client) && platform.writeScratchFile !== undefined;

export async function previewLenses(session: Session, query: Query): Promise<CodeLens[]> {
  const { uri, path } = query;
  const canShowPreviews = isExtension(session) || canShowDocuments(session);
  if (!declaresApi(query) || !canShowPreviews) return [];
  if (valueAt(await session.settings(path), 'preview', 'codeLens') === false) return [];
  const command = isExtension(session) ? PEEK_COMMAND : SHOW_COMMAND;
  const lenses = await session.analysis.previews.lenses(path);
  const positions = session.documents.positions(path);
  return lenses.flatMap(({ offset, key, targets }) => {
    const start = positions.positionAt(offset);
    const position = query.isUniffiRust && isExtension(session) ? [start] : [];
    return targets.map(({ name, title }) => ({
      range: { start, end: start },
      command: { title, command, arguments: [uri, name, key, ...position] },
    }));
  });
}

const actionTitle = ({ name, title }: PreviewTarget): string =>
  name === 'scaffolding' ? 'Preview the Rust scaffolding' : `Preview the ${title} bindings`;

/** The extension has commands of its own for this. */
export async function previewActions(session: Session, query: Query): Promise<CodeAction[]> {
  const { uri, path, range, isUdl } = query;
  if (!declaresApi(query) || isExtension(session) || !canShowDocuments(session)) return [];
  const { previews, projects } = session.analysis;
  // An editor waits for every server's actions, so rust-analyzer's must not wait for a first
  // reading.
  if (!isUdl && !(await projects.isKnownToExport(path))) return [];
  const [key] = await previews.keysAt(path, range.start);
  if (!isUdl && key === undefined) return [];
  const targets = await previews.offeredTargets(path);
  return targets.map(target => {
    const title = actionTitle(target);
    const command = { title, command: SHOW_COMMAND, arguments: [uri, target.name, key ?? ''] };
    return { title, kind: 'source.preview.udl', command };
  });
}
