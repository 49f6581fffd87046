/** Lenses and colours depend on other files and on settings, so the client is told to ask again. */
import { isProjectFile } from '../../base/paths';
import type { Session } from '../session';

const REFRESH_DELAY_MS = 300;

function requestRefresh(session: Session): void {
  const { connection, client } = session;
  if (client.workspace?.codeLens?.refreshSupport) {
    session.logIfRejected(connection.sendRequest('workspace/codeLens/refresh'));
  }
  if (client.workspace?.semanticTokens?.refreshSupport) {
    session.logIfRejected(connection.sendRequest('workspace/semanticTokens/refresh'));
  }
}

/** The client asks again by itself for the document that changed. */
function affectsOtherDocuments({ documents }: Session, changedPath: string | undefined): boolean {
  const isRelevant =
    changedPath === undefined || isProjectFile(changedPath) || documents.isUdl(changedPath);
  return isRelevant && documents.openUdlPaths.some(path => path !== changedPath);
}

export function refreshAfterOtherChanges(session: Session): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  session.analysis.files.onChange(changedPath => {
    if (!affectsOtherDocuments(session, changedPath)) return;
    clearTimeout(timer);
    timer = setTimeout(() => requestRefresh(session), REFRESH_DELAY_MS);
  });
  session.whenShutDown.push(() => clearTimeout(timer));
}
