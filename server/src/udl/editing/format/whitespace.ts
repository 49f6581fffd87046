/**
 * Turns the layout into edits. They only ever replace white space, and each is right without the others,
 * so no token or comment can be lost and a range is formatted by leaving edits out.
 */
import type { Range } from '../../../base/ranges';
import { withDocs } from '../../syntax/edits';
import { isComment, tokensIn } from '../../syntax/spans';
import { isDefinitionHead } from '../../syntax/splitter';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Piece, Token } from '../../syntax/tree';
import { isSound, layOut, type Place } from './layout';
import type { Style } from './style';

export interface TextEdit extends Range {
  readonly text: string;
}

/** A token with its offsets in the file. */
interface Placed extends Range {
  readonly token: Token;
  /** Absent for a comment. */
  readonly place?: Place;
  /** Part of text that does not parse. */
  readonly frozen: boolean;
}

const END_OF_FILE: Place = { gap: 'line', depth: 0, keepsBlank: true };

/** A docstring's trailing blanks are part of the generated code, so only a plain comment loses them. */
function keptLength({ kind, text }: Token): number {
  let length = text.length;
  while (kind === 'line-comment' && ' \t\r'.includes(text[length - 1]!)) length--;
  return length;
}

const count = ({ tokens }: Piece, kind: Token['kind']): number =>
  tokens.filter(token => token.kind === kind).length;

function placeTokens(piece: Piece, offset: number, style: Style): Placed[] {
  // After an unclosed brace, a head at the start of a line ends the piece; making one would change how the text is read.
  const lacksCloser = piece.faults.length > 0 && count(piece, '{') > count(piece, '}');
  const sound = piece.definitions.filter(
    each => isSound(each) && (!lacksCloser || isDefinitionHead(piece.text, each.keyword.start)),
  );
  const places = new Map(sound.flatMap(definition => [...layOut(definition, style)]));
  const isWhole = piece.faults.length === 0 && sound.length === piece.definitions.length;
  const movable = isWhole
    ? undefined
    : new Set(sound.flatMap(definition => tokensIn(withDocs(definition))));
  return piece.tokens.map(token => {
    const frozen = movable !== undefined && !movable.has(token);
    const start = offset + token.start;
    return {
      token,
      start,
      end: start + (frozen ? token.text.length : keptLength(token)),
      place: places.get(token),
      frozen,
    };
  });
}

