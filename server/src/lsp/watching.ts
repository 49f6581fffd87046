/** Keeps the workspace in step with the disk. */
import { DidChangeWatchedFilesNotification } from 'vscode-languageserver';
import { revisionPath } from './revision-paths';
import type { Session } from './session';
import { pathOfUri } from './uris';
import { FileEvents } from './watching/file-events';
import { OutsideFiles } from './watching/outside-files';

/** Any file may be read, whatever its name. `FileEvents` drops the events that do not matter. */
const EVERY_FILE = '**/*';

/** An open side of a diff view sees the working tree's file under a path of its own. */
function changedOnDisk({ analysis, documents, revisionFiles }: Session, given: string): void {
  const { files } = analysis;
  const workingPath = documents.canonical(given);
  for (const path of new Set([given, workingPath])) files.changedOnDisk(path);
  for (const ref of revisionFiles.openRefs) files.changedOnDisk(revisionPath({ ref, workingPath }));
}

export interface Watching {
  /** Opening and saving are the only signs that a file which nobody watches may have changed. */
  readonly beforeOpen: () => void;
  readonly afterSave: (path: string) => void;
}

export function startWatching(session: Session): Watching {
  const { connection, client, documents, readLog } = session;
  const { files } = session.analysis;
  const events = new FileEvents(readLog, {
    openFolders: () => documents.folderSpellings,
    fileChanged: path => changedOnDisk(session, path),
    folderChanged: () => files.reload(),
  });
  connection.onDidChangeWatchedFiles(({ changes }) =>
    session.logIfRejected(
      events.handle(changes.map(({ uri, type }) => ({ path: pathOfUri(uri), type }))),
    ),
  );

  if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
    return { beforeOpen: () => files.reload(), afterSave: () => files.reload() };

  const outside = new OutsideFiles(session, events);
  readLog.listener = outside;
  session.whenInitialized.push(() => {
    const watchers = [{ globPattern: EVERY_FILE }];
    session.logIfRejected(
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }),
    );
  });
  return {
    beforeOpen: () => session.logIfRejected(outside.compare()),
    afterSave: path => {
      changedOnDisk(session, path);
      session.logIfRejected(outside.compare());
    },
  };
}
