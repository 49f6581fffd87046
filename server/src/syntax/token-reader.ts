/** What every grammar rule stands on: looking ahead, reporting, and one tolerant list routine. */
import { EmbeddedActionsParser, type ILookaheadStrategy } from 'chevrotain';
import { addFault } from './faults';
import { lex, vocabulary, type ParserToken } from './lexer';
import { stringContent } from './lexical-faults';
import { after } from './spans';
import type { Name, Piece, Span, SyntaxCode, SyntaxFix, Token, TokenKind } from './tree';

/** Any token may be missing or wrong, so each choice is made by its gate and none by a lookahead table. */
const gatesDecide: ILookaheadStrategy = {
  validate: () => [],
  buildLookaheadForAlternation: () => alternatives =>
    alternatives!.findIndex(each => each.GATE?.() ?? true),
  buildLookaheadForOptional: () => () => true,
};

/** Recovery looks no further ahead, which keeps parsing linear. */
const LOOKAHEAD_LIMIT = 200;

export interface ListShape {
  readonly close: TokenKind;
  /** For messages: "an argument". */
  readonly item: string;
  readonly startsItem: () => boolean;
  /** Whether the closing token is still to come. */
  readonly isOpen: () => boolean;
  readonly trailingComma?: boolean;
}

export const emptyPiece = (text: string): Piece => ({
  text,
  tokens: [],
  definitions: [],
  faults: [],
  hidesNames: false,
});

export function fix(title: string, span: Span, text: string, safe = false): SyntaxFix {
  return { title, edits: [{ span, text }], safe };
}

export abstract class TokenReader extends EmbeddedActionsParser {
  protected piece = emptyPiece('');
  /** How many slips have left the parts of something in doubt. */
  protected garbles = 0;
  /** Set by a slip and cleared at the next member, so that one slip gives one error. */
  protected recovering = false;
  private garbledLine = -1;
  /** The input again, counted from 1, with the last token read at `position`. Gates look ahead far more often than `LA` is cheap. */
  private tokens: readonly (Token | undefined)[] = [];
  private position = 0;

  constructor() {
    super(vocabulary, { lookaheadStrategy: gatesDecide, skipValidations: true });
  }

  protected abstract startsDefinition(ahead?: number): boolean;

  protected begin(piece: Piece): void {
    this.piece = piece;
    const input = lex(piece);
    this.input = input;
    this.tokens = [undefined, ...input.map(each => each.token)];
    this.position = 0;
    this.recovering = false;
    this.garbledLine = -1;
  }

  /** 1 is the next token, 0 the last one read. */
  protected lexed(ahead = 1): Partial<ParserToken> {
    return this.LA(ahead);
  }

  protected peek(ahead = 1): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  protected at(kind: TokenKind, ahead = 1): boolean {
    return this.tokens[this.position + ahead]?.kind === kind;
  }

  protected word(ahead = 1): string {
    const token = this.tokens[this.position + ahead];
    return token?.kind === 'word' ? token.text : '';
  }

  protected startsLine(ahead = 1): boolean {
    return (this.lexed(ahead).indent ?? 0) >= 0;
  }

  protected take(): Token {
    this.position++;
    return (this.CONSUME(this.LA(1).tokenType) as ParserToken).token;
  }

  protected eat(kind: TokenKind): Token | undefined {
    return this.at(kind) ? this.take() : undefined;
  }

  /** The last token read, or the piece's start. */
  protected last(): Span {
    return this.peek(0) ?? { piece: this.piece, start: 0, end: 0 };
  }

  protected offset(): number {
    return this.peek()?.start ?? this.last().end;
  }

  protected spanFrom(start: number): Span {
    return { piece: this.piece, start, end: Math.max(start, this.last().end) };
  }

  /** Whether `wanted` comes before any of `stops`. */
  protected finds(wanted: TokenKind, stops: readonly TokenKind[], from = 1): boolean {
    for (let ahead = from; ahead < LOOKAHEAD_LIMIT; ahead++) {
      const kind = this.peek(ahead)?.kind;
      if (kind === wanted) return true;
      if (!kind || stops.includes(kind)) return false;
    }
    return false;
  }

  /** Reports a slip whose meaning is clear, so that parsing goes on as if it were mended. */
  protected report(code: SyntaxCode, span: Span, message: string, ...fixes: SyntaxFix[]): void {
    if (!this.recovering && this.lexed(0).line !== this.garbledLine)
      addFault({ code, span, message, fixes });
  }

