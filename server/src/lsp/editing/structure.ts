/** Requests about a file's shape: symbols, folds and selections. */
import type {
  DocumentSymbol,
  FoldingRange,
  Position,
  SelectionRange,
  ServerCapabilities,
  SymbolInformation,
} from 'vscode-languageserver';
import type { OutlineSymbol } from '../../analysis';
import { isNonEmpty, type NonEmpty } from '../../base/collections';
import type { Range } from '../../base/ranges';
import { isRevisionPath } from '../revision-paths';
import type { Session } from '../session';
import { symbolKind } from './kinds';

async function nestedSymbols(session: Session, path: string): Promise<DocumentSymbol[]> {
  const { analysis, client, documents } = session;
  const clientKinds = client.textDocument?.documentSymbol?.symbolKind?.valueSet;
  const symbols = await analysis.editing.outline(path);
  const positions = documents.positions(path);
  const encode = (symbol: OutlineSymbol): DocumentSymbol => ({
    name: symbol.name,
    detail: symbol.detail,
    kind: symbolKind(symbol.role, clientKinds),
    range: positions.rangeOf(symbol.range),
    selectionRange: positions.rangeOf(symbol.nameRange),
    children: symbol.children.map(encode),
  });
  return symbols.map(encode);
}

async function flatSymbols(session: Session, path: string): Promise<SymbolInformation[]> {
  const { analysis, client, documents } = session;
  const clientKinds = client.textDocument?.documentSymbol?.symbolKind?.valueSet;
  const symbols = await analysis.editing.flatOutline(path);
  return symbols.map(({ name, role, container, range }) => ({
    name,
    kind: symbolKind(role, clientKinds),
    containerName: container,
    location: documents.locationOf({ path, ...range }),
  }));
}

function documentSymbols(
  session: Session,
  path: string,
): Promise<DocumentSymbol[] | SymbolInformation[]> {
  const support = session.client.textDocument?.documentSymbol;
  if (support?.hierarchicalDocumentSymbolSupport) return nestedSymbols(session, path);
  return flatSymbols(session, path);
}

async function workspaceSymbols(session: Session, query: string): Promise<SymbolInformation[]> {
  const { analysis, client, documents } = session;
  const clientKinds = client.workspace?.symbol?.symbolKind?.valueSet;
  const matches = await analysis.editing.findSymbols(query);
  return matches
    .filter(({ path }) => !isRevisionPath(path))
    .map(({ name, role, container, path, nameRange }) => ({
      name,
      kind: symbolKind(role, clientKinds),
      containerName: container,
      location: documents.locationOf({ path, ...nameRange }),
    }));
}

async function foldingRanges({ analysis, client }: Session, path: string): Promise<FoldingRange[]> {
  const folds = await analysis.editing.folds(path);
  return folds.slice(0, client.textDocument?.foldingRange?.rangeLimit);
}

async function selectionRanges(
  { analysis, documents }: Session,
  path: string,
  cursors: readonly Position[],
): Promise<SelectionRange[]> {
  const positions = documents.positions(path);
  const nest = ([innermost, ...wider]: NonEmpty<Range>): SelectionRange => ({
    range: positions.rangeOf(innermost),
    parent: isNonEmpty(wider) ? nest(wider) : undefined,
  });
  const offsets = cursors.map(cursor => positions.offsetAt(cursor));
  const selections = await analysis.editing.selections(path, offsets);
  return selections.map(nest);
}

export function registerStructure(session: Session): ServerCapabilities {
  const { connection } = session;
  connection.onDocumentSymbol(session.handleUdl(({ path }) => documentSymbols(session, path)));
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(session, query));
  connection.onFoldingRanges(session.handleUdl(({ path }) => foldingRanges(session, path)));
  connection.onSelectionRanges(
    session.handleUdl(({ path }, { positions }) => selectionRanges(session, path, positions)),
  );
  return {
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
  };
}
