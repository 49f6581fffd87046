/** Reads text as token trees. A doc comment becomes `#[doc = r"…"]`, as it does for any macro. */
import type { Location } from '../../base/ranges';
import { withThousands } from '../../base/wording';
import { checkNesting, exceed, fail, MAX_OUTPUT_TOKENS } from './budget';
import { lexemeAt, type LexemeKind } from './lexer';
import { groupOf, type Token, type TokenTree } from './tokens';

/** Some text, and the place in a file where it starts. */
export interface Excerpt {
  readonly text: string;
  readonly path: string;
  readonly start: number;
}

const DOC_COMMENT = /^\/(?:\/!|\*!|\/\/(?!\/)|\*\*(?![*/]))/;
const DOC_MARKER_LENGTH = 3;
const PAIRS: ReadonlySet<string> = new Set(['()', '[]', '{}']);

/** The fewest `#` that let a raw string hold this. */
function hashesFor(content: string): string {
  let count = 0;
  for (const [quote] of content.matchAll(/"#*/g)) count = Math.max(count, quote.length);
  return '#'.repeat(count);
}

function docAttribute(comment: string, location: Location): TokenTree[] {
  const isBlock = comment[1] === '*';
  const rest = comment.slice(DOC_MARKER_LENGTH);
  const content = isBlock ? rest.slice(0, -2) : rest.replace(/\r$/, '');
  const start = location.start + DOC_MARKER_LENGTH;
  const hashes = hashesFor(content);
  const string: Token = {
    kind: 'literal',
    text: `r${hashes}"${content}"${hashes}`,
    location: { path: location.path, start, end: start + content.length },
    isSpaced: true,
    addedPrefix: hashes.length + 2,
  };
  const mark = (text: string): Token => ({ kind: 'punctuation', text, location, isSpaced: false });
  const name: Token = { ...mark('doc'), kind: 'identifier' };
  const brackets = { open: mark('['), close: mark(']') };
  const group = groupOf(brackets, [name, { ...mark('='), isSpaced: true }, string]);
  const hash = { ...mark('#'), isSpaced: true };
  return comment[2] === '!' ? [hash, mark('!'), group] : [hash, group];
}

function splitOperator({ text, location, isSpaced }: Token): Token[] {
  return [...text].map((character, index) => ({
    kind: 'punctuation',
    text: character,
    location: { ...location, start: location.start + index, end: location.start + index + 1 },
    isSpaced: isSpaced && index === 0,
    isJoint: index < text.length - 1,
  }));
}

class TreeBuilder {
  private trees: TokenTree[] = [];
  private readonly openGroups: { open: Token; siblings: TokenTree[] }[] = [];
  private isSpaced = false;

  add(kind: LexemeKind, text: string, location: Location): void {
    const token: Token = { kind: 'punctuation', text, location, isSpaced: this.isSpaced };
    this.isSpaced = kind === 'space' || kind === 'comment';
    switch (kind) {
      case 'space':
        return;
      case 'comment':
        if (DOC_COMMENT.test(text)) this.trees.push(...docAttribute(text, location));
        return;
      case 'operator':
        this.trees.push(...splitOperator(token));
        return;
      case 'open':
        return this.open(token);
      case 'close':
        return this.close(token);
      case 'unterminated':
        return fail('invalid', 'a string or a comment is not closed');
      case 'unknown':
        return fail('invalid', 'it holds a character that Rust does not allow');
      default:
        this.trees.push({ ...token, kind });
    }
  }

  finish(): TokenTree[] {
    const unclosed = this.openGroups.at(-1);
    if (unclosed) fail('invalid', `a \`${unclosed.open.text}\` is not closed`);
    return this.trees;
  }

  private open(open: Token): void {
    this.openGroups.push({ open, siblings: this.trees });
    checkNesting(this.openGroups.length);
    this.trees = [];
  }

  private close(close: Token): void {
    const outer = this.openGroups.pop();
    if (!outer || !PAIRS.has(outer.open.text + close.text)) {
      fail('invalid', `a \`${close.text}\` has no opening bracket`);
    }
    outer.siblings.push(groupOf({ open: outer.open, close }, this.trees));
    this.trees = outer.siblings;
  }
}

export function readTrees({ text, path, start }: Excerpt): TokenTree[] {
  const builder = new TreeBuilder();
  let count = 0;
  for (let offset = 0; offset < text.length;) {
    const { kind, end } = lexemeAt(text, offset);
    if (kind !== 'space' && ++count > MAX_OUTPUT_TOKENS) {
      exceed(`it holds more than ${withThousands(MAX_OUTPUT_TOKENS)} tokens`);
    }
    builder.add(kind, text.slice(offset, end), { path, start: start + offset, end: start + end });
    offset = end;
  }
  return builder.finish();
}
