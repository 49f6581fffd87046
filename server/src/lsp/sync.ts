/** Tells the workspace of edits, saves, changes on disk, folders and settings. */
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  TextDocumentSyncKind,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { isProjectFile } from '../project/workspace';
import type { Session } from './session';
import { pathOfUri } from './uris';

const WATCHED = '**/{*.udl,*.rs,Cargo.toml,Cargo.lock,uniffi.toml,.editorconfig}';
const CREATED_OR_DELETED = 5;

export function registerSync(session: Session, params: InitializeParams): ServerCapabilities {
  const { connection, client, documents } = session;
  const { workspace } = session.analysis;
  const watches = client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  const folders =
    params.workspaceFolders?.map(folder => folder.uri) ?? (params.rootUri ? [params.rootUri] : []);
  workspace.folders = folders.map(pathOfUri);

  // Without a watcher, opening and saving are the only signs that other files may have changed.
  const reread = (uri: string): void =>
    watches ? workspace.changedOnDisk(documents.pathOf(uri)) : workspace.reload();

  connection.onDidOpenTextDocument(({ textDocument }) => {
    if (!watches) workspace.reload();
    documents.didOpen(textDocument);
  });
  connection.onDidChangeTextDocument(change => documents.didChange(change));
  connection.onDidSaveTextDocument(({ textDocument }) => reread(textDocument.uri));
  connection.onDidCloseTextDocument(({ textDocument }) => documents.didClose(textDocument.uri));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const paths = changes
      .map(change => documents.pathOf(change.uri))
      .filter(path => !workspace.isBuildOutput(path));
    // A folder that is moved or deleted is reported without the files in it.
    if (paths.some(path => !/\.[^/]*$/.test(path) && !isProjectFile(path))) workspace.reload();
    else
      for (const path of paths)
        if (/\.(?:udl|rs|editorconfig)$/i.test(path) || isProjectFile(path))
          workspace.changedOnDisk(path);
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    session.editorSettings.didChange(settings);
    workspace.reload();
  });

  session.whenInitialized.push(() => {
    const watchers = [{ globPattern: WATCHED }, { globPattern: '**/*', kind: CREATED_OR_DELETED }];
    if (watches)
      session.tell(
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }),
      );
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration)
      session.tell(
        connection.client.register(DidChangeConfigurationNotification.type, { section: 'udl' }),
      );
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = removed.map(folder => pathOfUri(folder.uri));
      workspace.folders = [
        ...workspace.folders.filter(folder => !gone.includes(folder)),
        ...added.map(folder => pathOfUri(folder.uri)),
      ];
      workspace.reload();
    });
  });

  return {
    positionEncoding: documents.encoding,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
