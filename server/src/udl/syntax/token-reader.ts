import { addFault, describe, insert } from './faults';
import { after } from './spans';
import { TokenCursor } from './token-cursor';
import type { Piece, Span, SyntaxCode, SyntaxFix } from './tree';

export const emptyPiece = (text: string): Piece => ({
  text,
  tokens: [],
  definitions: [],
  faults: [],
  hidesNames: false,
});

/**
 * The state that the grammar and recovery share: the position, the nesting, and the errors so far.
 */
export class TokenReader extends TokenCursor {
  /** How many `{` of definitions are open around the next token. */
  bodyDepth = 0;
  /** How many `<` are open around the next token. */
  typeDepth = 0;
  /** Inside the parentheses of WebIDL's `[Name(long size)]`. */
  inAttributeArguments = false;
  /** How often `reportAndRecover` was called. A node is in doubt if this grew while it was read. */
  recoveryCount = 0;
  /** No errors are reported while this is set, so that one mistake gives one error. */
  isRecovering = false;
  /** Nor are any reported on the line where recovery last began. */
  private recoveryLine: number | undefined;

  constructor() {
    super(emptyPiece(''));
  }

  override begin(piece: Piece): void {
    super.begin(piece);
    this.bodyDepth = 0;
    this.typeDepth = 0;
    this.inAttributeArguments = false;
    this.isRecovering = false;
    this.recoveryLine = undefined;
  }

  /** Called at the start of each definition and member. */
  endRecovery(): void {
    this.isRecovering = false;
  }

  /** Reports a mistake whose meaning is clear, so that parsing goes on as if it were fixed. */
  report(code: SyntaxCode, span: Span, message: string, ...fixes: SyntaxFix[]): void {
    if (!this.isRecovering && !this.isOnRecoveryLine()) addFault({ code, span, message, fixes });
  }

  /** Reports a mistake whose meaning is unclear, and nothing more in its member or on its line. */
  reportAndRecover(code: SyntaxCode, span: Span, message: string, ...fixes: SyntaxFix[]): void {
    this.report(code, span, message, ...fixes);
    this.recoveryCount++;
    this.isRecovering = true;
    const isAtNextToken = span.start >= this.nextStart();
    this.recoveryLine = this.parserToken(isAtNextToken ? 1 : 0)?.line;
  }

  /** Blames the next token if it is on this line, and else the last one. */
  reportExpected(what: string): void {
    if (!this.startsLine()) return this.reportUnexpected(what);
    const message = `Expected ${what} after ${describe(this.peek(0))}.`;
    this.reportAndRecover('syntax-error', this.last(), message);
  }

  /** Blames the next token. */
  reportUnexpected(expected: string): void {
    const found = this.peek();
    const message = `Expected ${expected}, but found ${describe(found)}.`;
    this.reportAndRecover('syntax-error', found ?? this.last(), message);
  }

  /** Reports that `text` belongs after the last token, with a safe fix that inserts it. */
  reportMissing(text: string, code: SyntaxCode, message: string): void {
    this.report(code, this.last(), message, insert(text, after(this.last()), { safe: true }));
  }

  private isOnRecoveryLine(): boolean {
    return this.recoveryLine !== undefined && this.parserToken(0)?.line === this.recoveryLine;
  }
}
