/** Decides where each token of a definition goes, comments aside. */
import { itemsOf } from '../../syntax/queries';
import { between, isComment, tokenIndexAt, tokensIn } from '../../syntax/spans';
import type { Definition, Member, Span, Token, TokenKind } from '../../syntax/tree';
import { codeTokensIn } from '../nodes';
import type { Style } from './style';

/** What goes before a token. */
export interface Placement {
  readonly gap: 'none' | 'space' | 'line';
  /** The indentation, in levels. Within a line, it is used if a comment forces a break. */
  readonly depth: number;
  /** A blank line before the token is kept. */
  readonly keepsBlankLine?: boolean;
  /** The token ends a body or a wrapped list, so comments before it are one level deeper. */
  readonly closesBlock?: boolean;
}

const DEFINITION_DEPTH = 0;
const MEMBER_DEPTH = 1;
const ARGUMENT_DEPTH = 2;

const NO_SPACE_BEFORE = new Set<TokenKind>([',', ';', ')', '>', ']', '}', '?', '<']);
const NO_SPACE_AFTER = new Set<TokenKind>(['(', '<', '[']);

interface TokenInLine {
  readonly previous: Token;
  readonly token: Token;
  readonly next?: Token;
  readonly isInAttributes: boolean;
}

/** The `[` of the foreign form `T[]`. */
function opensArraySuffix({ previous, token, next }: TokenInLine): boolean {
  const followsType = previous.kind === 'word' || previous.kind === '>';
  return followsType && token.kind === '[' && next?.kind === ']';
}

function needsSpace(inLine: TokenInLine): boolean {
  const { previous, token, isInAttributes } = inLine;
  if (NO_SPACE_BEFORE.has(token.kind) || NO_SPACE_AFTER.has(previous.kind)) return false;
  const touchesEquals = previous.kind === '=' || token.kind === '=';
  if (isInAttributes && (touchesEquals || token.kind === '(')) return false;
  return !opensArraySuffix(inLine);
}

function attributeTokensIn(definition: Definition): Set<Token> {
  const lists = [definition.typeAttributes, ...itemsOf(definition).map(item => item.attributes)];
  return new Set(lists.filter(list => list !== undefined).flatMap(codeTokensIn));
}

/** The first token from an offset in an item's piece that is not a comment. */
function codeTokenFrom({ piece }: Span, offset: number): Token | undefined {
  const { tokens } = piece;
  for (let index = tokenIndexAt(tokens, offset); index < tokens.length; index++) {
    const token = tokens[index];
    if (token && !isComment(token)) return token;
  }
  return undefined;
}

const firstTokenOf = (span: Span): Token | undefined => codeTokenFrom(span, span.start);

const tokenAfterAttributes = (item: Definition | Member): Token | undefined =>
  codeTokenFrom(item, item.attributes?.end ?? item.start);

/** Whether a comment in a list runs over a line's end, or is the last thing on its line. */
function hasCommentWithLineBreak(list: Span): boolean {
  const tokens = tokensIn(list);
  return tokens.some((token, index) => {
    if (!isComment(token)) return false;
    const nextStart = tokens[index + 1]?.start ?? list.end;
    return list.piece.text.slice(token.start, nextStart).includes('\n');
  });
}

const characterCount = (text: string): number => [...text].length;

/** Starts with the whole definition on one line, then breaks it before members and arguments. */
class Layout {
  readonly placements = new Map<Token, Placement>();

  constructor(private readonly style: Style) {}

  placeDefinition(definition: Definition): void {
    const { open, close, members } = definition;
    this.placeOnOneLine(definition);
    this.startOnNewLine(definition, DEFINITION_DEPTH);
    for (const member of members) this.placeMember(member);
    if (!open || !close) return;

    const depth = DEFINITION_DEPTH;
    this.place(open, { gap: 'space', depth });
    const isEmpty = members.length === 0 && tokensIn(between(open, close)).length === 0;
    if (!isEmpty) this.place(close, { gap: 'line', depth, closesBlock: true });
    const semicolon = codeTokenFrom(close, close.end);
    this.place(semicolon, { gap: 'none', depth });
  }

  private place(token: Token | undefined, placement: Placement): void {
    if (token) this.placements.set(token, placement);
  }

  private placeOnOneLine(definition: Definition): void {
    const attributeTokens = attributeTokensIn(definition);
    const tokens = codeTokensIn(definition);
    for (const [index, token] of tokens.entries()) {
      const previous = tokens[index - 1];
      if (!previous) continue;
      const next = tokens[index + 1];
      const isInAttributes = attributeTokens.has(token);
      const gap = needsSpace({ previous, token, next, isInAttributes }) ? 'space' : 'none';
      this.place(token, { gap, depth: DEFINITION_DEPTH + 1 });
    }
  }

  /** Sets the indentation for lines that a comment breaks off inside a span. */
  private setContinuationDepth(span: Span, depth: number): void {
    for (const token of codeTokensIn(span)) {
      const placement = this.placements.get(token);
      if (placement) this.place(token, { gap: placement.gap, depth });
    }
  }

  /** Any attributes get a line of their own. */
  private startOnNewLine(item: Definition | Member, depth: number): void {
    this.place(tokenAfterAttributes(item), { gap: 'line', depth });
    this.place(firstTokenOf(item), { gap: 'line', depth, keepsBlankLine: true });
  }

  private placeMember(member: Member): void {
    this.setContinuationDepth(member, MEMBER_DEPTH + 1);
    this.startOnNewLine(member, MEMBER_DEPTH);
    const { parentheses } = member;
    if (!parentheses) return;
    this.place(firstTokenOf(parentheses), { gap: 'none', depth: MEMBER_DEPTH + 1 });
    const isTooLong = member.arguments.length > 0 && this.widthOf(member) > this.style.width;
    if (isTooLong || hasCommentWithLineBreak(parentheses)) this.wrapArguments(member, parentheses);
  }

  private wrapArguments(member: Member, parentheses: Span): void {
    for (const argument of member.arguments) {
      const depth = ARGUMENT_DEPTH;
      this.setContinuationDepth(argument, depth + 1);
      this.place(firstTokenOf(argument), { gap: 'line', depth, keepsBlankLine: true });
    }
    const closing = codeTokenFrom(parentheses, parentheses.end - 1);
    this.place(closing, { gap: 'line', depth: MEMBER_DEPTH, closesBlock: true });
  }

  /** The columns that a member takes on one line, below its attributes. */
  private widthOf(member: Member): number {
    const { piece, end } = member;
    const { start } = tokenAfterAttributes(member) ?? member;
    let columns = this.style.indentWidth;
    for (const token of tokensIn({ piece, start, end })) columns += this.widthWithGap(token);
    return columns;
  }

  private widthWithGap(token: Token): number {
    if (isComment(token)) {
      const [firstLine = ''] = token.text.split('\n', 1);
      return 1 + characterCount(firstLine.trimEnd());
    }
    const gapWidth = this.placements.get(token)?.gap === 'space' ? 1 : 0;
    return gapWidth + characterCount(token.text);
  }
}

/** A placement for each token that is not a comment. The definition must parse completely. */
export function layOut(definition: Definition, style: Style): ReadonlyMap<Token, Placement> {
  const layout = new Layout(style);
  layout.placeDefinition(definition);
  return layout.placements;
}
