/** Moves a cursor past a pattern. Each gives false if there is none. */
import type { Cursor } from './cursor';
import { eatMacroArguments, skipLiteral, skipPath } from './skip-types';

const RANGES = ['..', '..=', '...'];

const isAtLiteral = (cursor: Cursor): boolean =>
  cursor.tree?.kind === 'literal' || cursor.isAt('-', 'true', 'false');

export const canBeginPattern = (cursor: Cursor): boolean =>
  cursor.tree?.kind === 'identifier' ||
  isAtLiteral(cursor) ||
  cursor.isAt('(', '[', '&', '&&', '::', '<', '<<', ...RANGES) ||
  cursor.isAtFragment('pat', 'pat_param', 'expr', 'literal', 'meta', 'path', 'ty');

function skipOperand(cursor: Cursor): boolean {
  if (cursor.eat('(', '[', '_')) return true;
  if (cursor.eatFragment('pat', 'pat_param', 'expr', 'literal')) return true;
  if (isAtLiteral(cursor)) return skipLiteral(cursor);
  if (!skipPath(cursor, 'expression')) return false;
  if (!eatMacroArguments(cursor)) cursor.eat('(', '{');
  return true;
}

/** A pattern with no `|` outside brackets. */
export function skipSinglePattern(cursor: Cursor): boolean {
  do {
    while (cursor.eat('&', '&&', 'mut', 'ref', 'box'));
    if (!cursor.isAt(...RANGES) && !skipOperand(cursor)) return false;
  } while (cursor.eat('@'));
  if (!cursor.eat(...RANGES)) return true;
  const hasUpperBound =
    cursor.isAtName || isAtLiteral(cursor) || cursor.isAtFragment('expr', 'literal', 'path');
  return !hasUpperBound || skipOperand(cursor);
}

export function skipPattern(cursor: Cursor): boolean {
  cursor.eat('|');
  do {
    if (!skipSinglePattern(cursor)) return false;
  } while (cursor.eat('|'));
  return true;
}
