/** Requests about the word at the cursor: hover, the jumps, references and highlights. */
import {
  DocumentHighlightKind,
  type Location,
  type LocationLink,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { hoverText } from '../../udl/editing/hover/hover';
import { mentionAt, type Mention } from '../../udl/editing/mentions';
import type { Declared } from '../../udl/editing/navigation/crates';
import {
  declarationOf,
  mayLeaveCrate,
  typeDefinitionsOf,
} from '../../udl/editing/navigation/definition';
import { occurrencesInFile, occurrencesOf } from '../../udl/editing/navigation/references';
import { headOf } from '../../udl/syntax/queries';
import type { Unit } from '../../udl/workspace';
import type { Query, Session } from '../session';
import type { Surroundings } from './surroundings';

type Answer<T> = (unit: Unit, mention: Mention, neighbours: readonly Unit[]) => T;

const listOf = <T>(value: T | undefined): T[] => (value === undefined ? [] : [value]);

export function registerNavigation(
  session: Session,
  surroundings: Surroundings,
): ServerCapabilities {
  const { connection, documents, client } = session;

  /** Other crates are read only where `needsNeighbours` says that the answer may be there. */
  async function atWord<T>(
    query: Query,
    needsNeighbours: (mention: Mention) => boolean,
    answer: Answer<T>,
    preferName = true,
  ): Promise<T | undefined> {
    const mention = query.unit && mentionAt(query.unit, query.range.start, preferName);
    if (!mention || !needsNeighbours(mention)) return mention && answer(query.unit!, mention, []);
    const { unit, neighbours } = await surroundings.of(query.path);
    const current = mentionAt(unit, query.range.start, preferName);
    return current && answer(unit, current, neighbours);
  }

  const links =
    (find: Answer<Declared[]>): Answer<LocationLink[]> =>
    (unit, mention, neighbours) =>
      find(unit, mention, neighbours).map(({ unit: { model }, item }) => {
        const { uri, range } = documents.locationOf(model.locate(item));
        const originSelectionRange = documents.locationOf(unit.model.locate(mention.span)).range;
        return {
          originSelectionRange,
          targetUri: uri,
          targetRange: range,
          targetSelectionRange: documents.locationOf(model.locate(headOf(item))).range,
        };
      });
  const forClient = (
    found: LocationLink[] = [],
    request: 'declaration' | 'typeDefinition',
  ): LocationLink[] | Location[] =>
    client.textDocument?.[request]?.linkSupport
      ? found
      : found.map(link => ({ uri: link.targetUri, range: link.targetSelectionRange }));

  session.hovers.push(query =>
    atWord(
      query,
      mayLeaveCrate,
      (unit, mention, neighbours) => {
        const markdown = hoverText(unit, mention, neighbours);
        return markdown === undefined
          ? undefined
          : { markdown, range: unit.tree.rangeOf(mention.span) };
      },
      false,
    ),
  );

  // A typedef does not lead to itself, so that the jump from its name to the Rust type has no rival.
  session.definitions.push(query =>
    atWord(
      query,
      mayLeaveCrate,
      links((unit, mention, neighbours) =>
        listOf(declarationOf(unit, mention, neighbours)).filter(
          ({ item }) => item.kind !== 'typedef' || item.name !== mention.span,
        ),
      ),
    ),
  );

  // Where "definition" goes on into the other crate, "declaration" stops at the typedef.
  const declarations = links((...where) => listOf(declarationOf(...where)));
  connection.onDeclaration(
    session.handle(async query =>
      forClient(await atWord(query, () => false, declarations), 'declaration'),
    ),
  );

  connection.onTypeDefinition(
    session.handle(async query =>
      forClient(await atWord(query, () => true, links(typeDefinitionsOf)), 'typeDefinition'),
    ),
  );

  connection.onReferences(
    session.handle((query, { context }) =>
      atWord(
        query,
        () => true,
        (unit, mention, neighbours) => {
          const declared = declarationOf(unit, mention, neighbours);
          const occurrences = declared
            ? occurrencesOf(declared, [unit, ...neighbours])
            : occurrencesInFile(unit, mention);
          return occurrences
            .filter(each => context.includeDeclaration || !each.isDeclaration)
            .map(each => documents.locationOf(each));
        },
      ),
    ),
  );

  connection.onDocumentHighlight(
    session.handle(query =>
      atWord(
        query,
        () => false,
        (unit, mention) =>
          occurrencesInFile(unit, mention).map(each => ({
            range: documents.positions(unit.path).rangeOf(each),
            kind: each.isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
          })),
      ),
    ),
  );

  return {
    declarationProvider: true,
    typeDefinitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
  };
}
