import { isProjectFile } from '../../base/paths';
import type { Session } from '../session';

const REFRESH_DELAY_MS = 300;

/** Counts and colours depend on other files and on settings, of which the client knows nothing. */
export function refreshAfterOtherChanges(session: Session): void {
  const { connection, documents, client } = session;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const refresh = (): void => {
    if (client.workspace?.codeLens?.refreshSupport)
      session.logIfRejected(connection.sendRequest('workspace/codeLens/refresh'));
    if (client.workspace?.semanticTokens?.refreshSupport)
      session.logIfRejected(connection.sendRequest('workspace/semanticTokens/refresh'));
  };
  session.analysis.workspace.onChange(path => {
    const matters = path === undefined || isProjectFile(path) || documents.isUdl(path);
    if (!matters || documents.openUdlPaths.every(open => open === path)) return;
    clearTimeout(timer);
    timer = setTimeout(refresh, REFRESH_DELAY_MS);
  });
  session.whenShutDown.push(() => clearTimeout(timer));
}
