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
  manifestOf,
  isCratePath,
  overlayHost,
  releaseNotes,
  type ApiChange,
  type ApiDiff,
  type ApiSummary,
} from '../analysis';
import { LineIndex } from '../base/line-index';
import { baseName, isUdlPath, joinPath } from '../base/paths';
import type { Location as FileLocation } from '../base/ranges';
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
  /** What was not compared, as sentences. */
  readonly notes: readonly string[];
}

/** The workspace as it was. */
interface Past {
  readonly analysis: Analysis;
  /** The UDL files and manifests that existed, and have changed or gone since. */
  readonly changedApiFiles: readonly string[];
}

const requestFailed = (message: string): Error =>
  new ResponseError(LSPErrorCodes.RequestFailed, message);

const isApiFile = (path: string): boolean => isUdlPath(path) || baseName(path) === 'Cargo.toml';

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
    changedApiFiles: [...overlay.keys()].filter(file => isApiFile(file) && overlay.get(file)),
  };
}

/** At one of its present paths, by its namespace, since it may have moved, or else by its crate. */
async function findEarlierApi(past: Past, present: ApiSummary): Promise<ApiSummary | undefined> {
  const { apiChanges } = past.analysis;
  const inPlace = await apiChanges.apiAtFirstOf(filesOfApi(present));
  const isWorkspaceOnly =
    inPlace && isCratePath(inPlace.mainFile) && !inPlace.crate && !inPlace.obstacle;
  if (inPlace && !isWorkspaceOnly) return inPlace;
  if (present.namespace === undefined) return undefined;
  const candidates = await apiChanges.apisAmong(past.changedApiFiles);
  const namesakes = candidates.filter(api => api.namespace === present.namespace);
  if (namesakes.length === 1) return namesakes[0];
  const ofCrate = present.crate && (await apiChanges.apiAtFirstOf([manifestOf(present.crate)]));
  return ofCrate && isCratePath(ofCrate.mainFile) && !ofCrate.declaresNothing ? ofCrate : undefined;
}

function refuseObstacle(
  { files }: Analysis,
  obstacle: (FileLocation & { readonly message: string }) | undefined,
  version: 'earlier' | 'present',
): void {
  if (!obstacle) return;
  const lines = new LineIndex(files.peek(obstacle.path)?.text ?? '');
  const lineNumber = lines.positionAt(obstacle.start).line + 1;
  const where = `line ${lineNumber} of the ${version} ${baseName(obstacle.path)}`;
  throw requestFailed(`Nothing was compared, because of ${where}: ${obstacle.message}`);
}

async function changesSince(past: Past, analysis: Analysis, path: string): Promise<ApiDiff> {
  const { apiChanges } = analysis;
  const old = await findEarlierApi(past, await apiChanges.apiAt(path));
  const title = isCratePath(path) ? 'This crate' : baseName(path);
  if (!old) throw requestFailed(`${title} did not exist then.`);
  refuseObstacle(past.analysis, old.obstacle, 'earlier');
  // Asked for again, since an edit may have come in while the past was read.
  const present = await apiChanges.apiAt(path);
  refuseObstacle(analysis, present.obstacle, 'present');
  const paths = { old: old.path, fresh: present.path };
  const diff = await apiChanges.changesSince(past.analysis.apiChanges, paths);
  if (diff.obstacle?.side === 'old') refuseObstacle(past.analysis, diff.obstacle, 'earlier');
  else refuseObstacle(analysis, diff.obstacle, 'present');
  return diff;
}

function located({ documents }: Session, { location, ...change }: ApiChange): LocatedApiChange {
  if (location.side === 'old') return change;
  const uri = documents.uriOf(location.path);
  const range = documents.positions(location.path).rangeOf(location);
  return { ...change, location: { uri, range } };
}

export function registerApiDiff(session: Session): ServerCapabilities {
  /** The path that stands for a document's API. Undefined if it has none. */
  async function apiPathOf({ path, isUdl }: Query): Promise<string | undefined> {
    if (isUdl) return path;
    const inCrate = baseName(path) === 'uniffi.toml' ? joinPath(path, '../Cargo.toml') : path;
    const hasApi = isCratePath(inCrate) && (await session.analysis.files.isInUniffiCrate(inCrate));
    return hasApi ? inCrate : undefined;
  }

  async function answer(query: Query, params: ApiChangesParams): Promise<ApiChangesResult | null> {
    const path = await apiPathOf(query);
    if (path === undefined) return null;
    const past = openPast(session, path, params);
    try {
      const { changes, notes } = await changesSince(past, session.analysis, path);
      return {
        changes: changes.map(change => located(session, change)),
        markdown: releaseNotes(changes),
        notes,
      };
    } finally {
      past.analysis.dispose();
    }
  }

  session.connection.onRequest('udl/apiChanges', session.handle(answer));
  return {};
}
