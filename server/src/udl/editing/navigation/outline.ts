/** A file's definitions and members, for the outline, breadcrumbs and the search for symbols. */
import type { Range } from '../../../base/ranges';
import { declaredName } from '../../model/references';
import { categoryOf, type Category } from '../../model/types';
import { withDocs } from '../../syntax/edits';
import { hasAttribute, headOf, isDefinition } from '../../syntax/queries';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Definition, Member } from '../../syntax/tree';
import { oneLine } from '../hover/declaration';

export type SymbolRole = Category | Member['kind'];

export interface OutlineSymbol {
  readonly name: string;
  readonly role: SymbolRole;
  readonly detail: string;
  /** With its docstring. */
  readonly range: Range;
  readonly nameRange: Range;
  readonly children: readonly OutlineSymbol[];
}

export const roleOf = (item: Definition | Member): SymbolRole =>
  isDefinition(item) ? categoryOf(item) : item.kind;

function detailOf(item: Definition | Member): string {
  if (isDefinition(item))
    return [oneLine(item.attributes), oneLine(item.keyword), oneLine(item.type)]
      .filter(Boolean)
      .join(' ');
  if (!item.parentheses) return oneLine(item.type);
  const list = `(${item.arguments.map(each => `${oneLine(each.type)} ${oneLine(each.name)}`.trim()).join(', ')})`;
  return (
    (hasAttribute(item, 'Async') ? 'async ' : '') +
    (item.type ? `${list} → ${oneLine(item.type)}` : list)
  );
}

/** An item whose name is not written yet leaves its place to its members. */
function symbolsOf(item: Definition | Member, base: number): OutlineSymbol[] {
  const children = isDefinition(item)
    ? item.members.flatMap(member => symbolsOf(member, base))
    : [];
  const name = declaredName(item)?.text ?? (item.kind === 'constructor' ? 'constructor' : '');
  if (!name.trim()) return children;
  const [range, nameRange] = [withDocs(item), headOf(item)].map(({ start, end }) => ({
    start: base + start,
    end: base + end,
  }));
  return [
    {
      name,
      role: roleOf(item),
      get detail() {
        return detailOf(item);
      },
      range: range!,
      nameRange: nameRange!,
      children,
    },
  ];
}

export const outline = (tree: SyntaxTree): OutlineSymbol[] =>
  tree.pieces.flatMap((piece, index) =>
    piece.definitions.flatMap(definition => symbolsOf(definition, tree.starts[index]!)),
  );

export type FlatSymbol = { readonly symbol: OutlineSymbol; readonly container?: string };

export const flatOutline = (tree: SyntaxTree): FlatSymbol[] =>
  outline(tree).flatMap(symbol => [
    { symbol },
    ...symbol.children.map(child => ({ symbol: child, container: symbol.name })),
  ]);

/** 0 for the same name, then a prefix, a part, and letters in order; undefined for no match. Case does not count. */
export function matchRank(query: string, name: string): number | undefined {
  const [wanted, text] = [query.toLowerCase(), name.toLowerCase()];
  const index = text.indexOf(wanted);
  if (index >= 0) return text === wanted ? 0 : index === 0 ? 1 : 2;
  let next = 0;
  for (const letter of wanted) {
    next = text.indexOf(letter, next) + 1;
    if (next === 0) return undefined;
  }
  return 3;
}
