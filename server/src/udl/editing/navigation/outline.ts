/** A file's definitions and members, for the outline, breadcrumbs and the search for symbols. */
import type { Range } from '../../../base/ranges';
import { categoryOf, type Category } from '../../model/categories';
import { declaredName } from '../../model/references';
import { withDocs } from '../../syntax/edits';
import { hasAttribute, headOf, isDefinition } from '../../syntax/queries';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Definition, Member, Span } from '../../syntax/tree';
import { joinWords, oneLine } from '../hover/declaration';
import { piecesWithOffsets } from '../nodes';

export type SymbolRole = Category | Member['kind'];

interface SymbolBase {
  readonly name: string;
  readonly role: SymbolRole;
  /** With its docstring. */
  readonly range: Range;
  readonly nameRange: Range;
}

export interface OutlineSymbol extends SymbolBase {
  /** A definition's kind, or a member's type or signature. */
  readonly detail: string;
  readonly children: readonly OutlineSymbol[];
}

export interface FlatSymbol extends SymbolBase {
  /** The name of a member's definition. */
  readonly container?: string;
}

function signatureOf(member: Member): string {
  const typedNames = member.arguments.map(({ type, name }) =>
    joinWords(oneLine(type), oneLine(name)).trim(),
  );
  const prefix = hasAttribute(member, 'Async') ? 'async ' : '';
  const result = member.type ? ` → ${oneLine(member.type)}` : '';
  return `${prefix}(${typedNames.join(', ')})${result}`;
}

function detailOf(item: Definition | Member): string {
  if (isDefinition(item)) {
    return joinWords(oneLine(item.attributes), oneLine(item.keyword), oneLine(item.type));
  }
  return item.parentheses ? signatureOf(item) : oneLine(item.type);
}

/** Undefined for an item whose name is not written yet. */
function symbolOf(item: Definition | Member, pieceOffset: number): SymbolBase | undefined {
  const impliedName = item.kind === 'constructor' ? 'constructor' : '';
  const name = declaredName(item)?.text ?? impliedName;
  if (name.trim() === '') return undefined;
  const inFile = ({ start, end }: Span): Range => ({
    start: pieceOffset + start,
    end: pieceOffset + end,
  });
  const role = isDefinition(item) ? categoryOf(item) : item.kind;
  return { name, role, range: inFile(withDocs(item)), nameRange: inFile(headOf(item)) };
}

/** The members of a nameless definition take its place. */
function nestedSymbolsOf(item: Definition | Member, pieceOffset: number): OutlineSymbol[] {
  const members = isDefinition(item) ? item.members : [];
  const children = members.flatMap(member => nestedSymbolsOf(member, pieceOffset));
  const symbol = symbolOf(item, pieceOffset);
  return symbol ? [{ ...symbol, detail: detailOf(item), children }] : children;
}

export function outline(tree: SyntaxTree): OutlineSymbol[] {
  return piecesWithOffsets(tree).flatMap(({ piece, offset }) =>
    piece.definitions.flatMap(definition => nestedSymbolsOf(definition, offset)),
  );
}

function flatSymbolsOf(definition: Definition, pieceOffset: number): FlatSymbol[] {
  const own = symbolOf(definition, pieceOffset);
  const symbols: FlatSymbol[] = own ? [own] : [];
  for (const member of definition.members) {
    const symbol = symbolOf(member, pieceOffset);
    if (symbol) symbols.push({ ...symbol, container: own?.name });
  }
  return symbols;
}

/** The same symbols as one list. It has no details, which would slow a search of many files. */
export function flatOutline(tree: SyntaxTree): FlatSymbol[] {
  return piecesWithOffsets(tree).flatMap(({ piece, offset }) =>
    piece.definitions.flatMap(definition => flatSymbolsOf(definition, offset)),
  );
}
