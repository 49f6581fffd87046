/** Above each Rust item that the UDL declares, a lens that leads there. */
import { ErrorCodes, Location, ResponseError, type CodeLens } from 'vscode-languageserver';
import type { LinkToUdl } from '../../analysis';
import { isRustPath } from '../../base/paths';
import { valueAt } from '../../base/tables';
import { showsDocuments, unsupported } from '../capabilities';
import type { Session } from '../session';

export const SHOW_UDL = 'udl.server.showUdl';
const REFRESH_DELAY_MS = 500;

/** A lens draws `$(name)` as an icon, unless a zero-width space is in the way. */
const withoutIcons = (title: string): string => title.replaceAll('$(', '$\u200b(');

function lensFor({ client, documents }: Session, link: LinkToUdl): CodeLens {
  const title = withoutIcons(link.title);
  const { range } = documents.locationOf(link.from);
  if (!showsDocuments(client)) return { range, command: { title, command: '' } };
  const udlLocation = documents.locationOf(link.to);
  return { range, command: { title, command: SHOW_UDL, arguments: [udlLocation] } };
}

async function lensesIn(session: Session, path: string): Promise<CodeLens[]> {
  if (!isRustPath(path)) return [];
  const isTurnedOff = valueAt(await session.settings(path), 'rust', 'codeLens') === false;
  if (isTurnedOff) return [];
  const links = await session.analysis.scaffolding.linksToUdl(path);
  return links.map(link => lensFor(session, link));
}

function showUdl({ client, connection, documents }: Session, location: unknown): Promise<unknown> {
  if (!Location.is(location) || !documents.isUdl(documents.pathOf(location.uri))) {
    const message = `${SHOW_UDL} takes a location in a UDL file.`;
    throw new ResponseError(ErrorCodes.InvalidParams, message);
  }
  if (!showsDocuments(client)) throw unsupported('window/showDocument');
  const { uri, range } = location;
  return connection.window.showDocument({ uri, selection: range, takeFocus: true });
}

/** A lens holds a location in the UDL, so it is out of date when that file changes. */
function refreshOnChanges(session: Session): void {
  const { analysis, connection } = session;
  const refresh = (): void => {
    if (!analysis.files.openPaths.some(isRustPath)) return;
    session.logIfRejected(connection.sendRequest('workspace/codeLens/refresh'));
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  analysis.files.onChange(path => {
    // The client asks again by itself when the Rust changes.
    if (path !== undefined && isRustPath(path)) return;
    clearTimeout(timer);
    timer = setTimeout(refresh, REFRESH_DELAY_MS);
  });
  session.whenShutDown.push(() => clearTimeout(timer));
}

export function registerRustLenses(session: Session): void {
  session.codeLenses.push(({ path }) => lensesIn(session, path));
  session.commands.set(SHOW_UDL, ([location]) => showUdl(session, location));
  if (session.client.workspace?.codeLens?.refreshSupport) refreshOnChanges(session);
}
