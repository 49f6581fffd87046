/** Wires up the previews: the extension's requests, lenses, code actions, hovers and hints. */
import type { ServerCapabilities } from 'vscode-languageserver';
import { isProjectFile } from '../base/paths';
import { trackGeneratorPolicy } from './installed';
import { ChangeAnnouncer } from './preview/changes';
import { nameHints, signatureHover } from './preview/inline';
import { previewActions, previewLenses, SHOW_COMMAND } from './preview/offers';
import { registerPreviewRequests } from './preview/requests';
import { showPreview } from './preview/show-document';
import { signalOf, type Session } from './session';

function watchForChanges(session: Session): ChangeAnnouncer {
  const { files, previews } = session.analysis;
  const announcer = new ChangeAnnouncer(session);
  files.onChange(path => {
    if (path === undefined || isProjectFile(path)) announcer.projectChanged();
    else announcer.sourceChanged();
  });
  previews.onBackgroundResult(() => announcer.rustWasRead());
  session.whenShutDown.push(() => announcer.dispose());
  return announcer;
}

export function registerPreview(session: Session): ServerCapabilities {
  const announcer = watchForChanges(session);
  trackGeneratorPolicy(session, () => announcer.projectChanged());
  registerPreviewRequests(session);
  session.codeLenses.push(query => previewLenses(session, query));
  session.codeActions.push(query => previewActions(session, query));
  session.commands.set(SHOW_COMMAND, (args, token) => showPreview(session, args, signalOf(token)));
  session.hovers.push(query => signatureHover(session, query));
  session.connection.languages.inlayHint.on(session.handle(query => nameHints(session, query)));
  session.whenShutDown.push(() => session.analysis.previews.dispose());
  return { inlayHintProvider: true };
}
