import type { Range } from '../../../base/ranges';
import { withDocs } from '../../syntax/edits';
import { isDefinition, isMember, typesIn } from '../../syntax/queries';
import { cover, tokenIndexAt } from '../../syntax/spans';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Item, Span } from '../../syntax/tree';
import { itemsAt, touches } from '../cursor';

const coverAll = (spans: readonly Span[]): Span | undefined =>
  spans[0] && cover(spans[0], spans.at(-1)!);

function partsOf(item: Item): (Span | undefined)[] {
  const parts = [
    item,
    withDocs(item),
    coverAll(item.docs),
    item.attributes,
    ...(item.attributes?.items ?? []),
    ...typesIn(item.type),
  ];
  if (isDefinition(item))
    return [
      ...parts,
      item.open && item.close && cover(item.open, item.close),
      coverAll(item.members.map(withDocs)),
    ];
  return isMember(item)
    ? [...parts, item.default, item.parentheses, coverAll(item.arguments)]
    : [...parts, item.default];
}

/** The token at a cursor, a word before a sign; for a string, also what is between its quotes. */
function tokenSpans(cursor: Span): Span[] {
  const { tokens } = cursor.piece;
  const index = tokenIndexAt(tokens, cursor.start);
  const near = [tokens[index], tokens[index - 1]].filter(token => token && touches(token, cursor));
  const token = near.find(each => each!.kind === 'word') ?? near[0];
  if (!token) return [];
  return token.kind === 'string' && token.text.length > 2
    ? [{ ...token, start: token.start + 1, end: token.end - 1 }, token]
    : [token];
}

/** What "expand selection" selects in turn: each range holds the one before, up to the whole file. */
export function selectionsAt(tree: SyntaxTree, offset: number): Range[] {
  const cursor = tree.spanAt(offset);
  const spans = cursor ? [...tokenSpans(cursor), ...itemsAt(tree, offset).flatMap(partsOf)] : [];
  const around = spans
    .filter((span): span is Span => span !== undefined && touches(span, cursor!))
    .map(span => tree.rangeOf(span));
  const length = ({ start, end }: Range): number => end - start;
  const ranges: Range[] = [];
  for (const range of [
    ...around.sort((a, b) => length(a) - length(b)),
    { start: 0, end: tree.text.length },
  ]) {
    const inner = ranges.at(-1);
    if (
      !inner ||
      (range.start <= inner.start && inner.end <= range.end && length(range) > length(inner))
    )
      ranges.push(range);
  }
  return ranges;
}
