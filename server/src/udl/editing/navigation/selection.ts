/** The steps of an editor's "expand selection". */
import type { NonEmpty } from '../../../base/collections';
import type { Range } from '../../../base/ranges';
import { withDocs } from '../../syntax/edits';
import { isDefinition, isMember, typesIn } from '../../syntax/queries';
import { cover, tokenIndexAt } from '../../syntax/spans';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Item, Span } from '../../syntax/tree';
import { itemsAt, touches } from '../cursor';

function coverAll(spans: readonly Span[]): Span | undefined {
  const first = spans.at(0);
  const last = spans.at(-1);
  return first && last && cover(first, last);
}

function selectablePartsOf(item: Item): Span[] {
  const parts = [
    item,
    withDocs(item),
    coverAll(item.docs),
    item.attributes,
    ...(item.attributes?.items ?? []),
    ...typesIn(item.type),
  ];
  if (isDefinition(item)) {
    const body = item.open && item.close && cover(item.open, item.close);
    parts.push(body, coverAll(item.members.map(withDocs)));
  } else {
    parts.push(item.default);
  }
  if (isMember(item)) parts.push(item.parentheses, coverAll(item.arguments));
  return parts.filter(part => part !== undefined);
}

/** The token at a cursor, a word rather than a sign. For a string, also its content. */
function tokenSpansAt(cursor: Span): Span[] {
  const { tokens } = cursor.piece;
  const index = tokenIndexAt(tokens, cursor.start);
  const touching = [tokens[index], tokens[index - 1]]
    .filter(token => token !== undefined)
    .filter(token => touches(token, cursor));
  const token = touching.find(({ kind }) => kind === 'word') ?? touching[0];
  if (!token) return [];
  const hasContent = token.kind === 'string' && token.text.length > '""'.length;
  if (!hasContent) return [token];
  const content = { piece: token.piece, start: token.start + 1, end: token.end - 1 };
  return [content, token];
}

function rangesAround(tree: SyntaxTree, offset: number): Range[] {
  const cursor = tree.spanAt(offset);
  if (!cursor) return [];
  const spans = [...tokenSpansAt(cursor), ...itemsAt(tree, offset).flatMap(selectablePartsOf)];
  return spans.filter(span => touches(span, cursor)).map(span => tree.rangeOf(span));
}

const lengthOf = ({ start, end }: Range): number => end - start;

const strictlyContains = (outer: Range, inner: Range): boolean =>
  outer.start <= inner.start && inner.end <= outer.end && lengthOf(outer) > lengthOf(inner);

/** Innermost first: each range holds the one before, up to the whole file. */
export function selectionsAt(tree: SyntaxTree, offset: number): NonEmpty<Range> {
  const wholeFile = { start: 0, end: tree.text.length };
  const candidates = rangesAround(tree, offset);
  candidates.sort((first, second) => lengthOf(first) - lengthOf(second));
  const innermost = candidates[0] ?? wholeFile;
  const wider: Range[] = [];
  for (const range of [...candidates, wholeFile]) {
    if (strictlyContains(range, wider.at(-1) ?? innermost)) wider.push(range);
  }
  return [innermost, ...wider];
}
