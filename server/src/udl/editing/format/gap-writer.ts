/**
 * Writes the edits that give each token its placement. They only ever replace white space, and each
 * is right without the others. So no token or comment can be lost, and a range is formatted by
 * leaving edits out.
 */
import type { TextEdit } from '../../../base/edits';
import type { Range } from '../../../base/ranges';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Placement } from './layout';
import type { PlacedToken } from './placed-tokens';
import type { Style } from './style';

interface LineBreak {
  readonly indent: string;
  readonly keepsBlankLine?: boolean;
}

/** Takes tokens in order, and rewrites the gap before each. */
export class GapWriter {
  readonly edits: TextEdit[] = [];
  /** The last token that was written. */
  previous?: PlacedToken;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly style: Style,
  ) {}

  /** Whether a token starts its line in the old text. With no token before it, it does. */
  startsLine(placed: PlacedToken, previous: PlacedToken | undefined): boolean {
    return !previous || this.tree.text.slice(previous.end, placed.start).includes('\n');
  }

  /** Removes the white space before the file's first token. */
  startFile(first: PlacedToken | undefined): void {
    if (first && !first.isFrozen) this.replace({ start: 0, end: first.start }, '');
  }

  write(placed: PlacedToken, { gap, depth, keepsBlankLine }: Placement): void {
    const { previous } = this;
    this.previous = placed;
    if (!previous || placed.isFrozen) return;

    const indent = this.style.indent.repeat(depth);
    const range = { start: previous.end, end: placed.start };
    if (previous.isFrozen) {
      // Within one piece, moving a line could change how the parser recovers from the error above.
      const startsPiece = previous.token.piece !== placed.token.piece;
      const mayMove = startsPiece && this.startsLine(placed, previous);
      if (mayMove) this.replace(this.indentBefore(placed), indent);
    } else if (gap === 'line') {
      this.breakLine(range, { indent, keepsBlankLine });
      const isBlockComment = placed.token.kind === 'block-comment';
      if (isBlockComment && this.startsLine(placed, previous)) this.moveStars(placed, indent);
    } else {
      this.replace(range, gap === 'space' ? ' ' : '');
    }
  }

  /** Leaves one line ending after the last token, and nothing in a file that has no token. */
  endFile(): void {
    const { previous } = this;
    const end = this.tree.text.length;
    if (!previous) this.replace({ start: 0, end }, '');
    else if (!previous.isFrozen) this.breakLine({ start: previous.end, end }, { indent: '' });
  }

  private indentBefore({ start }: PlacedToken): Range {
    const lineStart = this.tree.text.lastIndexOf('\n', start - 1) + 1;
    return { start: lineStart, end: start };
  }

  /** Existing line endings stay, since the one after a docstring reaches the generated code. */
  private breakLine(range: Range, { indent, keepsBlankLine }: LineBreak): void {
    const oldGap = this.tree.text.slice(range.start, range.end);
    const firstNewline = oldGap.indexOf('\n');
    if (firstNewline < 0) {
      this.replace(range, this.tree.lineEnding + indent);
      return;
    }
    const lastNewline = oldGap.lastIndexOf('\n');
    const lineEndingAt = (newline: number): string =>
      oldGap[newline - 1] === '\r' ? '\r\n' : '\n';
    const secondLineStart = range.start + firstNewline + 1;
    const lastLineStart = range.start + lastNewline + 1;
    const firstLineEnd = secondLineStart - lineEndingAt(firstNewline).length;
    const hasBlankLine = lastNewline > firstNewline;
    const blankLine = keepsBlankLine && hasBlankLine ? lineEndingAt(lastNewline) : '';
    this.replace({ start: range.start, end: firstLineEnd }, '');
    this.replace({ start: secondLineStart, end: lastLineStart }, blankLine);
    this.replace({ start: lastLineStart, end: range.end }, indent);
  }

  /** A block comment's inner lines move with it only if they all start with aligned stars. */
  private moveStars(comment: PlacedToken, indent: string): void {
    const { start, end } = this.indentBefore(comment);
    const oldIndent = this.tree.text.slice(start, end);
    const [firstLine = '', ...innerLines] = comment.token.text.split('\n');
    if (!innerLines.every(line => line.startsWith(`${oldIndent} *`))) return;
    let lineStart = comment.start + firstLine.length + 1;
    for (const line of innerLines) {
      this.replace({ start: lineStart, end: lineStart + oldIndent.length }, indent);
      lineStart += line.length + 1;
    }
  }

  private replace({ start, end }: Range, text: string): void {
    const isUnchanged = end - start === text.length && this.tree.text.startsWith(text, start);
    if (!isUnchanged) this.edits.push({ start, end, text });
  }
}
