/**
 * Finds how much of a call a `$name:specifier` takes. Once a fragment's first token fits, rustc
 * refuses the call if the rest does not parse. So only the first token and the end must be exact.
 */
import type { Cursor } from './cursor';
import { canBeginExpression, skipExpression } from './skip-expressions';
import { skipItem, skipMeta, skipStatement } from './skip-items';
import { canBeginPattern, skipPattern, skipSinglePattern } from './skip-patterns';
import { canBeginType, skipLiteral, skipPath, skipType, skipVisibility } from './skip-types';
import type { Specifier } from './tokens';

const canBeginValue = (cursor: Cursor): boolean =>
  canBeginExpression(cursor) && !cursor.isAt('let');

/** An empty visibility matches only before something that could follow one. */
const canBeginVisibility = (cursor: Cursor): boolean =>
  cursor.isAt(',') ||
  cursor.tree?.kind === 'identifier' ||
  cursor.tree?.kind === 'fragment' ||
  canBeginType(cursor);

const SKIPPERS: Readonly<Record<Specifier, (cursor: Cursor) => boolean>> = {
  block: cursor => cursor.eatBlock(),
  expr: cursor => (canBeginValue(cursor) || cursor.isAt('_')) && skipExpression(cursor),
  expr_2021: cursor => canBeginValue(cursor) && !cursor.isAt('const') && skipExpression(cursor),
  ident: cursor => !cursor.isAt('_') && cursor.eatKind('identifier'),
  item: skipItem,
  lifetime: cursor => cursor.eatKind('lifetime'),
  literal: skipLiteral,
  meta: skipMeta,
  pat: cursor => (canBeginPattern(cursor) || cursor.isAt('|')) && skipPattern(cursor),
  pat_param: cursor => canBeginPattern(cursor) && skipSinglePattern(cursor),
  path: cursor => !cursor.isAt('<', '<<') && skipPath(cursor, 'type'),
  stmt: skipStatement,
  tt: cursor => cursor.advance(),
  ty: cursor => canBeginType(cursor) && skipType(cursor),
  vis: cursor => canBeginVisibility(cursor) && skipVisibility(cursor),
};

/** False if no such fragment is at the cursor. */
export const skipFragment = (cursor: Cursor, specifier: Specifier): boolean =>
  SKIPPERS[specifier](cursor);
