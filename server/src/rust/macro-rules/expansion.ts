/** The text that one macro call gives, with the way back from it to the source. */
import type { Location, Range } from '../../base/ranges';
import { countLeading } from '../../base/sorted';
import type { PrintedText, PrintedToken } from './printer';
import type { Group } from './tokens';

/** Where the character at `offset` of the output was written, as near as its token allows. */
function sourceOffset({ start, end, token }: PrintedToken, offset: number): number {
  const { location, addedPrefix = 0 } = token;
  if (offset >= end) return location.end;
  const distance = Math.max(0, offset - start - addedPrefix);
  return Math.min(location.start + distance, location.end);
}

export class Expansion {
  readonly text: string;
  private readonly tokens: readonly PrintedToken[];

  constructor({ text, tokens }: PrintedText) {
    this.text = text;
    this.tokens = tokens;
  }

  /**
   * Where a range of the text was written, in a call or in a definition. Undefined if its first
   * and last tokens do not stand in that order in one file.
   */
  sourceOf({ start, end }: Range): Location | undefined {
    const first = this.tokens[countLeading(this.tokens, token => token.end <= start)];
    const last = this.tokens[countLeading(this.tokens, token => token.start < end) - 1];
    if (!first || !last) return undefined;
    const { path } = first.token.location;
    const source = { path, start: sourceOffset(first, start), end: sourceOffset(last, end) };
    return path === last.token.location.path && source.start <= source.end ? source : undefined;
  }

  /**
   * The first brackets at or after an offset. A call or a definition in the text is expanded from
   * these, since text cannot tell a forwarded fragment from its tokens.
   */
  groupAfter(offset: number): Group | undefined {
    const first = countLeading(this.tokens, token => token.start < offset);
    for (let index = first; index < this.tokens.length; index++) {
      const group = this.tokens[index]?.group;
      if (group) return group;
    }
    return undefined;
  }
}
