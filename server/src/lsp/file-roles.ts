/** Answers the request of file-roles-protocol.ts, and says when its answer is out of date. */
import type { ServerCapabilities } from 'vscode-languageserver';
import { baseName } from '../base/paths';
import { FILE_ROLES, FILE_ROLES_CHANGED, type FileRole } from './file-roles-protocol';
import { afterChanges } from './refreshing';
import { isRevisionPath } from './revision-paths';
import type { Session } from './session';

const SETTINGS_FILES = ['Cargo.toml', 'uniffi.toml'];

async function roleOf(session: Session, uri: string): Promise<FileRole> {
  const { files, projects } = session.analysis;
  const path = session.documents.pathOf(uri);
  if (await session.isUniffiRust(path)) {
    return (await projects.isKnownToExport(path)) ? 'exports' : 'rust';
  }
  if (!SETTINGS_FILES.includes(baseName(path)) || isRevisionPath(path)) return 'none';
  return (await files.isInUniffiCrate(path)) ? 'settings' : 'none';
}

export function registerFileRoles(session: Session): ServerCapabilities {
  const { connection } = session;
  const rolesOf = (uris: readonly string[]): Promise<FileRole[]> =>
    Promise.all(uris.map(uri => roleOf(session, uri)));
  let lastUris: readonly string[] = [];
  let lastAnswer = rolesOf(lastUris);

  connection.onRequest(FILE_ROLES, ({ uris }: { uris: readonly string[] }) => {
    lastAnswer = rolesOf(uris);
    lastUris = uris;
    return lastAnswer;
  });
  afterChanges(session, async () => {
    const [before, now] = await Promise.all([lastAnswer, rolesOf(lastUris)]);
    if (before.join() !== now.join()) await connection.sendNotification(FILE_ROLES_CHANGED);
  });
  return {};
}
