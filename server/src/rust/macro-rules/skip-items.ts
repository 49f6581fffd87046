/** Moves a cursor past an item, a statement or an attribute's content. */
import { wordSet } from '../words';
import type { Cursor } from './cursor';
import { isAtBlockExpression, skipBlockExpression, skipExpression } from './skip-expressions';
import { skipPattern } from './skip-patterns';
import {
  eatMacroArguments,
  isAtAngleBracket,
  skipAngleBrackets,
  skipPath,
  skipType,
  skipVisibility,
} from './skip-types';

const ITEM_KEYWORDS = wordSet('enum extern fn impl mod pub static struct trait type use');
const AFTER_QUALIFIER = wordSet('async extern fn impl trait unsafe');

function isAtItemKeyword(cursor: Cursor): boolean {
  const next = cursor.textAhead(1);
  if (cursor.isAt('const')) return next !== '{';
  if (cursor.isAt('async', 'unsafe', 'default', 'auto')) return AFTER_QUALIFIER.has(next);
  if (cursor.isAt('union')) return /^\w/.test(next) && next !== 'as';
  if (cursor.isAt('macro_rules')) return next === '!';
  return ITEM_KEYWORDS.has(cursor.text) || cursor.isAtFragment('item', 'vis');
}

/** Such an item may hold braces before its end, as `use a::{b};` does. */
function endsOnlyAtSemicolon(cursor: Cursor): boolean {
  if (cursor.isAt('const')) return !AFTER_QUALIFIER.has(cursor.textAhead(1));
  return cursor.isAt('use', 'static', 'type');
}

export function skipItem(cursor: Cursor): boolean {
  cursor.skipAttributes();
  if (cursor.eatFragment('item')) return true;
  skipVisibility(cursor);
  if (!isAtItemKeyword(cursor)) {
    if (!skipPath(cursor, 'expression') || !cursor.eat('!')) return false;
    return cursor.eat('{') || (cursor.eat('(', '[') && cursor.eat(';'));
  }
  const mayEndInBlock = !endsOnlyAtSemicolon(cursor);
  while (!cursor.eat(';')) {
    if (mayEndInBlock && cursor.eatBlock()) return true;
    const isAtGenerics = mayEndInBlock && isAtAngleBracket(cursor);
    const hasMoved = isAtGenerics ? skipAngleBrackets(cursor) : cursor.advance();
    if (!hasMoved) return false;
  }
  return true;
}

function skipLet(cursor: Cursor): boolean {
  if (!skipPattern(cursor)) return false;
  if (cursor.eat(':') && !skipType(cursor)) return false;
  if (cursor.eat('=') && !skipExpression(cursor)) return false;
  return !cursor.eat('else') || cursor.eatBlock();
}

/** Whether it is a block, or a macro call in braces, that no `.` or `?` continues. */
function eatStatementWithBlock(cursor: Cursor): boolean {
  const start = cursor.position;
  const hasBlock = isAtBlockExpression(cursor)
    ? skipBlockExpression(cursor)
    : skipPath(cursor, 'expression') && cursor.textAhead(1) === '{' && eatMacroArguments(cursor);
  if (hasBlock && !cursor.isAt('.', '?')) return true;
  cursor.position = start;
  return false;
}

/** Without its `;`, unless it is an item. */
export function skipStatement(cursor: Cursor): boolean {
  cursor.skipAttributes();
  if (cursor.eatFragment('stmt') || cursor.eat(';')) return true;
  if (cursor.eat('let')) return skipLet(cursor);
  if (isAtItemKeyword(cursor)) return skipItem(cursor);
  return eatStatementWithBlock(cursor) || skipExpression(cursor);
}

export function skipMeta(cursor: Cursor): boolean {
  if (cursor.eatFragment('meta')) return true;
  if (cursor.eat('unsafe')) return cursor.eat('(');
  if (!skipPath(cursor, 'expression')) return false;
  return cursor.eatKind('group') || !cursor.eat('=') || skipExpression(cursor);
}
