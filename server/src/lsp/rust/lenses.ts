/** Above each Rust item that the UDL declares, a lens that leads there. */
import { ErrorCodes, Location, ResponseError } from 'vscode-languageserver';
import { valueAt } from '../../base/tables';
import { backLinks } from '../../scaffolding/editing/navigation';
import { showsDocuments, unsupported } from '../capabilities';
import type { Session } from '../session';

const SHOW_UDL = 'udl.server.showUdl';
const REFRESH_DELAY_MS = 500;

const isRustPath = (path: string): boolean => path.endsWith('.rs');

export function registerRustLenses(session: Session): void {
  const { analysis, client, connection, documents } = session;
  session.registerFor([{ pattern: '**/*.rs' }], { codeLens: {} });

  session.codeLenses.push(async ({ path }) => {
    if (!isRustPath(path) || valueAt(await session.settings(path), 'rust', 'codeLens') === false)
      return [];
    return (await backLinks(analysis, path)).map(link => {
      // A lens draws `$(name)` as an icon.
      const title = link.title.replaceAll('$(', '$\u200b(');
      return {
        range: documents.locationOf(link.from).range,
        command: showsDocuments(client)
          ? { title, command: SHOW_UDL, arguments: [documents.locationOf(link.to)] }
          : { title, command: '' },
      };
    });
  });

  session.commands.set(SHOW_UDL, ([location]) => {
    if (!Location.is(location) || !documents.isUdl(documents.pathOf(location.uri))) {
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `${SHOW_UDL} takes a location in a UDL file.`,
      );
    }
    if (!showsDocuments(client)) throw unsupported('window/showDocument');
    return connection.window.showDocument({
      uri: location.uri,
      selection: location.range,
      takeFocus: true,
    });
  });

  // A lens holds a place in the UDL, so it ages when that file changes.
  let timer: ReturnType<typeof setTimeout> | undefined;
  const refresh = (): void => {
    if (analysis.workspace.sources.openPaths.some(isRustPath))
      session.logIfRejected(connection.sendRequest('workspace/codeLens/refresh'));
  };
  analysis.workspace.onChange(path => {
    if (!client.workspace?.codeLens?.refreshSupport || (path !== undefined && isRustPath(path)))
      return;
    clearTimeout(timer);
    timer = setTimeout(refresh, REFRESH_DELAY_MS);
  });
  session.whenShutDown.push(() => clearTimeout(timer));
}
