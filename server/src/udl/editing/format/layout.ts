/** Decides where each token of a definition goes, comments aside. */
import { itemsOf } from '../../syntax/queries';
import { isComment, tokenIndexAt, tokensIn } from '../../syntax/spans';
import type { AttributeList, Definition, Member, Span, Token } from '../../syntax/tree';

/** What goes before a token. */
export interface Place {
  readonly gap: 'none' | 'space' | 'line';
  /** The level of the token's line. Within a line, the level that it gets if a comment forces a break. */
  readonly depth: number;
  /** A blank line before it is kept. */
  readonly keepsBlank?: boolean;
  /** It ends a body or a wrapped list, so comments before it stand one level deeper. */
  readonly closes?: boolean;
}

export interface Widths {
  readonly indentWidth: number;
  readonly width: number;
}

/** An unclosed comment can swallow a definition's end without a fault of the definition's own. */
export const isSound = (definition: Definition): boolean =>
  !definition.broken &&
  definition.piece.text[definition.end - 1] === ';' &&
  (definition.kind === 'typedef' || definition.close !== undefined);

const NO_SPACE_BEFORE: ReadonlySet<string> = new Set([',', ';', ')', '>', ']', '}', '?', '<']);
const NO_SPACE_AFTER: ReadonlySet<string> = new Set(['(', '<', '[']);

function gapWithinLine(
  previous: Token,
  token: Token,
  next: Token | undefined,
  inAttributes: boolean,
): 'none' | 'space' {
  if (NO_SPACE_BEFORE.has(token.kind) || NO_SPACE_AFTER.has(previous.kind)) return 'none';
  if (inAttributes && (previous.kind === '=' || token.kind === '=' || token.kind === '('))
    return 'none';
  const isArraySuffix =
    token.kind === '[' && next?.kind === ']' && (previous.kind === 'word' || previous.kind === '>');
  return isArraySuffix ? 'none' : 'space';
}

const codeIn = (span: Span): Token[] => tokensIn(span).filter(token => !isComment(token));

function tokenFrom({ piece: { tokens } }: Span, offset: number): Token {
  let index = tokenIndexAt(tokens, offset);
  while (isComment(tokens[index]!)) index++;
  return tokens[index]!;
}

/** The first token after an item's attributes. */
const headToken = (item: Definition | Member): Token =>
  tokenFrom(item, item.attributes?.end ?? item.start);

function holdsLineBreak(list: Span): boolean {
  const tokens = tokensIn(list);
  return tokens.some(
    (token, index) =>
      isComment(token) &&
      list.piece.text.slice(token.start, tokens[index + 1]!.start).includes('\n'),
  );
}

class Layout {
  readonly places = new Map<Token, Place>();

  constructor(
    definition: Definition,
    private readonly widths: Widths,
  ) {
    this.placeOnOneLine(definition);
    this.placeItem(definition, 0);
    for (const member of definition.members) this.placeMember(member);
    const { open, close, members } = definition;
    if (!open || !close) return;
    this.places.set(open, { gap: 'space', depth: 0 });
    const isEmpty = members.length === 0 && tokensIn({ ...open, end: close.start }).length === 1;
    if (!isEmpty) this.places.set(close, { gap: 'line', depth: 0, closes: true });
    this.places.set(tokenFrom(close, close.end), { gap: 'none', depth: 0 });
  }

  private placeOnOneLine(definition: Definition): void {
    const lists = [definition.typeAttributes, ...itemsOf(definition).map(item => item.attributes)];
    const inAttributes = new Set(
      lists.filter((list): list is AttributeList => list !== undefined).flatMap(codeIn),
    );
    const tokens = codeIn(definition);
    for (let index = 1; index < tokens.length; index++) {
      const token = tokens[index]!;
      this.places.set(token, {
        gap: gapWithinLine(tokens[index - 1]!, token, tokens[index + 1], inAttributes.has(token)),
        depth: 1,
      });
    }
  }

  private continueAt(span: Span, depth: number): void {
    for (const token of codeIn(span))
      this.places.set(token, { gap: this.places.get(token)!.gap, depth });
  }

  private placeItem(item: Definition | Member, depth: number): void {
    this.places.set(headToken(item), { gap: 'line', depth });
    this.places.set(tokenFrom(item, item.start), { gap: 'line', depth, keepsBlank: true });
  }

  private placeMember(member: Member): void {
    this.continueAt(member, 2);
    this.placeItem(member, 1);
    const list = member.parentheses;
    if (!list) return;
    this.places.set(tokenFrom(list, list.start), { gap: 'none', depth: 2 });
    if (!holdsLineBreak(list) && (member.arguments.length === 0 || this.fits(member))) return;
    for (const argument of member.arguments) {
      this.continueAt(argument, 3);
      this.places.set(tokenFrom(argument, argument.start), {
        gap: 'line',
        depth: 2,
        keepsBlank: true,
      });
    }
    this.places.set(tokenFrom(list, list.end - 1), { gap: 'line', depth: 1, closes: true });
  }

  private fits(member: Member): boolean {
    let columns = this.widths.indentWidth;
    for (const token of tokensIn({
      piece: member.piece,
      start: headToken(member).start,
      end: member.end,
    })) {
      const text = isComment(token) ? token.text.split('\n', 1)[0]!.trimEnd() : token.text;
      columns +=
        [...text].length + (isComment(token) || this.places.get(token)!.gap === 'space' ? 1 : 0);
    }
    return columns <= this.widths.width;
  }
}

/** A place for each token of a sound definition that is no comment. */
export const layOut = (definition: Definition, widths: Widths): ReadonlyMap<Token, Place> =>
  new Layout(definition, widths).places;