  /** Reports a slip whose meaning is unclear, and stays quiet about the rest of its member and line. */
  protected garble(code: SyntaxCode, span: Span, message: string, ...fixes: SyntaxFix[]): void {
    this.report(code, span, message, ...fixes);
    this.garbles++;
    this.recovering = true;
    this.garbledLine = this.lexed(span.start >= this.offset() ? 1 : 0).line ?? -1;
  }

  protected expected(what: string, ...fixes: SyntaxFix[]): void {
    const found = this.peek();
    if (found && !this.startsLine()) this.unexpected(what, ...fixes);
    else
      this.garble(
        'syntax-error',
        this.last(),
        `Expected ${what} after ${describe(this.peek(0))}.`,
        ...fixes,
      );
  }

  protected unexpected(what: string, ...fixes: SyntaxFix[]): void {
    this.garble(
      'syntax-error',
      this.peek() ?? this.last(),
      `Expected ${what}, but found ${describe(this.peek())}.`,
      ...fixes,
    );
  }

  protected missing(sign: string, code: SyntaxCode, message: string, safe = true): void {
    this.report(
      code,
      this.last(),
      message,
      fix(`Insert \`${sign}\``, after(this.last()), sign, safe),
    );
  }

  /** Reads the next word or string as a name. */
  protected name(): Name {
    const token = this.take();
    const { piece, start, end } = token;
    if (token.kind === 'string')
      return { piece, start, end, text: stringContent(token), quoted: true };
    if (!/^_?[A-Za-z0-9][\w-]*$/.test(token.text)) {
      const why = /^[\w-]*$/.test(token.text)
        ? 'A name needs a letter or a digit after at most one `_`'
        : 'A name takes only ASCII letters, digits and `_`';
      this.garble('invalid-name', token, `${why}, so UniFFI cannot read ${describe(token)}.`);
    }
    return {
      piece,
      start,
      end,
      text: token.text[0] === '_' ? token.text.slice(1) : token.text,
      quoted: false,
    };
  }

  /** Reads comma-separated items and the closing token, tolerating a wrong, missing or extra separator. */
  protected list<T>(shape: ListShape, item: () => T): T[] {
    const items: T[] = [];
    let separator: Token | undefined;
    this.MANY({
      GATE: () =>
        !this.at(shape.close) &&
        this.listGoesOn(shape, items.length === 0 || separator !== undefined),
      DEF: () => {
        const wantsItem = items.length === 0 || separator !== undefined;
        if (this.RECORDING_PHASE || shape.startsItem()) {
          if (!wantsItem) this.missingComma(shape);
          items.push(item());
          separator = undefined;
        } else if (!wantsItem && (this.at(',') || this.at(';'))) {
          separator = this.take();
          if (separator.kind === ';')
            this.wrongSeparator(separator, this.at(shape.close) && !shape.trailingComma ? '' : ',');
        } else {
          this.unexpected(wantsItem ? shape.item : `\`,\` or \`${shape.close}\``);
          this.take();
        }
      },
    });
    if (separator?.kind === ',' && !shape.trailingComma && this.at(shape.close))
      this.wrongSeparator(separator, '');
    if (shape.close !== '}' && !this.eat(shape.close)) {
      this.garble(
        'unclosed-delimiter',
        this.last(),
        `Expected \`${shape.close}\` to close this list.`,
        fix(`Insert \`${shape.close}\``, after(this.last()), shape.close),
      );
    }
    return items;
  }

  private listGoesOn(shape: ListShape, wantsItem: boolean): boolean {
    if (!this.peek() || (this.startsLine() && this.startsDefinition())) return false;
    return (wantsItem ? shape.startsItem() : this.at(',')) || shape.isOpen();
  }

  private missingComma(shape: ListShape): void {
    const message = `Expected \`,\` before ${shape.item}.`;
    if (this.startsLine() || this.at('string')) this.missing(',', 'wrong-separator', message);
    else
      this.garble(
        'wrong-separator',
        this.last(),
        message,
        fix('Insert `,`', after(this.last()), ','),
      );
  }

  private wrongSeparator(token: Token, right: string): void {
    if (right)
      this.report(
        'wrong-separator',
        token,
        'Items of this list are separated by `,`, not `;`.',
        fix('Change to `,`', token, ',', true),
      );
    else
      this.report(
        'wrong-separator',
        token,
        `UniFFI allows no \`${token.text}\` after the last item of this list.`,
        fix(`Remove \`${token.text}\``, token, '', true),
      );
  }
}

export function describe(token: Token | undefined): string {
  if (!token) return 'the end of the file';
  return token.kind === 'string'
    ? 'a string'
    : `\`${token.text.length > 60 ? `${token.text.slice(0, 60)}…` : token.text}\``;
}
