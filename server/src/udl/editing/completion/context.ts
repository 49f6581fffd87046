/**
 * What is being typed at a cursor. The tree says which body the cursor is in. The member itself is
 * half written, so the rest is read from its tokens up to the cursor.
 */
import { isClosedString } from '../../syntax/lexical-faults';
import { isComment, tokenIndexAt } from '../../syntax/spans';
import type { Definition, Span, Token, TokenKind } from '../../syntax/tree';
import { codeTokensIn } from '../nodes';

/** A token, or a closed pair of brackets, which has the kind and text of its opening bracket. */
export interface Part extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

/** What is written inside a bracket that is still open, or in the member or definition itself. */
export interface Level {
  /** Absent for the member or definition itself. */
  readonly bracket?: { readonly kind: TokenKind; readonly token: Token; readonly outer: Level };
  /** Since the last comma. */
  parts: Part[];
  /** The first word of each entry before that comma. */
  readonly earlierEntries: string[];
}

export interface CursorContext {
  readonly cursor: Span;
  /** The word or string that the cursor is in or at the end of. */
  readonly typed?: Token;
  /** The definition whose braces are around the cursor. */
  readonly body?: Definition;
  /** The innermost level at the cursor. */
  readonly level: Level;
  /** The next few tokens after the cursor and what is typed there, without comments. */
  readonly following: readonly Token[];
}

const CLOSING_BRACKETS: Partial<Record<TokenKind, TokenKind>> = {
  '(': ')',
  '[': ']',
  '<': '>',
  '{': '}',
};
const MAX_FOLLOWING_TOKENS = 60;

export const textBetween = (first: Span, second: Span): string =>
  first.piece.text.slice(first.end, second.start);

const areOnOneLine = (first: Span, second: Span): boolean =>
  !textBetween(first, second).includes('\n');

function bodyAround(cursor: Span): Definition | undefined {
  const started = cursor.piece.definitions.filter(
    definition => !definition.loose && definition.start < cursor.start,
  );
  const holdsCursor = (definition: Definition): boolean => {
    const { open, close } = definition;
    if (!open || cursor.start < open.end) return false;
    // An unclosed body reaches to the next definition.
    return close ? cursor.start <= close.start : definition === started.at(-1);
  };
  return started.findLast(holdsCursor);
}

/** The code of the member or definition that ends before the token at `endIndex`. */
function statementBefore(
  tokens: readonly Token[],
  endIndex: number,
  body: Definition | undefined,
): Token[] {
  const isBoundary = (token: Token): boolean =>
    token.kind === ';' || (body ? token === body.open : token.kind === '}');
  const statement: Token[] = [];
  for (let index = endIndex - 1; index >= 0; index--) {
    const token = tokens[index];
    if (!token || isBoundary(token)) break;
    if (!isComment(token) && token.kind !== 'junk') statement.push(token);
  }
  return statement.reverse();
}

/** A member that lacks its `;` still ends with its line. */
function endsBefore({ bracket, parts }: Level, next: Span): boolean {
  const last = parts.at(-1);
  if (bracket || !last) return false;
  const isOnlyAttributes = last.kind === '[' && parts.length === 1;
  const needsMore = last.kind === '=' || isOnlyAttributes;
  return !needsMore && !areOnOneLine(last, next);
}

/** Adds a token to a level, and gives the level that the next token is in. */
function addToken(level: Level, token: Token): Level {
  const { bracket } = level;
  if (CLOSING_BRACKETS[token.kind]) {
    return { bracket: { kind: token.kind, token, outer: level }, parts: [], earlierEntries: [] };
  }
  if (bracket && token.kind === CLOSING_BRACKETS[bracket.kind]) {
    bracket.outer.parts.push({ ...bracket.token, end: token.end });
    return bracket.outer;
  }
  if (token.kind === ',') {
    level.earlierEntries.push(level.parts[0]?.text ?? '');
    level.parts = [];
  } else {
    level.parts.push(token);
  }
  return level;
}

function levelAfter(statement: readonly Token[], next: Span): Level {
  let level: Level = { parts: [], earlierEntries: [] };
  for (const token of statement) {
    if (token.kind !== '(' && endsBefore(level, token)) level.parts = [];
    level = addToken(level, token);
  }
  if (endsBefore(level, next)) level.parts = [];
  return level;
}

/** Nothing is suggested in a comment or a number, nor right after a string. */
function blocksSuggestions(token: Token, cursor: Span): boolean {
  const isAtEnd = token.end === cursor.start;
  if (token.kind === 'string') return isAtEnd && isClosedString(token);
  if (token.kind === 'block-comment') return !isAtEnd;
  const isNumeric = token.kind === 'number' || /^\d/.test(token.text);
  return isNumeric || isComment(token) || token.kind === 'junk';
}

/** Undefined where nothing can be suggested. */
export function contextAt(cursor: Span): CursorContext | undefined {
  const { tokens } = cursor.piece;
  const index = tokenIndexAt(tokens, cursor.start - 1);
  const nearest = tokens[index];
  const current = nearest && nearest.start < cursor.start ? nearest : undefined;
  if (current && blocksSuggestions(current, cursor)) return undefined;

  const typed = current?.kind === 'word' || current?.kind === 'string' ? current : undefined;
  const nextIndex = current ? index + 1 : index;
  const body = bodyAround(cursor);
  const statement = statementBefore(tokens, typed ? index : nextIndex, body);
  const level = levelAfter(statement, typed ?? cursor);
  const nextTokens = tokens.slice(nextIndex, nextIndex + MAX_FOLLOWING_TOKENS);
  const following = nextTokens.filter(token => !isComment(token));
  return { cursor, typed, body, level, following };
}

/** Whether the cursor's line ends here, or goes on with a `}`. */
export function hasRoomForSnippet({ cursor, typed, following }: CursorContext): boolean {
  const [next] = following;
  return !next || next.kind === '}' || !areOnOneLine(typed ?? cursor, next);
}

/** The closed attribute list that a level starts with. */
export function leadingAttributeList({ parts }: Level): Part | undefined {
  const [first] = parts;
  return first?.kind === '[' ? first : undefined;
}

export function leadingAttributeNames(level: Level): string[] {
  const list = leadingAttributeList(level);
  return list ? entryNames(codeTokensIn(list)) : [];
}

/** The text of each part that follows any attribute list. */
export function wordsAfterAttributes(level: Level): string[] {
  const parts = leadingAttributeList(level) ? level.parts.slice(1) : level.parts;
  return parts.map(part => part.text);
}

/** The words that follow a `[` or a `,`. */
export function entryNames(tokens: readonly Token[]): string[] {
  const startsEntry = (token: Token, index: number): boolean => {
    const previous = tokens[index - 1]?.kind;
    return token.kind === 'word' && (previous === '[' || previous === ',');
  };
  return tokens.filter(startsEntry).map(token => token.text);
}
