/** Serves the Rust side: hovers, jumps to it and back, doc comments and stubs. */
import { CodeActionKind, type LocationLink, type ServerCapabilities } from 'vscode-languageserver';
import type { LinkToRust } from '../analysis';
import { allowsKind } from './code-actions';
import { DECLARE_KIND, registerDeclareInUdl } from './rust/declare';
import { registerRustLenses } from './rust/lenses';
import { registerStubs } from './rust/stubs';
import type { Session } from './session';

function registerHover({ analysis, hovers }: Session): void {
  hovers.push(async ({ path, isUdl, range }) => {
    if (!isUdl) return undefined;
    const markdown = await analysis.scaffolding.hover(path, range.start);
    return markdown === undefined ? undefined : { subject: 'rust', markdown };
  });
}

function registerJumps(session: Session): void {
  const { analysis, client, connection, documents } = session;
  const toLocationLinks = (path: string, links: readonly LinkToRust[]): LocationLink[] =>
    links.map(({ origin, target, targetName }) => ({
      originSelectionRange: documents.positions(path).rangeOf(origin),
      targetUri: documents.uriOf(target.path),
      targetRange: documents.locationOf(target).range,
      targetSelectionRange: documents.locationOf(targetName).range,
    }));

  session.definitions.push(async ({ path, isUdl, range }) => {
    const links = isUdl ? await analysis.scaffolding.definitions(path, range.start) : [];
    return toLocationLinks(path, links);
  });

  connection.onImplementation(
    session.handle(async ({ path, isUdl, range }) => {
      const links = isUdl ? await analysis.scaffolding.implementations(path, range.start) : [];
      if (client.textDocument?.implementation?.linkSupport) return toLocationLinks(path, links);
      return links.map(link => documents.locationOf(link.targetName));
    }),
  );
}

function registerCopyDocs(session: Session): void {
  const kind = CodeActionKind.RefactorRewrite;
  session.codeActions.push(async ({ path, isUdl, range }, only) => {
    if (!isUdl || !allowsKind(only, kind)) return [];
    const actions = await session.analysis.scaffolding.copyDocs(path, range.start);
    return actions.map(({ title, edits }) => ({ title, kind, edit: session.workspaceEdit(edits) }));
  });
}

export function registerRust(session: Session): ServerCapabilities {
  session.registerFor([{ pattern: '**/*.rs' }], {
    codeLens: {},
    hover: {},
    inlayHint: {},
    // Naming the kinds keeps the editor from waiting for us when it runs source actions on save.
    codeAction: { codeActionKinds: [CodeActionKind.QuickFix, DECLARE_KIND] },
  });
  registerHover(session);
  registerJumps(session);
  registerRustLenses(session);
  registerStubs(session);
  registerCopyDocs(session);
  registerDeclareInUdl(session);
  return { implementationProvider: true };
}
