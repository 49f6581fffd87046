/** Tells what a file is checked for and why, and what could not be seen. Passes notices on. */
import {
  MessageType,
  ShowMessageNotification,
  type Location,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { formatVersion, type ProjectSummary } from '../analysis';
import { isProjectFile, isRustPath } from '../base/paths';
import { afterChanges } from './refreshing';
import type { Session } from './session';

/** The answer to `udl/status`. */
export interface Status {
  /** The version that checks follow. */
  readonly version: string;
  readonly source: ProjectSummary['versionSource'];
  /** The file that states the version. */
  readonly sourceUri?: string;
  /** Present when the project's own version is served as another. */
  readonly notice?: string;
  readonly crate?: string;
  readonly targets: readonly string[];
  /** Nothing shows the targets, so they are assumed. */
  readonly targetsGuessed: boolean;
  readonly targetsSource: ProjectSummary['targetsSource'];
  /** With the source `repository`, the names of the files that show them. */
  readonly targetsEvidence: readonly string[];
  /** The search of the repository stopped at its limit. */
  readonly targetsSearchTruncated: boolean;
  /** The crate's enabled cargo features, sorted. */
  readonly features: readonly string[];
  readonly featuresSource: ProjectSummary['featuresSource'];
  /** One sentence on what could not be seen of the crate. Absent until the crate has been read. */
  readonly unseen?: string;
  /** Where the first such thing is. */
  readonly unseenLocation?: Location;
  /** For UDL: one sentence on what was not checked against the Rust, once that has been read. */
  readonly unchecked?: string;
  /** Where its first cause or item is. */
  readonly uncheckedLocation?: Location;
}

/** VS Code makes `[a](command:b)` in a message a link, and a notice can hold a file's name. */
const withoutLinks = (message: string): string => message.replaceAll('](', '] (');

async function statusOf({ analysis, documents }: Session, path: string): Promise<Status> {
  const project = await analysis.projects.summaryFor(path);
  const unseen = await analysis.projects.knownUnseen(path);
  const isUdl = !isRustPath(path) && !isProjectFile(path);
  const unchecked = isUdl ? await analysis.coverage.knownUncheckedIn(path) : undefined;
  return {
    version: formatVersion(project.version),
    source: project.versionSource,
    sourceUri: project.versionPath && documents.uriOf(project.versionPath),
    notice: project.versionNotice,
    crate: project.crate,
    targets: project.targets,
    targetsGuessed: project.targetsSource === 'default',
    targetsSource: project.targetsSource,
    targetsEvidence: project.targetsEvidence,
    targetsSearchTruncated: project.targetsSearchTruncated,
    features: project.features,
    featuresSource: project.featuresSource,
    unseen: unseen?.description,
    unseenLocation: unseen?.location && documents.locationOf(unseen.location),
    unchecked: unchecked?.description,
    uncheckedLocation: unchecked?.location && documents.locationOf(unchecked.location),
  };
}

export function registerStatus(session: Session): ServerCapabilities {
  const { connection, documents } = session;
  const { projects } = session.analysis;
  let lastSeen = '';

  async function review(): Promise<void> {
    const paths = [...documents.openUdlPaths, ...(await session.openUniffiRustPaths())];
    await projects.noticeFeaturesUnknownInFolders(paths);
    const statuses = await Promise.all(paths.map(path => statusOf(session, path)));
    for (const { notice } of statuses) {
      if (notice !== undefined) projects.sendNotice(notice);
    }
    const seen = JSON.stringify(statuses);
    if (seen === lastSeen) return;
    lastSeen = seen;
    // Other editors log a notification that they do not know as an error.
    if (session.options.vscode === true)
      await connection.sendNotification('udl/didChangeStatus', {});
  }

  // A change of status tells the editor when the search for targets has ended.
  projects.searchForTargetsInBackground();
  projects.onNotice(message => {
    const params = { type: MessageType.Warning, message: withoutLinks(message) } as const;
    session.logIfRejected(connection.sendNotification(ShowMessageNotification.type, params));
  });
  afterChanges(session, review);
  connection.onRequest('udl/status', ({ textDocument }: { textDocument: TextDocumentIdentifier }) =>
    statusOf(session, documents.pathOf(textDocument.uri)),
  );
  return {};
}