class Writer {
  readonly edits: TextEdit[] = [];
  private readonly lineEnding: string;
  private previous?: Placed;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly style: Style,
    private readonly atFileStart: boolean,
  ) {
    this.lineEnding = tree.lineEnding;
  }

  write(tokens: readonly Placed[], toFileEnd: boolean): void {
    let comments: Placed[] = [];
    for (const placed of tokens) {
      if (isComment(placed.token) && !placed.frozen) {
        comments.push(placed);
        continue;
      }
      this.writeRun(comments, placed);
      comments = [];
    }
    this.writeRun(comments, undefined);
    if (toFileEnd) this.endFile();
  }

  private startsLine(placed: Placed, previous = this.previous): boolean {
    return !previous || this.tree.text.slice(previous.end, placed.start).includes('\n');
  }

  /** The comments between two tokens of code, and the second of those. A comment stays on the line of the code that it shares one with. */
  private writeRun(comments: readonly Placed[], code: Placed | undefined): void {
    const place = code?.place ?? END_OF_FILE;
    const opensBlock = this.previous?.token.kind === '{' || this.previous?.token.kind === '(';
    const isOneLine =
      code !== undefined &&
      [...comments, code].every(
        (each, index) => !this.startsLine(each, comments[index - 1] ?? this.previous),
      );
    const leadsCode = isOneLine && place.gap === 'line' && !place.closes;
    for (const [index, comment] of comments.entries()) {
      const isFirst = index === 0;
      // A docstring at the end of a line documents the item below, and is moved there.
      if (this.startsLine(comment) || comment.token.kind === 'doc' || (isFirst && leadsCode)) {
        const keepsBlank =
          !(isFirst && opensBlock) && (place.keepsBlank || place.closes || !isFirst);
        this.put(comment, { gap: 'line', depth: place.depth + (place.closes ? 1 : 0), keepsBlank });
      } else {
        const hugsBracket =
          isFirst && isOneLine && place.gap === 'none' && '([<'.includes(this.previous!.token.kind);
        this.put(comment, { gap: hugsBracket ? 'none' : 'space', depth: 0 });
      }
    }
    if (!code) return;
    if (comments.length === 0) this.put(code, opensBlock ? { ...place, keepsBlank: false } : place);
    else if (this.startsLine(code) || place.closes) this.put(code, { ...place, gap: 'line' });
    else
      this.put(code, {
        gap: place.gap === 'none' && ',;)>]'.includes(code.token.kind) ? 'none' : 'space',
        depth: 0,
      });
  }

  private put(placed: Placed, { gap, depth, keepsBlank }: Place): void {
    const { previous } = this;
    this.previous = placed;
    if (placed.frozen) return;
    const range = { start: previous?.end ?? 0, end: placed.start };
    const indent = this.style.indent.repeat(depth);
    if (!previous) {
      if (this.atFileStart) this.replace(range, '');
    } else if (previous.frozen) {
      // Within one piece, moving a line could change how the parser recovers from the fault above it.
      if (previous.token.piece !== placed.token.piece && this.startsLine(placed, previous))
        this.replace(this.indentBefore(placed), indent);
    } else if (gap === 'line') {
      this.breakLine(range, keepsBlank === true, indent);
      if (placed.token.kind === 'block-comment' && this.startsLine(placed, previous))
        this.moveStars(placed, indent);
    } else {
      this.replace(range, gap === 'space' ? ' ' : '');
    }
  }

  private indentBefore({ start }: Placed): Range {
    return { start: this.tree.text.lastIndexOf('\n', start - 1) + 1, end: start };
  }

  /** Line endings that are there stay as they are, since the one after a docstring reaches the generated code. */
  private breakLine(range: Range, keepsBlank: boolean, indent: string): void {
    const old = this.tree.text.slice(range.start, range.end);
    const first = old.indexOf('\n');
    if (first < 0) return this.replace(range, this.lineEnding + indent);
    const last = old.lastIndexOf('\n');
    const endingAt = (index: number): string => (old[index - 1] === '\r' ? '\r\n' : '\n');
    const part = (start: number, end: number): Range => ({
      start: range.start + start,
      end: range.start + end,
    });
    this.replace(part(0, first + 1 - endingAt(first).length), '');
    this.replace(part(first + 1, last + 1), keepsBlank && last > first ? endingAt(last) : '');
    this.replace(part(last + 1, old.length), indent);
  }

  /** A block comment whose lines start with aligned stars moves as a whole. Any other's inner lines are its own business. */
  private moveStars(comment: Placed, indent: string): void {
    const { start, end } = this.indentBefore(comment);
    const old = this.tree.text.slice(start, end);
    const [first, ...lines] = comment.token.text.split('\n');
    if (!lines.every(line => line.startsWith(`${old} *`))) return;
    let offset = comment.start + first!.length + 1;
    for (const line of lines) {
      this.replace({ start: offset, end: offset + old.length }, indent);
      offset += line.length + 1;
    }
  }

  private endFile(): void {
    const { previous } = this;
    const range = { start: previous?.end ?? 0, end: this.tree.text.length };
    if (!previous) this.replace(range, '');
    else if (!previous.frozen) this.breakLine(range, false, '');
  }

  private replace({ start, end }: Range, text: string): void {
    if (end - start !== text.length || !this.tree.text.startsWith(text, start))
      this.edits.push({ start, end, text });
  }
}

/** The edits that format the pieces from `first` up to but not including `last`, in the order of the text. */
export function whitespaceEdits(
  tree: SyntaxTree,
  style: Style,
  first = 0,
  last = tree.pieces.length,
): TextEdit[] {
  const tokens = tree.pieces
    .slice(first, last)
    .flatMap((piece, index) => placeTokens(piece, tree.starts[first + index]!, style));
  const writer = new Writer(tree, style, first === 0);
  writer.write(tokens, last >= tree.pieces.length);
  return writer.edits;
}
