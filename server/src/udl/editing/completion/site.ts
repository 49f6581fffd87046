/**
 * What is being typed at a cursor. The tree says which body it is in; the member itself is half-written, so
 * its tokens up to the cursor say the rest.
 */
import { isClosedString } from '../../syntax/lexical-faults';
import { isComment, tokenIndexAt } from '../../syntax/spans';
import type { Definition, Span, Token, TokenKind } from '../../syntax/tree';

/** A token, or a closed pair of brackets with all in it, which is then known by its opening one. */
export interface Part extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

/** An open pair of brackets; the outermost level has none, and is the member or definition itself. */
export interface Level {
  readonly opener?: Token;
  readonly outer?: Level;
  /** Since the last comma. */
  parts: Part[];
  /** The first word of each entry before that comma. */
  readonly earlier: string[];
}

export interface Site {
  readonly cursor: Span;
  /** The word or string that the cursor is in or at the end of. */
  readonly typed?: Token;
  /** The definition whose braces are around the cursor. */
  readonly body?: Definition;
  readonly level: Level;
  /** The next few tokens after the cursor and what is typed there, without comments. */
  readonly following: readonly Token[];
}

const CLOSERS: Partial<Record<TokenKind, TokenKind>> = { '(': ')', '[': ']', '<': '>', '{': '}' };
const LOOKAHEAD = 60;

export const textBetween = (first: Span, second: Span): string =>
  first.piece.text.slice(first.end, second.start);

export const onOneLine = (first: Span, second: Span | undefined): boolean =>
  second !== undefined && !textBetween(first, second).includes('\n');

function bodyAround(cursor: Span): Definition | undefined {
  const started = cursor.piece.definitions.filter(
    definition => !definition.loose && definition.start < cursor.start,
  );
  const holds = (definition: Definition): boolean =>
    definition.open !== undefined &&
    definition.open.end <= cursor.start &&
    (definition.close ? cursor.start <= definition.close.start : definition === started.at(-1));
  return started.findLast(holds);
}

/** The tokens of the member or definition that ends at `end`, without comments. */
function statementBefore(
  tokens: readonly Token[],
  end: number,
  body: Definition | undefined,
): Token[] {
  const statement: Token[] = [];
  for (let index = end - 1; index >= 0; index--) {
    const token = tokens[index]!;
    if (token.kind === ';' || token === body?.open || (!body && token.kind === '}')) break;
    if (!isComment(token) && token.kind !== 'junk') statement.push(token);
  }
  return statement.reverse();
}

/** A member that lacks its `;` still ends with its line. */
function endAtLineBreak(level: Level, next: Span): void {
  const last = level.parts.at(-1);
  const waits = last?.kind === '=' || (last?.kind === '[' && level.parts.length === 1);
  if (!level.opener && last && !waits && !onOneLine(last, next)) level.parts = [];
}

function levelAfter(statement: readonly Token[], next: Span): Level {
  let level: Level = { parts: [], earlier: [] };
  for (const token of statement) {
    if (token.kind !== '(') endAtLineBreak(level, token);
    if (CLOSERS[token.kind]) {
      level = { opener: token, outer: level, parts: [], earlier: [] };
    } else if (level.opener && token.kind === CLOSERS[level.opener.kind]) {
      level.outer!.parts.push({ ...level.opener, end: token.end });
      level = level.outer!;
    } else if (token.kind === ',') {
      level.earlier.push(level.parts[0]?.text ?? '');
      level.parts = [];
    } else {
      level.parts.push(token);
    }
  }
  endAtLineBreak(level, next);
  return level;
}

/** Nothing is suggested in a comment or a number, nor right after a string. */
function isSilent(token: Token, isAtEnd: boolean): boolean {
  if (token.kind === 'string') return isAtEnd && isClosedString(token);
  if (token.kind === 'block-comment') return !isAtEnd;
  return (
    isComment(token) || token.kind === 'junk' || token.kind === 'number' || /^\d/.test(token.text)
  );
}

export function siteAt(cursor: Span): Site | undefined {
  const { tokens } = cursor.piece;
  const index = tokenIndexAt(tokens, cursor.start - 1);
  const token = tokens[index] && tokens[index].start < cursor.start ? tokens[index] : undefined;
  if (token && isSilent(token, token.end === cursor.start)) return undefined;

  const typed = token?.kind === 'word' || token?.kind === 'string' ? token : undefined;
  const next = token ? index + 1 : index;
  const body = bodyAround(cursor);
  const level = levelAfter(statementBefore(tokens, typed ? index : next, body), typed ?? cursor);
  return {
    cursor,
    typed,
    body,
    level,
    following: tokens.slice(next, next + LOOKAHEAD).filter(each => !isComment(each)),
  };
}

/** Whether nothing is written after the cursor on its line but closing signs, so that there is room for a whole snippet. */
export function hasRoom({ cursor, typed, following: [next] }: Site): boolean {
  return !onOneLine(typed ?? cursor, next) || next!.kind === '}';
}

/** The parts after any attribute list. */
export const withoutAttributes = (parts: readonly Part[]): readonly Part[] =>
  parts[0]?.kind === '[' ? parts.slice(1) : parts;

/** The names in the attribute list that the parts start with. */
export function attributesBefore([list]: readonly Part[]): string[] {
  if (list?.kind !== '[') return [];
  const { tokens } = list.piece;
  const inside = tokens
    .slice(tokenIndexAt(tokens, list.start), tokenIndexAt(tokens, list.end))
    .filter(token => !isComment(token));
  return entryNames(inside);
}

/** The words that follow a `[` or a `,`. */
export const entryNames = (tokens: readonly Token[]): string[] =>
  tokens
    .filter(
      (token, index) => token.kind === 'word' && ['[', ','].includes(tokens[index - 1]?.kind ?? ''),
    )
    .map(token => token.text);
