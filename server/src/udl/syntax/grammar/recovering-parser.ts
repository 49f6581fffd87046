/** Joins chevrotain to the token reader, and gives the grammar its ways of calling recovery. */
import {
  createTokenInstance,
  EmbeddedActionsParser,
  EOF,
  type IToken,
  type ParserMethod,
} from 'chevrotain';
import { addFault } from '../faults';
import { makeName } from '../nodes';
import type { TokenReader } from '../token-reader';
import { TOKEN_TYPES } from '../token-types';
import type { Name, Token, TokenKind } from '../tree';
import { firstTokenLookahead } from './lookahead';

const END_OF_INPUT = createTokenInstance(EOF, '', NaN, NaN, NaN, NaN, NaN, NaN);

export interface ParserOptions {
  /** Runs chevrotain's checks of the grammar itself, which are too slow for every start-up. */
  readonly validate?: boolean;
}

/** The tree's token for what CONSUME returned. */
export const tokenOf = (consumed: IToken): Token => consumed.payload;

export abstract class RecoveringParser extends EmbeddedActionsParser {
  constructor(
    protected readonly reader: TokenReader,
    { validate = false }: ParserOptions,
  ) {
    super(TOKEN_TYPES, {
      lookaheadStrategy: firstTokenLookahead(reader),
      skipValidations: !validate,
    });
  }

  /** Guards recovery. Never true while recording, so chevrotain sees only the valid form. */
  protected finds(mistake: (reader: TokenReader) => boolean): boolean {
    return !this.RECORDING_PHASE && mistake(this.reader);
  }

  /** The same guard, for the mistake that the next token is not of this kind. */
  protected lacks(kind: TokenKind): boolean {
    return !this.RECORDING_PHASE && !this.reader.at(kind);
  }

  /** A rule as a plain function, for recovery to call. */
  protected callback<Args extends unknown[], Result>(
    rule: ParserMethod<Args, Result>,
  ): (...args: Args) => Result {
    return (...args) => this.SUBRULE(rule, { ARGS: args });
  }

  protected nameOf(consumed: IToken): Name {
    return this.ACTION(() => makeName(this.reader, tokenOf(consumed)));
  }

  /** Chevrotain stops in silence at a token that no guard caught, which would hide the rest. */
  protected reportUnguardedMismatch(): void {
    const [mismatch] = this.errors;
    if (!mismatch) return;
    this.reset();
    const message = `Internal error in the UDL parser: ${mismatch.message}`;
    addFault({ code: 'syntax-error', span: this.reader.last(), message, fixes: [] });
    this.reader.piece.hidesNames = true;
  }

  // Chevrotain gets its tokens through these four, so that it shares one position with recovery.

  protected override LA(ahead: number): IToken {
    return this.reader.parserToken(ahead) ?? END_OF_INPUT;
  }

  protected override LA_FAST(ahead: number): IToken {
    return this.reader.parserToken(ahead) ?? END_OF_INPUT;
  }

  protected consumeToken(): void {
    this.reader.position++;
  }

  protected exportLexerState(): number {
    return this.reader.position;
  }
}
