/** Answers the requests of protocol.ts. */
import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import {
  formatVersion,
  parseVersion,
  supportedVersion,
  type PreviewProblem,
  type PreviewQuery,
  type Version,
} from '../../analysis';
import { baseName, joinPath } from '../../base/paths';
import { rangesMeet, type Location } from '../../base/ranges';
import { declaresApi, signalOf, type Query, type Session } from '../session';
import * as protocol from './protocol';

type RunOptions = Pick<PreviewQuery, 'signal' | 'onProgress'>;

function versionOf(text: string | undefined): Version | undefined {
  if (text === undefined) return undefined;
  const version = parseVersion(text);
  if (version === undefined)
    throw new ResponseError(ErrorCodes.InvalidParams, 'Write the version as 0.31.');
  return supportedVersion(version);
}

function textsByPath({ documents }: Session, byUri: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(byUri).map(([uri, text]) => [documents.pathOf(uri), text]));
}

function labelOf({ documents }: Session, location: Location): string {
  const { line, character } = documents.locationOf(location).range.start;
  return `${baseName(location.path)}:${line + 1}:${character + 1}`;
}

function queryOf(
  session: Session,
  params: protocol.PreviewParams,
  options: RunOptions,
): PreviewQuery {
  return {
    ...options,
    path: session.documents.pathOf(params.uri),
    target: params.target,
    version: versionOf(params.version),
    texts: params.texts && textsByPath(session, params.texts),
    explicit: params.run === true,
    formatLocation: location => labelOf(session, location),
  };
}

/** Throws if the target is unknown, or the request was cancelled. */
function answerTo<Result>({ target, signal }: PreviewQuery, result: Result | undefined): Result {
  if (result === undefined) {
    const message = `There is no target ${JSON.stringify(target)}.`;
    throw new ResponseError(ErrorCodes.InvalidParams, message);
  }
  if (signal?.aborted)
    throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
  return result;
}

function toProtocol({ documents }: Session, problem: PreviewProblem): protocol.PreviewProblem {
  const { kind, message, location, label, install } = problem;
  return { kind, message, location: location && documents.locationOf(location), label, install };
}

export async function previewOf(
  session: Session,
  params: protocol.PreviewParams,
  options: RunOptions,
): Promise<protocol.PreviewResult> {
  const query = { ...queryOf(session, params, options), file: params.file, key: params.item };
  const page = answerTo(query, await session.analysis.previews.page(query));
  return {
    name: page.name,
    isApi: page.isApi,
    text: page.text,
    places: page.regions,
    title: page.title,
    files: page.files,
    sources: page.sources.map(path => session.documents.uriOf(path)),
    problem: page.problem && toProtocol(session, page.problem),
    stale: page.isStale,
  };
}

async function filesOf(
  session: Session,
  params: protocol.PreviewParams,
  options: RunOptions,
): Promise<protocol.PreviewFiles> {
  const query = queryOf(session, params, options);
  const bindings = answerTo(query, await session.analysis.previews.bindings(query));
  if (bindings.problem) return { files: [], problem: bindings.problem.message };
  return { files: bindings.files };
}

async function choicesFor(session: Session, uri: string): Promise<protocol.PreviewChoices> {
  const { analysis, documents } = session;
  const path = documents.pathOf(uri);
  const { targets, version, versions } = await analysis.previews.choices(path);
  const sources = await analysis.previews.inputPaths(path);
  return {
    targets,
    version: formatVersion(version),
    versions: versions.map(formatVersion),
    sources: sources.map(source => documents.uriOf(source)),
  };
}

/** A uniffi.toml stands for the crate whose Cargo.toml is beside it. */
async function subjectOf({ analysis, documents }: Session, uri: string): Promise<string> {
  const path = documents.pathOf(uri);
  const file = baseName(path) === 'uniffi.toml' ? joinPath(path, '../Cargo.toml') : path;
  return documents.uriOf(await analysis.previews.sourcePath(file));
}

/** The name of a Rust item that the UDL declares stands for that declaration. */
async function keysAt({ analysis }: Session, { path, range, isUdl }: Query): Promise<string[]> {
  const { previews, scaffolding } = analysis;
  const keys = await previews.keysAt(path, range.start);
  if (isUdl || keys.length > 0) return keys;
  const links = await scaffolding.linksToUdl(path);
  const declaration = links.find(link => rangesMeet(link.from, range))?.to;
  return declaration ? previews.keysAt(declaration.path, declaration.start) : [];
}

async function sourceOf(
  { analysis, documents }: Session,
  { uri, key }: { uri: string; key: string },
): Promise<protocol.PreviewSource | null> {
  const found = await analysis.previews.locate(documents.pathOf(uri), key);
  if (!found) return null;
  const nameRange = documents.locationOf(found.name).range;
  return { ...documents.locationOf(found.whole), nameRange };
}

function progressReporter(session: Session, id: number | undefined): RunOptions['onProgress'] {
  if (id === undefined) return undefined;
  return message => {
    const progress: protocol.PreviewProgress = { id, message };
    session.logIfRejected(session.connection.sendNotification(protocol.PREVIEW_PROGRESS, progress));
  };
}

export function registerPreviewRequests(session: Session): void {
  const { connection } = session;
  connection.onRequest(
    protocol.PREVIEW,
    (params: protocol.PreviewParams, token: CancellationToken) => {
      const onProgress = progressReporter(session, params.progressId);
      return previewOf(session, params, { signal: signalOf(token), onProgress });
    },
  );
  connection.onRequest(
    protocol.PREVIEW_FILES,
    (params: protocol.PreviewParams, token: CancellationToken) =>
      filesOf(session, params, { signal: signalOf(token) }),
  );
  connection.onRequest(protocol.PREVIEW_SUBJECT, ({ uri }: { uri: string }) =>
    subjectOf(session, uri),
  );
  connection.onRequest(protocol.PREVIEW_CHOICES, ({ uri }: { uri: string }) =>
    choicesFor(session, uri),
  );
  connection.onRequest(protocol.PREVIEW_SOURCE, (params: { uri: string; key: string }) =>
    sourceOf(session, params),
  );
  connection.onRequest(
    protocol.PREVIEW_KEYS,
    session.handle<TextDocumentPositionParams, string[] | null>(query =>
      declaresApi(query) ? keysAt(session, query) : null,
    ),
  );
}
