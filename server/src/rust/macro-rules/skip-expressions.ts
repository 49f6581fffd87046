/** Moves a cursor past an expression. Precedence does not change where one ends. */
import { wordSet } from '../words';
import type { Cursor } from './cursor';
import { skipPattern } from './skip-patterns';
import {
  eatMacroArguments,
  isAtAngleBracket,
  skipAngleBrackets,
  skipPath,
  skipType,
  skipTypeWithoutBounds,
} from './skip-types';

const OPENERS = wordSet(`
  ( [ { ! - * | || & && .. ... ..= < << :: #
  async box break const continue do false for if let loop match move return static true unsafe
  while yield`);

export const BINARY_OPERATORS = wordSet(`
  + - * / % ^ & | && || << >> == != < > <= >= <- = += -= *= /= %= ^= &= |= <<= >>=`);

/** In a `condition`, a `{` starts the block that follows, and not a struct's fields. */
type Context = 'condition' | 'value';

export const canBeginExpression = (cursor: Cursor): boolean =>
  cursor.isAtName ||
  cursor.tree?.kind === 'literal' ||
  cursor.tree?.kind === 'lifetime' ||
  OPENERS.has(cursor.text) ||
  cursor.isAtFragment('block', 'expr', 'literal', 'path');

const skipCondition = (cursor: Cursor): boolean =>
  cursor.nested(inner => skipOperations(inner, 'condition'));

function skipIf(cursor: Cursor): boolean {
  while (cursor.eat('if')) {
    if (!skipCondition(cursor) || !cursor.eatBlock()) return false;
    if (!cursor.eat('else')) return true;
  }
  return cursor.eatBlock();
}

/** Whether an expression that ends in a block starts here. As a statement, it needs no `;`. */
export const isAtBlockExpression = (cursor: Cursor): boolean =>
  cursor.isAt('{', 'if', 'match', 'while', 'for', 'loop', 'unsafe', 'const') ||
  cursor.isAtFragment('block');

export function skipBlockExpression(cursor: Cursor): boolean {
  if (cursor.isAt('if')) return skipIf(cursor);
  const isForLoop = cursor.eat('for');
  if (isForLoop && !(skipPattern(cursor) && cursor.eat('in'))) return false;
  const hasCondition = isForLoop || cursor.eat('match', 'while');
  if (hasCondition) return skipCondition(cursor) && cursor.eatBlock();
  cursor.eat('loop', 'unsafe', 'const');
  return cursor.eatBlock();
}

function eatClosureHead(cursor: Cursor): boolean {
  if (!cursor.eat('||')) {
    if (!cursor.eat('|')) return false;
    while (!cursor.eatCharacter('|')) {
      if (!cursor.advance()) return false;
    }
  }
  return !cursor.eat('->') || skipType(cursor);
}

function eatPrefix(cursor: Cursor): boolean {
  cursor.skipAttributes();
  if (cursor.eat('&', '&&')) {
    if (cursor.isAt('raw') && ['const', 'mut'].includes(cursor.textAhead(1))) cursor.advance();
    cursor.eat('const', 'mut');
    return true;
  }
  if (cursor.eat('let')) return skipPattern(cursor) && cursor.eat('=');
  if (cursor.eatKind('lifetime')) return cursor.eat(':');
  return cursor.eat('-', '!', '*', 'async', 'move', 'static') || eatClosureHead(cursor);
}

function skipPrimary(cursor: Cursor, context: Context): boolean {
  if (isAtBlockExpression(cursor)) return skipBlockExpression(cursor);
  if (cursor.eatKind('literal') || cursor.eat('(', '[', 'true', 'false', '_')) return true;
  if (cursor.eatFragment('expr', 'literal')) return true;
  if (!skipPath(cursor, 'expression')) return false;
  if (!eatMacroArguments(cursor) && context === 'value') cursor.eat('{');
  return true;
}

function eatSuffix(cursor: Cursor): boolean {
  if (cursor.eat('as')) return skipTypeWithoutBounds(cursor);
  if (!cursor.eat('.')) return cursor.eat('?', '(', '[');
  cursor.advance();
  return !cursor.eat('::') || (isAtAngleBracket(cursor) && skipAngleBrackets(cursor));
}

/** A range sign or a jump, after which the expression may end. */
function eatOpenEndedOperator(cursor: Cursor): boolean {
  if (!cursor.eat('break', 'continue')) return cursor.eat('..', '..=', 'return', 'yield');
  cursor.eatKind('lifetime');
  return true;
}

function skipOperations(cursor: Cursor, context: Context): boolean {
  for (;;) {
    while (eatPrefix(cursor));
    if (!eatOpenEndedOperator(cursor)) {
      if (!skipPrimary(cursor, context)) return false;
      while (eatSuffix(cursor));
      if (BINARY_OPERATORS.has(cursor.text) && cursor.advance()) continue;
      if (!cursor.eat('..', '..=')) return true;
    }
    const isAtBody = context === 'condition' && cursor.isAt('{');
    if (isAtBody || !canBeginExpression(cursor)) return true;
  }
}

export const skipExpression = (cursor: Cursor): boolean => skipOperations(cursor, 'value');
