/** Moves a cursor past a path, a type or a visibility. Each gives false if there is none. */
import type { Cursor } from './cursor';
import { textOf } from './tokens';

const TYPE_KEYWORDS = ['_', 'for', 'impl', 'fn', 'unsafe', 'extern', 'typeof', 'dyn'];
const TYPE_OPENERS = ['(', '[', '!', '*', '&', '&&', '?', '<', '<<', '::'];

export const canBeginType = (cursor: Cursor): boolean =>
  cursor.isAtName ||
  cursor.tree?.kind === 'lifetime' ||
  cursor.isAt(...TYPE_KEYWORDS, ...TYPE_OPENERS) ||
  cursor.isAtFragment('ty', 'path');

export const isAtAngleBracket = (cursor: Cursor): boolean => cursor.isAt('<', '<<', '<-');

/** From a `<` to past its `>`. */
export function skipAngleBrackets(cursor: Cursor): boolean {
  let depth = 0;
  do {
    if (cursor.eatCharacter('<')) depth++;
    else if (cursor.eatCharacter('>')) depth--;
    else if (!cursor.advance()) return false;
  } while (depth > 0);
  return true;
}

function skipTypeArguments(cursor: Cursor): boolean {
  if (isAtAngleBracket(cursor)) return skipAngleBrackets(cursor);
  const hasResult = cursor.eat('(') && cursor.eat('->');
  return !hasResult || cursor.nested(skipTypeWithoutBounds);
}

/** In an expression, type arguments need `::` before them. */
export function skipPath(cursor: Cursor, style: 'type' | 'expression'): boolean {
  if (cursor.eatFragment('path', 'ty')) return true;
  if (isAtAngleBracket(cursor) && !skipAngleBrackets(cursor)) return false;
  cursor.eat('::');
  for (;;) {
    if (!cursor.isAtName) return false;
    cursor.advance();
    if (style === 'type' && !skipTypeArguments(cursor)) return false;
    if (!cursor.eat('::')) return true;
    if (!isAtAngleBracket(cursor)) continue;
    if (!skipAngleBrackets(cursor)) return false;
    if (!cursor.eat('::')) return true;
  }
}

/** The `!(…)` after a macro's path. */
export const eatMacroArguments = (cursor: Cursor): boolean =>
  cursor.isAt('!') &&
  ['(', '[', '{'].includes(cursor.textAhead(1)) &&
  cursor.advance() &&
  cursor.advance();

/** One word or sign that a type may start with, such as `&'a mut`, `dyn` or `for<'a>`. */
function eatTypePrefix(cursor: Cursor): boolean {
  if (cursor.eat('&', '&&')) {
    cursor.eatKind('lifetime');
    cursor.eat('mut');
    return true;
  }
  if (cursor.eat('extern')) {
    skipLiteral(cursor);
    return true;
  }
  if (cursor.eat('*')) return cursor.eat('const', 'mut');
  if (cursor.eat('for')) return skipAngleBrackets(cursor);
  return cursor.eat('dyn', 'impl', 'unsafe', 'async', '?');
}

export function skipTypeWithoutBounds(cursor: Cursor): boolean {
  while (eatTypePrefix(cursor));
  if (cursor.eat('(', '[', '!', '_') || cursor.eatKind('lifetime')) return true;
  if (cursor.eat('fn', 'use')) return skipTypeArguments(cursor);
  if (!skipPath(cursor, 'type')) return false;
  eatMacroArguments(cursor);
  return true;
}

export function skipType(cursor: Cursor): boolean {
  if (cursor.eatFragment('ty')) return true;
  do {
    if (!skipTypeWithoutBounds(cursor)) return false;
  } while (cursor.eat('+') && (canBeginType(cursor) || cursor.isAt('use')));
  return true;
}

/** It may be empty. */
export function skipVisibility(cursor: Cursor): boolean {
  if (cursor.eatFragment('vis') || !cursor.eat('pub')) return true;
  const { tree } = cursor;
  if (tree?.kind !== 'group' || !cursor.isAt('(')) return true;
  // In `pub (u8, u8)`, the brackets are a field's type.
  const first = textOf(tree.trees[0]);
  const isLoneScope = tree.trees.length === 1 && ['crate', 'self', 'super'].includes(first);
  if (isLoneScope || first === 'in') cursor.advance();
  return true;
}

export function skipLiteral(cursor: Cursor): boolean {
  cursor.eat('-');
  const { tree } = cursor;
  if (tree?.kind === 'fragment' && cursor.isAtFragment('expr')) {
    const [last, ...others] = tree.trees.filter(inner => textOf(inner) !== '-');
    const isLiteral = last?.kind === 'literal' || ['true', 'false'].includes(textOf(last));
    return isLiteral && others.length === 0 && cursor.advance();
  }
  return cursor.eatKind('literal') || cursor.eat('true', 'false') || cursor.eatFragment('literal');
}
