/** Serves the Rust side: hovers, jumps to it and back, doc comments and stubs. */
import { CodeActionKind, type LocationLink, type ServerCapabilities } from 'vscode-languageserver';
import { copyDocsActions } from '../scaffolding/editing/copy-docs';
import { rustHover } from '../scaffolding/editing/hover';
import { implementationsOf, isDefinedInRust, itemOf } from '../scaffolding/editing/navigation';
import { mentionAt, type Mention } from '../udl/editing/mentions';
import { appliesEdits } from './capabilities';
import { allowsKind, namesKind } from './code-actions';
import { registerRustLenses } from './rust/lenses';
import { registerStubsCommand, WRITE_STUBS } from './rust/stubs';
import type { Query, Session } from './session';

const STUBS_KIND = 'source.rustStubs.udl';

async function linksToRust(
  session: Session,
  { path, unit, range }: Query,
  wants: (mention: Mention) => boolean,
): Promise<LocationLink[]> {
  const { analysis, documents } = session;
  const asked = unit && mentionAt(unit, range.start);
  if (!asked || !wants(asked)) return [];
  const side = await analysis.rust.settled(path);
  const current = await analysis.workspace.unit(path);
  const mention = mentionAt(current, range.start);
  if (!side || !mention) return [];
  return implementationsOf(side, mention).map(target => ({
    originSelectionRange: documents.positions(path).rangeOf(current.tree.rangeOf(mention.span)),
    targetUri: documents.uriOf(target.path),
    targetRange: documents.locationOf(target).range,
    targetSelectionRange: documents.locationOf(target.head).range,
  }));
}

export function registerRust(session: Session): ServerCapabilities {
  const { analysis, client, connection } = session;

  session.hovers.push(({ unit, range }) => {
    const mention = unit && mentionAt(unit, range.start);
    const item = mention?.kind === 'type' ? undefined : mention && itemOf(mention);
    const markdown = item && rustHover(unit!, item);
    return markdown ? { markdown } : undefined;
  });

  session.definitions.push(query => linksToRust(session, query, isDefinedInRust));

  connection.onImplementation(
    session.handle(async query => {
      const links = await linksToRust(session, query, mention => itemOf(mention) !== undefined);
      return client.textDocument?.implementation?.linkSupport
        ? links
        : links.map(link => ({ uri: link.targetUri, range: link.targetSelectionRange }));
    }),
  );

  session.codeActions.push(({ uri, unit }, only) => {
    if (!unit?.project.crate || !namesKind(only, STUBS_KIND) || !appliesEdits(client)) return [];
    const title = 'Write the missing Rust';
    return [
      { title, kind: STUBS_KIND, command: { title, command: WRITE_STUBS, arguments: [uri] } },
    ];
  });

  session.codeActions.push(async ({ path, unit, range }, only) => {
    if (!unit?.project.crate || !allowsKind(only, CodeActionKind.RefactorRewrite)) return [];
    const side = await analysis.rust.refreshed(path);
    const actions = side
      ? copyDocsActions(await analysis.workspace.unit(path), side, range.start)
      : [];
    return actions.map(({ title, edits }) => ({
      title,
      kind: CodeActionKind.RefactorRewrite,
      edit: session.workspaceEdit(edits),
    }));
  });

  registerRustLenses(session);
  registerStubsCommand(session);
  return { implementationProvider: true };
}
