/** Tells which UniFFI version serves a file, and why. */
import {
  MessageType,
  ShowMessageNotification,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { formatVersion } from '../language/versions';
import { versionNotice, type VersionOrigin } from '../project/uniffi-version';
import type { Session } from './session';

/** The answer to `udl/status`. */
export interface Status {
  /** The version that checks follow. */
  readonly version: string;
  readonly source: VersionOrigin['source'];
  /** The file that states the version. */
  readonly sourceUri?: string;
  /** Present when the project's own version is served as another. */
  readonly notice?: string;
  readonly crate?: string;
  readonly targets: readonly string[];
  readonly targetsGuessed: boolean;
}

const SETTLE_MS = 200;

async function statusOf({ analysis, documents }: Session, path: string): Promise<Status> {
  const { version, versionOrigin, crate, targets, targetsGuessed } =
    await analysis.workspace.project(path);
  return {
    version: formatVersion(version),
    source: versionOrigin.source,
    sourceUri: versionOrigin.path && documents.uriOf(versionOrigin.path),
    notice: versionNotice(versionOrigin),
    crate: crate?.packageName,
    targets,
    targetsGuessed,
  };
}

export function registerStatus(session: Session): ServerCapabilities {
  const { connection, documents } = session;
  const told = new Set<string>();
  let lastSeen = '';
  let settling: ReturnType<typeof setTimeout> | undefined;

  async function review(): Promise<void> {
    const statuses = await Promise.all(documents.openUdlPaths.map(path => statusOf(session, path)));
    for (const { notice } of statuses) {
      if (notice === undefined || told.has(notice)) continue;
      told.add(notice);
      await connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message: notice,
      });
    }
    const seen = JSON.stringify(statuses);
    if (seen === lastSeen) return;
    lastSeen = seen;
    // Other editors log a notification that they do not know as an error.
    if (session.options.vscode === true)
      await connection.sendNotification('udl/didChangeStatus', {});
  }

  session.analysis.workspace.onChange(() => {
    settling ??= setTimeout(() => {
      settling = undefined;
      session.tell(review());
    }, SETTLE_MS);
  });
  session.whenShutDown.push(() => clearTimeout(settling));
  connection.onRequest('udl/status', ({ textDocument }: { textDocument: TextDocumentIdentifier }) =>
    statusOf(session, documents.pathOf(textDocument.uri)),
  );
  return {};
}
