import type { TextChange, Range } from '../../base/ranges';
import { countLeading, lastAtOrBefore } from '../../base/sorted';
import { copyString } from '../../base/strings';
import { parsePiece } from './parser';
import { unclosedCommentIn } from './queries';
import { splitterOf } from './splitter';
import type { Definition, Piece, Span } from './tree';

/** A keystroke looks up a few pieces, for which searching is cheaper than building a map. */
const MAX_LINEAR_SEARCHES = 256;

function commonPrefixLength(first: string, second: string): number {
  const limit = Math.min(first.length, second.length);
  let length = 0;
  while (length < limit && first.charCodeAt(length) === second.charCodeAt(length)) length++;
  return length;
}

function commonSuffixLength(first: string, second: string, limit: number): number {
  for (let length = 0; length < limit; length++) {
    const firstCode = first.charCodeAt(first.length - 1 - length);
    const secondCode = second.charCodeAt(second.length - 1 - length);
    if (firstCode !== secondCode) return length;
  }
  return limit;
}

function changeBetween(oldText: string, newText: string): TextChange {
  const start = commonPrefixLength(oldText, newText);
  const remaining = Math.min(oldText.length, newText.length) - start;
  const suffix = commonSuffixLength(oldText, newText, remaining);
  return { start, end: oldText.length - suffix, newEnd: newText.length - suffix };
}

/**
 * One version of one file. Immutable; an edit gives a new tree that shares the untouched pieces.
 */
export class SyntaxTree {
  private indexByPiece?: Map<Piece, number>;
  private searchCount = 0;
  private cachedLineEnding?: '\n' | '\r\n';
  private cachedDefinitions?: Definition[];

  private constructor(
    readonly text: string,
    readonly pieces: readonly Piece[],
    /** Where each piece starts. */
    readonly starts: readonly number[],
    /** For each piece, how far from its start the splitter looked. */
    private readonly examinedLengths: readonly number[],
  ) {}

  static parse(text: string): SyntaxTree {
    const empty = new SyntaxTree('', [], [], []);
    return empty.update(text, { start: 0, end: 0, newEnd: text.length });
  }

  /** Parses only the pieces that the change touches. The result equals `SyntaxTree.parse(text)`. */
  update(text: string, change: TextChange = changeBetween(this.text, text)): SyntaxTree {
    const shift = change.newEnd - change.end;
    const firstTouched = this.firstPieceThatDependsOn(change.start);
    const starts = this.starts.slice(0, firstTouched);
    const newPieces: Piece[] = [];
    const newExaminedLengths: number[] = [];

    // Cut the new text until a cut falls on the start of an old piece after the change.
    const nextCut = splitterOf(text);
    let offset = this.startOf(firstTouched);
    let firstKept = this.firstPieceFrom(Math.max(change.end, offset - shift));
    while (offset < text.length && offset !== this.startOf(firstKept) + shift) {
      const cut = nextCut(offset);
      const pieceText = text.slice(offset, cut.end);
      // A piece before the change is cut again if the splitter looked that far, often to no effect.
      const index = firstTouched + newPieces.length;
      const old = index < firstKept ? this.pieces[index] : undefined;
      newPieces.push(old?.text === pieceText ? old : parsePiece(copyString(pieceText)));
      newExaminedLengths.push(cut.examinedUpTo - offset);
      starts.push(offset);
      offset = cut.end;
      firstKept = this.firstPieceFrom(Math.max(change.end, offset - shift));
    }

    for (let index = firstKept; index < this.pieces.length; index++) {
      starts.push(this.startOf(index) + shift);
    }
    const replaceTouched = <Item>(old: readonly Item[], replacement: readonly Item[]): Item[] =>
      old.slice(0, firstTouched).concat(replacement, old.slice(firstKept));
    const pieces = replaceTouched(this.pieces, newPieces);
    const examinedLengths = replaceTouched(this.examinedLengths, newExaminedLengths);
    return new SyntaxTree(text, pieces, starts, examinedLengths);
  }

  /** For the index after the last piece, the end of the text. */
  private startOf(index: number): number {
    return this.starts[index] ?? this.text.length;
  }

  /**
   * The index of the first piece that starts at or after `offset`, or else the number of pieces.
   */
  private firstPieceFrom(offset: number): number {
    return countLeading(this.starts, start => start < offset);
  }

  /**
   * The index of the first piece whose cut needed the text at `offset`, or else the number of
   * pieces.
   */
  private firstPieceThatDependsOn(offset: number): number {
    const found = this.examinedLengths.findIndex(
      (length, index) => this.startOf(index) + length > offset,
    );
    return found < 0 ? this.pieces.length : found;
  }

  get definitions(): readonly Definition[] {
    this.cachedDefinitions ??= this.pieces.flatMap(piece => piece.definitions);
    return this.cachedDefinitions;
  }

  /**
   * Where an unclosed comment starts, else the end of the text. The pieces after its own are still
   * parsed, so that typing one is cheap, but they must be neither reported on nor formatted.
   */
  get codeEnd(): number {
    const piece = this.pieces.find(found => found.hidesNames && unclosedCommentIn(found));
    const comment = piece && unclosedCommentIn(piece);
    return comment ? this.rangeOf(comment).start : this.text.length;
  }

  /** The line ending that the file mostly uses, judged by its first. */
  get lineEnding(): '\n' | '\r\n' {
    this.cachedLineEnding ??= this.text[this.text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
    return this.cachedLineEnding;
  }

  /** Where a piece starts, or undefined if it is not in this tree. */
  offsetOf(piece: Piece): number | undefined {
    return this.starts[this.indexOf(piece)];
  }

  private indexOf(piece: Piece): number {
    this.searchCount++;
    if (this.searchCount < MAX_LINEAR_SEARCHES) return this.pieces.indexOf(piece);
    this.indexByPiece ??= new Map(this.pieces.map((ownPiece, index) => [ownPiece, index]));
    return this.indexByPiece.get(piece) ?? -1;
  }

  /** A span's offsets in the file. It must belong to this tree. */
  rangeOf(span: Span): Range {
    const offset = this.offsetOf(span.piece);
    if (offset === undefined) throw new Error('The span belongs to another tree.');
    return { start: offset + span.start, end: offset + span.end };
  }

  /** The empty span at an offset in the file; undefined in an empty file. */
  spanAt(offset: number): Span | undefined {
    const index = lastAtOrBefore(this.starts, offset);
    const piece = this.pieces[index];
    const start = offset - this.startOf(index);
    return piece && { piece, start, end: start };
  }
}
