/** Wires up previews. All that generates or maps is loaded on first use, to keep the server's start short. */
import type {
  CancellationToken,
  ServerCapabilities,
  TextDocumentPositionParams,
} from 'vscode-languageserver';
import { isProjectFile } from '../base/paths';
import { stringAt, valueAt } from '../base/tables';
import { keysAt } from '../preview/at-cursor';
import { trackGeneratorPolicy } from './installed';
import type { InlinePreviews } from './preview/inline';
import { previewActions, previewLenses, SHOW_COMMAND } from './preview/offers';
import * as protocol from './preview/protocol';
import type { PreviewService } from './preview/service';
import { signalOf, type Session } from './session';

/** How long typing must pause before open previews follow. */
const FOLLOW_DELAY_MS = 120;

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

/** Tells the client when to ask again for previews, lenses and hints. */
function announceChanges(session: Session): (ofProject: boolean) => void {
  const { connection, client } = session;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let projectChanged = false;
  const announce = (): void => {
    if (session.options.vscode === true)
      session.logIfRejected(connection.sendNotification(protocol.PREVIEWS_OUTDATED));
    if (projectChanged && client.workspace?.codeLens?.refreshSupport)
      session.logIfRejected(connection.sendRequest('workspace/codeLens/refresh'));
    if (projectChanged && client.workspace?.inlayHint?.refreshSupport)
      session.logIfRejected(connection.sendRequest('workspace/inlayHint/refresh'));
    projectChanged = false;
  };
  session.whenShutDown.push(() => clearTimeout(timer));
  return ofProject => {
    projectChanged ||= ofProject;
    clearTimeout(timer);
    timer = setTimeout(announce, FOLLOW_DELAY_MS);
  };
}

function registerRequests(session: Session, service: () => Promise<PreviewService>): void {
  const { connection } = session;
  connection.onRequest(
    protocol.PREVIEW,
    async (params: protocol.PreviewParams, token: CancellationToken) => {
      const id = params.progressId;
      const report = (message: string): void =>
        session.logIfRejected(
          connection.sendNotification(protocol.PREVIEW_PROGRESS, { id, message }),
        );
      return (await service()).preview(
        params,
        signalOf(token),
        id === undefined ? undefined : report,
      );
    },
  );
  connection.onRequest(
    protocol.PREVIEW_FILES,
    async (params: protocol.PreviewParams, token: CancellationToken) =>
      (await service()).files(params, signalOf(token)),
  );
  connection.onRequest(protocol.PREVIEW_CHOICES, async ({ uri }: { uri: string }) =>
    (await service()).choices(uri),
  );
  connection.onRequest(
    protocol.PREVIEW_SOURCE,
    async ({ uri, key }: { uri: string; key: string }) => (await service()).source(uri, key),
  );
  const keys = session.handleUnit<TextDocumentPositionParams, string[]>((unit, { range }) =>
    keysAt(unit, range.start),
  );
  connection.onRequest(protocol.PREVIEW_KEYS, keys);
}

export function registerPreview(session: Session): ServerCapabilities {
  const changed = announceChanges(session);
  session.analysis.workspace.onChange(path => changed(path === undefined || isProjectFile(path)));
  const policyFor = trackGeneratorPolicy(session, () => changed(true));
  // A new index of the Rust can change what a preview says that it leaves out.
  const { onBackgroundResult } = session.analysis;
  session.analysis.onBackgroundResult = () => {
    onBackgroundResult?.();
    changed(false);
  };
  const service = once(
    async () => new (await import('./preview/service')).PreviewService(session, policyFor),
  );
  const inline = once<InlinePreviews>(
    async () => new (await import('./preview/inline')).InlinePreviews(await service()),
  );

  registerRequests(session, service);
  session.codeLenses.push(query => previewLenses(session, query));
  session.codeActions.push(query => previewActions(session, query));
  session.commands.set(SHOW_COMMAND, async (args, token) => {
    const { showPreview } = await import('./preview/show-document');
    return showPreview(await service(), args, signalOf(token));
  });
  session.hovers.push(async query => {
    const wanted =
      query.unit && valueAt(await session.settings(query.path), 'preview', 'hover') !== false;
    return wanted ? (await inline()).hover(query) : undefined;
  });
  session.connection.languages.inlayHint.on(
    session.handleUnit(async (_, query) => {
      const target = stringAt(await session.settings(query.path), 'preview', 'inlayHints') ?? 'off';
      return target === 'off' ? [] : (await inline()).hints(query, target);
    }),
  );
  return { inlayHintProvider: true };
}
