/** Joins chevrotain to the token reader, and gives the grammar its ways of calling recovery. */
import {
  createTokenInstance,
  EmbeddedActionsParser,
  EOF,
  type IOrAlt,
  type IToken,
  type ParserMethod,
} from 'chevrotain';
import { makeName } from '../nodes';
import type { TokenReader } from '../token-reader';
import { TOKEN_TYPES } from '../token-types';
import type { Name, Token } from '../tree';
import { firstTokenLookahead } from './lookahead';

const END_OF_INPUT = createTokenInstance(EOF, '', NaN, NaN, NaN, NaN, NaN, NaN);

export interface ParserOptions {
  /** Runs chevrotain's checks of the grammar itself, which are too slow for every start-up. */
  readonly validate?: boolean;
}

type ReaderFunction<Result> = (reader: TokenReader) => Result;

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

  /** An alternative of an OR for a known mistake: `read` runs where `starts` holds. */
  protected recoverIf<Result>(
    starts: ReaderFunction<boolean>,
    read: ReaderFunction<Result>,
  ): IOrAlt<Result> {
    return { GATE: () => starts(this.reader), ALT: () => this.ACTION(() => read(this.reader)) };
  }

  /** The last alternative of an OR, for when no valid one fits. */
  protected recoverOtherwise<Result>(read: ReaderFunction<Result>): IOrAlt<Result> {
    return { GATE: undefined, ALT: () => this.ACTION(() => read(this.reader)) };
  }

  /** A place where a mistake may stand. On valid input `read` does nothing. */
  protected recoverHere<Result>(read: ReaderFunction<Result>): Result | undefined {
    return this.RECORDING_PHASE ? undefined : read(this.reader);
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
