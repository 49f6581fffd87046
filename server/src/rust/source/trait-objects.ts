/** Reads the bounds of a trait object from its text, which the grammar groups in several ways. */
import { lastSegment, withoutComments } from './token-text';

const ARROW_BRACKET_OR_PLUS = /->|[()[\]<>+]/g;

/** What follows the first trait, lifetimes aside: `Send` and `Sync` in `dyn Pen + Send + Sync`. */
export function markersIn(traitObject: string): string[] {
  const text = withoutComments(traitObject);
  const starts: number[] = [];
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(ARROW_BRACKET_OR_PLUS)) {
    if ('([<'.includes(token)) depth++;
    else if (')]>'.includes(token)) depth--;
    else if (token === '+' && depth === 0) starts.push(index);
  }
  return starts
    .map((start, position) => lastSegment(text.slice(start + 1, starts[position + 1])))
    .filter(bound => bound !== '' && !bound.startsWith("'"));
}
