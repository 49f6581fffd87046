/** Requests about the word at the cursor: hover, the jumps, references and highlights. */
import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type Location as LspLocation,
  type LocationLink,
  type ReferenceContext,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { DeclarationLink } from '../../analysis';
import type { HoverPart, Query, Session } from '../session';

function toLocationLink({ documents }: Session, path: string, link: DeclarationLink): LocationLink {
  const target = documents.locationOf(link.declaration);
  return {
    originSelectionRange: documents.positions(path).rangeOf(link.word),
    targetUri: target.uri,
    targetRange: target.range,
    targetSelectionRange: documents.locationOf(link.name).range,
  };
}

async function definitions(session: Session, query: Query): Promise<LocationLink[] | undefined> {
  const { path, range, isUdl } = query;
  if (!isUdl) return undefined;
  const links = await session.analysis.editing.definitions(path, range.start);
  return links?.map(link => toLocationLink(session, path, link));
}

/** Links if the client takes them for this request, else the locations of the names. */
async function jumpTargets(
  session: Session,
  { path, range, isUdl }: Query,
  request: 'declaration' | 'typeDefinition',
): Promise<LocationLink[] | LspLocation[]> {
  if (!isUdl) return [];
  const { analysis, client, documents } = session;
  const links =
    request === 'declaration'
      ? await analysis.editing.declarations(path, range.start)
      : await analysis.editing.typeDefinitions(path, range.start);
  if (!links) return [];
  const takesLinks = client.textDocument?.[request]?.linkSupport;
  if (takesLinks) return links.map(link => toLocationLink(session, path, link));
  return links.map(link => documents.locationOf(link.name));
}

async function references(
  { analysis, documents }: Session,
  { path, range }: Query,
  context: ReferenceContext,
): Promise<LspLocation[] | undefined> {
  const occurrences = await analysis.editing.references(path, range.start);
  return occurrences
    ?.filter(occurrence => context.includeDeclaration || !occurrence.isDeclaration)
    .map(occurrence => documents.locationOf(occurrence));
}

async function highlights(
  { analysis, documents }: Session,
  { path, range }: Query,
): Promise<DocumentHighlight[] | undefined> {
  const occurrences = await analysis.editing.highlights(path, range.start);
  const positions = documents.positions(path);
  return occurrences?.map(occurrence => ({
    range: positions.rangeOf(occurrence),
    kind: occurrence.isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

async function hover({ analysis }: Session, query: Query): Promise<HoverPart | undefined> {
  if (!query.isUdl) return undefined;
  const found = await analysis.editing.hover(query.path, query.range.start);
  if (!found) return undefined;
  const { markdown, range, isOwnDeclaration } = found;
  return { subject: isOwnDeclaration ? 'own-declaration' : 'meaning', markdown, range };
}

export function registerNavigation(session: Session): ServerCapabilities {
  const { connection } = session;
  session.hovers.push(query => hover(session, query));
  session.definitions.push(query => definitions(session, query));
  connection.onDeclaration(session.handle(query => jumpTargets(session, query, 'declaration')));
  connection.onTypeDefinition(
    session.handle(query => jumpTargets(session, query, 'typeDefinition')),
  );
  connection.onReferences(
    session.handleUdl((query, { context }) => references(session, query, context)),
  );
  connection.onDocumentHighlight(session.handleUdl(query => highlights(session, query)));
  return {
    declarationProvider: true,
    typeDefinitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
  };
}
