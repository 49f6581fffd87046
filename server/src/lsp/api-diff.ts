/** The request `udl/apiChanges`. The server runs no git: the client sends what was different. */
import {
  LSPErrorCodes,
  ResponseError,
  type Location,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import {
  Analysis,
  filesOfApi,
  overlayHost,
  releaseNotes,
  type ApiChange,
  type ApiSummary,
} from '../analysis';
import { LineIndex } from '../base/line-index';
import { baseName, isUdlPath } from '../base/paths';
import { workingPathOf } from './revision-paths';
import type { Query, Session } from './session';

export interface ApiChangesParams {
  readonly textDocument: TextDocumentIdentifier;
  /** The earlier text of each file that differs from the one on disk; null if it did not exist. */
  readonly earlier: readonly { readonly uri: string; readonly text: string | null }[];
}

export interface LocatedApiChange extends Omit<ApiChange, 'location'> {
  /** What was removed has none. */
  readonly location?: Location;
}

export interface ApiChangesResult {
  readonly changes: readonly LocatedApiChange[];
  readonly markdown: string;
}

/** The workspace as it was. */
interface Past {
  readonly analysis: Analysis;
  /** The UDL files that existed, and have changed or gone since. */
  readonly changedUdlFiles: readonly string[];
}

const requestFailed = (message: string): Error =>
  new ResponseError(LSPErrorCodes.RequestFailed, message);

function openPast(session: Session, path: string, { earlier }: ApiChangesParams): Past {
  const { documents, platform, editorSettings } = session;
  const overlay = new Map<string, (() => Uint8Array) | undefined>();
  for (const { uri, text } of earlier) {
    const read = text === null ? undefined : () => new TextEncoder().encode(text);
    overlay.set(documents.pathOf(uri), read);
  }
  const host = overlayHost(overlay, platform.host);
  // The editor's settings hold for both sides, or the same text could mean two things.
  const settings = () => editorSettings.projectSettings(documents.uriOf(workingPathOf(path)));
  return {
    analysis: new Analysis({ ...platform, host }, settings),
    changedUdlFiles: [...overlay.keys()].filter(file => isUdlPath(file) && overlay.get(file)),
  };
}

/** At one of its present paths, or else by its namespace, since its file may have moved. */
async function findEarlierApi(past: Past, present: ApiSummary): Promise<ApiSummary | undefined> {
  const { apiChanges } = past.analysis;
  const inPlace = await apiChanges.apiAtFirstOf(filesOfApi(present));
  if (inPlace || present.namespace === undefined) return inPlace;
  const candidates = await apiChanges.apisAmong(past.changedUdlFiles);
  const namesakes = candidates.filter(api => api.namespace === present.namespace);
  return namesakes.length === 1 ? namesakes[0] : undefined;
}

function requireReadable(
  { files }: Analysis,
  { obstacle }: ApiSummary,
  version: 'earlier' | 'present',
): void {
  if (!obstacle) return;
  const lines = new LineIndex(files.peek(obstacle.path)?.text ?? '');
  const lineNumber = lines.positionAt(obstacle.start).line + 1;
  const where = `line ${lineNumber} of the ${version} ${baseName(obstacle.path)}`;
  throw requestFailed(`Nothing was compared, because of ${where}: ${obstacle.message}`);
}

async function changesSince(past: Past, analysis: Analysis, path: string): Promise<ApiChange[]> {
  const { apiChanges } = analysis;
  const old = await findEarlierApi(past, await apiChanges.apiAt(path));
  if (!old) throw requestFailed(`${baseName(path)} did not exist then.`);
  requireReadable(past.analysis, old, 'earlier');
  // Asked for again, since an edit may have come in while the past was read.
  requireReadable(analysis, await apiChanges.apiAt(path), 'present');
  return apiChanges.changesSince(past.analysis.apiChanges, { old: old.path, fresh: path });
}

function located({ documents }: Session, { location, ...change }: ApiChange): LocatedApiChange {
  if (location.side === 'old') return change;
  const uri = documents.uriOf(location.path);
  const range = documents.positions(location.path).rangeOf(location);
  return { ...change, location: { uri, range } };
}

export function registerApiDiff(session: Session): ServerCapabilities {
  async function answer({ path }: Query, params: ApiChangesParams): Promise<ApiChangesResult> {
    const past = openPast(session, path, params);
    const changes = await changesSince(past, session.analysis, path);
    return {
      changes: changes.map(change => located(session, change)),
      markdown: releaseNotes(changes),
    };
  }

  session.connection.onRequest('udl/apiChanges', session.handleUdl(answer));
  return {};
}
