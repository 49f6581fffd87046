/** Tells the workspace of edits, saves, folders and settings. */
import {
  DidChangeConfigurationNotification,
  TextDocumentSyncKind,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { isLeftOutOfRevisions } from './revision-files';
import { isRevisionPath, revisionOf } from './revision-paths';
import type { Session } from './session';
import { startWatching } from './watching';

function followDocuments(session: Session): void {
  const { connection, documents, revisionFiles } = session;
  const { files } = session.analysis;
  const watching = startWatching(session);

  // No watcher reports that HEAD or the index has moved, but then a side is opened or changes.
  const forgetRevisions = (): void => {
    for (const path of revisionFiles.takeReadUdlFiles()) files.changedOnDisk(path);
  };

  connection.onDidOpenTextDocument(({ textDocument }) => {
    const path = documents.pathOf(textDocument.uri);
    const revision = revisionOf(path);
    if (revision) {
      if (isLeftOutOfRevisions(path)) return;
      if (revisionFiles.reopens(revision.ref)) files.reload();
      forgetRevisions();
    }
    watching.beforeOpen();
    documents.didOpen(textDocument);
  });
  connection.onDidChangeTextDocument(change => {
    if (isRevisionPath(documents.pathOf(change.textDocument.uri))) forgetRevisions();
    documents.didChange(change);
  });
  connection.onDidSaveTextDocument(({ textDocument }) =>
    watching.afterSave(documents.pathOf(textDocument.uri)),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => documents.didClose(textDocument.uri));
}

export function registerSync(session: Session, params: InitializeParams): ServerCapabilities {
  const { connection, client, documents } = session;
  const { files } = session.analysis;
  const folders =
    params.workspaceFolders?.map(folder => folder.uri) ?? (params.rootUri ? [params.rootUri] : []);
  documents.changeFolders({ added: folders, removed: [] });
  followDocuments(session);

  connection.onDidChangeConfiguration(({ settings }) => {
    session.editorSettings.didChange(settings);
    files.reload();
  });

  session.whenInitialized.push(() => {
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration)
      session.logIfRejected(
        connection.client.register(DidChangeConfigurationNotification.type, { section: 'udl' }),
      );
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      documents.changeFolders({
        added: added.map(folder => folder.uri),
        removed: removed.map(folder => folder.uri),
      });
      files.reload();
    });
  });

  return {
    positionEncoding: documents.encoding,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
