/** Requests about a file's shape: symbols, folds and selections. */
import type {
  DocumentSymbol,
  SelectionRange,
  ServerCapabilities,
  SymbolInformation,
  SymbolKind,
} from 'vscode-languageserver';
import type { Range } from '../../base/ranges';
import { foldsOf } from '../../udl/editing/navigation/folding';
import {
  flatOutline,
  outline,
  type FlatSymbol,
  type OutlineSymbol,
} from '../../udl/editing/navigation/outline';
import { selectionsAt } from '../../udl/editing/navigation/selection';
import { findSymbols } from '../../udl/editing/navigation/workspace-symbols';
import { isRevisionPath } from '../revision-paths';
import type { Session } from '../session';
import { symbolKind } from './kinds';

export function registerStructure(session: Session): ServerCapabilities {
  const { connection, documents, client } = session;

  const information = (
    path: string,
    { symbol, container }: FlatSymbol,
    range: Range,
    known?: SymbolKind[],
  ): SymbolInformation => ({
    name: symbol.name,
    kind: symbolKind(symbol.role, known),
    containerName: container,
    location: documents.locationOf({ path, ...range }),
  });

  connection.onDocumentSymbol(
    session.handleUnit(({ path, tree }) => {
      const can = client.textDocument?.documentSymbol;
      const known = can?.symbolKind?.valueSet;
      if (!can?.hierarchicalDocumentSymbolSupport)
        return flatOutline(tree).map(each => information(path, each, each.symbol.range, known));
      const positions = documents.positions(path);
      const nested = ({
        name,
        role,
        detail,
        range,
        nameRange,
        children,
      }: OutlineSymbol): DocumentSymbol => ({
        name,
        detail,
        kind: symbolKind(role, known),
        range: positions.rangeOf(range),
        selectionRange: positions.rangeOf(nameRange),
        children: children.map(nested),
      });
      return outline(tree).map(nested);
    }),
  );

  connection.onWorkspaceSymbol(async ({ query }) => {
    const found = await findSymbols(session.analysis.workspace, query);
    return found
      .filter(({ path }) => !isRevisionPath(path))
      .map(each =>
        information(
          each.path,
          each,
          each.symbol.nameRange,
          client.workspace?.symbol?.symbolKind?.valueSet,
        ),
      );
  });

  connection.onFoldingRanges(
    session.handleUnit(({ tree }) =>
      foldsOf(tree).slice(0, client.textDocument?.foldingRange?.rangeLimit),
    ),
  );

  connection.onSelectionRanges(
    session.handleUnit(({ path, tree }, _query, params) => {
      const positions = documents.positions(path);
      const nest = (parent: SelectionRange | undefined, range: Range): SelectionRange => ({
        range: positions.rangeOf(range),
        parent,
      });
      return params.positions.map(position =>
        selectionsAt(tree, positions.offsetAt(position)).reduceRight<SelectionRange | undefined>(
          nest,
          undefined,
        )!,
      );
    }),
  );

  return {
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
  };
}
