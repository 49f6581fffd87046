import {
  LSPErrorCodes,
  ResponseError,
  type Location,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { overlayHost } from '../analysis';
import {
  changesSince,
  earlierInterface,
  namespaceOf,
  obstacleIn,
  type ApiChange,
} from '../api-diff';
import { releaseNotes } from '../api-diff/release-notes';
import { LineIndex } from '../base/line-index';
import { baseName, isUdlPath } from '../base/paths';
import { UdlWorkspace, type Unit } from '../udl/workspace';
import type { Session } from './session';

/** The request `udl/apiChanges`. The server runs no git: the client sends what was different. */
export interface ApiChangesParams {
  readonly textDocument: TextDocumentIdentifier;
  /** The earlier text of each file that differs from the one on disk; null for a file that did not exist. */
  readonly earlier: readonly { readonly uri: string; readonly text: string | null }[];
}

export interface ApiChanges {
  /** What was removed has no location. */
  readonly changes: readonly (Omit<ApiChange, 'location'> & { readonly location?: Location })[];
  readonly markdown: string;
}

const refusal = (message: string): Error => new ResponseError(LSPErrorCodes.RequestFailed, message);

function requireParsed(unit: Unit, workspace: UdlWorkspace, version: string): void {
  const obstacle = obstacleIn(unit, workspace);
  if (!obstacle) return;
  const { line } = new LineIndex(workspace.sources.peek(obstacle.path)!.text).positionAt(
    obstacle.start,
  );
  throw refusal(
    `Nothing was compared, because of line ${line + 1} of ${version} ${baseName(obstacle.path)}: ${obstacle.message}`,
  );
}

export function registerApiDiff(session: Session): ServerCapabilities {
  const { connection, documents, platform, analysis } = session;
  const { workspace } = analysis;

  connection.onRequest(
    'udl/apiChanges',
    session.handleUnit(async (unit, _, { earlier }: ApiChangesParams): Promise<ApiChanges> => {
      const files = new Map(
        earlier.map(({ uri, text }) => [
          documents.pathOf(uri),
          text === null ? undefined : () => new TextEncoder().encode(text),
        ]),
      );
      const past = new UdlWorkspace(overlayHost(files, platform.host));
      const paths = unit.model.files.map(file => file.path);
      const old = await earlierInterface(
        past,
        paths,
        namespaceOf(unit),
        [...files.keys()].filter(path => isUdlPath(path) && files.get(path)),
      );
      if (!old) throw refusal(`${baseName(unit.path)} did not exist then.`);

      requireParsed(old, past, 'the earlier');
      requireParsed(await workspace.unit(unit.path), workspace, 'the present');
      const changes = await changesSince(old, analysis, unit.path);
      const located = changes.map(({ location: { side, path, start, end }, ...change }) => ({
        ...change,
        location:
          side === 'old'
            ? undefined
            : {
                uri: documents.uriOf(path),
                range: documents.positions(path).rangeOf({ start, end }),
              },
      }));
      return { changes: located, markdown: releaseNotes(changes) };
    }),
  );
  return {};
}
