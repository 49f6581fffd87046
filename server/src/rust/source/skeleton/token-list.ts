/** A file's tokens as one flat list, which costs far less than a tree. */
import type { Range } from '../../../base/ranges';
import { lexemeAt, type LexemeKind } from '../../macro-rules/lexer';

/** Work that stops now and then, so that its caller can let other work run. */
export type Pausing<Result> = Generator<void, Result>;

export const TOKENS_BETWEEN_PAUSES = 2000;

export const bracketsPair = (open: string, close: string): boolean =>
  ['()', '[]', '{}'].includes(open + close);

/** Without white space and comments. Its brackets pair up. */
export class TokenList {
  private readonly kinds: LexemeKind[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** For an opening bracket, the index of its closing one. For any other token, its own. */
  private readonly lasts: number[] = [];

  private constructor(readonly text: string) {}

  /** Undefined if a bracket, a string or a comment is left open, or a bracket closes nothing. */
  static *read(text: string): Pausing<TokenList | undefined> {
    const list = new TokenList(text);
    const openers: number[] = [];
    for (let start = 0, count = 1; start < text.length; count++) {
      if (count % TOKENS_BETWEEN_PAUSES === 0) yield;
      const { kind, end } = lexemeAt(text, start);
      if (kind === 'unterminated') return undefined;
      if (kind === 'open') openers.push(list.length);
      if (kind === 'close') {
        const opener = openers.pop() ?? -1;
        if (!bracketsPair(list.textAt(opener), text.charAt(start))) return undefined;
        list.lasts[opener] = list.length;
      }
      if (kind !== 'space' && kind !== 'comment') list.add(kind, start, end);
      start = end;
    }
    return openers.length === 0 ? list : undefined;
  }

  /** As `read`, at once, for a short text such as one item's. */
  static of(text: string): TokenList | undefined {
    const reading = TokenList.read(text);
    for (let step = reading.next(); ; step = reading.next()) {
      if (step.done) return step.value;
    }
  }

  get length(): number {
    return this.kinds.length;
  }

  kindAt(index: number): LexemeKind | undefined {
    return this.kinds[index];
  }

  /** Empty past either end. */
  textAt(index: number): string {
    return this.text.slice(this.starts[index] ?? 0, this.ends[index] ?? 0);
  }

  /** From the start of one token to the end of another. */
  rangeOf(first: number, last = first): Range {
    return { start: this.starts[first] ?? 0, end: this.ends[last] ?? 0 };
  }

  /** The index of the token that closes the one at `index`, or else `index` itself. */
  lastOf(index: number): number {
    return this.lasts[index] ?? index;
  }

  /** What stands between an opening bracket and its closing one. */
  insideOf(opener: number): Range {
    return { start: this.rangeOf(opener).end, end: this.rangeOf(this.lastOf(opener)).start };
  }

  textInside(opener: number): string {
    const { start, end } = this.insideOf(opener);
    return this.text.slice(start, end);
  }

  /** Whether a `#[…]` starts here. */
  isAttributeAt(index: number): boolean {
    return this.kinds[index + 1] === 'open' && this.textAt(index) + this.textAt(index + 1) === '#[';
  }

  private add(kind: LexemeKind, start: number, end: number): void {
    this.lasts.push(this.length);
    this.kinds.push(kind);
    this.starts.push(start);
    this.ends.push(end);
  }
}
