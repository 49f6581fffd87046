/** Tells which UniFFI version and targets a file is checked for, and why, and passes notices on. */
import {
  MessageType,
  ShowMessageNotification,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { formatVersion } from '../uniffi/versions';
import { baseName } from '../base/paths';
import type { Project } from '../project/project';
import type { TargetOrigin } from '../project/targets/decide';
import { versionNotice, type VersionOrigin } from '../project/cargo/uniffi-version';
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
  /** Nothing shows the targets, so they are assumed. */
  readonly targetsGuessed: boolean;
  readonly targetsSource: TargetOrigin['source'];
  /** With the source `repository`, the names of the files that show them. */
  readonly targetsEvidence: readonly string[];
  /** The search of the repository stopped at its limit. */
  readonly targetsSearchTruncated: boolean;
}

const SETTLE_MS = 200;

/** VS Code makes `[a](command:b)` in a message a link, and a notice can hold a file's name. */
const withoutLinks = (message: string): string => message.replaceAll('](', '] (');

/** One file for each target. */
function evidenceOf({ targets, targetOrigin: { source, evidence } }: Project): string[] {
  if (source !== 'repository') return [];
  const first = targets.flatMap(name => evidence.find(({ target }) => target === name) ?? []);
  return [...new Set(first.map(({ path }) => baseName(path)))];
}

async function statusOf({ analysis, documents }: Session, path: string): Promise<Status> {
  const project = await analysis.workspace.project(path);
  const { version, versionOrigin, crate, targets, targetOrigin } = project;
  return {
    version: formatVersion(version),
    source: versionOrigin.source,
    sourceUri: versionOrigin.path && documents.uriOf(versionOrigin.path),
    notice: versionNotice(versionOrigin),
    crate: crate?.packageName,
    targets,
    targetsGuessed: targetOrigin.source === 'default',
    targetsSource: targetOrigin.source,
    targetsEvidence: evidenceOf(project),
    targetsSearchTruncated: targetOrigin.truncated,
  };
}

export function registerStatus(session: Session): ServerCapabilities {
  const { connection, documents } = session;
  const { notices, surveys } = session.analysis.workspace;
  let lastSeen = '';
  let settling: ReturnType<typeof setTimeout> | undefined;

  async function review(): Promise<void> {
    const statuses = await Promise.all(documents.openUdlPaths.map(path => statusOf(session, path)));
    for (const { notice } of statuses) {
      if (notice !== undefined) notices.send(notice);
    }
    const seen = JSON.stringify(statuses);
    if (seen === lastSeen) return;
    lastSeen = seen;
    // Other editors log a notification that they do not know as an error.
    if (session.options.vscode === true)
      await connection.sendNotification('udl/didChangeStatus', {});
  }

  // A change of status tells the editor when the search for targets has ended.
  surveys.inBackground = true;
  notices.listen(message => {
    const params = { type: MessageType.Warning, message: withoutLinks(message) } as const;
    session.tell(connection.sendNotification(ShowMessageNotification.type, params));
  });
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
