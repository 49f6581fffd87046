import { parsePiece } from './parser';
import { lastAtOrBefore } from './sorted';
import { nextCut } from './splitter';
import type { Definition, Piece, Span } from './tree';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The old text's `start` to `end` became the new text's `start` to `newEnd`. */
export interface Change extends Range {
  readonly newEnd: number;
}

function changeBetween(old: string, text: string): Change {
  const shorter = Math.min(old.length, text.length);
  let start = 0;
  while (start < shorter && old.charCodeAt(start) === text.charCodeAt(start)) start++;
  let tail = 0;
  while (
    tail < shorter - start &&
    old.charCodeAt(old.length - 1 - tail) === text.charCodeAt(text.length - 1 - tail)
  )
    tail++;
  return { start, end: old.length - tail, newEnd: text.length - tail };
}

/** V8 makes a slice point into its source, so a reused piece would keep a whole old text alive. */
const detach = (slice: string): string => `${slice} `.slice(0, -1);

/** One version of one file. Immutable; an edit gives a new tree that shares the untouched pieces. */
export class SyntaxTree {
  private indexes?: Map<Piece, number>;
  private lookups = 0;
  private ending?: '\n' | '\r\n';
  private allDefinitions?: Definition[];

  private constructor(
    readonly text: string,
    readonly pieces: readonly Piece[],
    /** Where each piece starts. */
    readonly starts: readonly number[],
    /** For each piece, how far from its start the splitter looked. */
    private readonly reaches: readonly number[],
  ) {}

  static parse(text: string): SyntaxTree {
    return new SyntaxTree('', [], [], []).update(text, { start: 0, end: 0, newEnd: text.length });
  }

  /** Parses only the pieces that the change touches. The result equals `SyntaxTree.parse(text)`. */
  update(text: string, change: Change = changeBetween(this.text, text)): SyntaxTree {
    const count = this.pieces.length;
    let first = 0;
    while (first < count && this.starts[first]! + this.reaches[first]! <= change.start) first++;
    const shift = change.newEnd - change.end;
    const pieces: Piece[] = [];
    const starts = this.starts.slice(0, first);
    const reaches: number[] = [];
    let offset = this.starts[first] ?? this.text.length;
    let resume = first;
    while (offset < text.length) {
      while (
        resume < count &&
        (this.starts[resume]! < change.end || this.starts[resume]! + shift < offset)
      )
        resume++;
      if (resume < count && this.starts[resume]! + shift === offset) break;
      const cut = nextCut(text, offset);
      const pieceText = text.slice(offset, cut.end);
      const old = pieces.length === 0 ? this.pieces[first] : undefined;
      pieces.push(old?.text === pieceText && resume > first ? old : parsePiece(detach(pieceText)));
      starts.push(offset);
      reaches.push(cut.reach - offset);
      offset = cut.end;
    }
    if (offset >= text.length) resume = count;
    for (let index = resume; index < count; index++) starts.push(this.starts[index]! + shift);
    return new SyntaxTree(
      text,
      this.pieces.slice(0, first).concat(pieces, this.pieces.slice(resume)),
      starts,
      this.reaches.slice(0, first).concat(reaches, this.reaches.slice(resume)),
    );
  }

  get definitions(): readonly Definition[] {
    return (this.allDefinitions ??= this.pieces.flatMap(piece => piece.definitions));
  }

  /** The line ending that the file mostly uses, judged by its first. */
  get lineEnding(): '\n' | '\r\n' {
    return (this.ending ??= this.text[this.text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n');
  }

  /** Where a piece starts, or undefined if it is not in this tree. */
  offsetOf(piece: Piece): number | undefined {
    // A keystroke asks a few times, for which a search is cheaper than building the map.
    if (++this.lookups < 256) return this.starts[this.pieces.indexOf(piece)];
    this.indexes ??= new Map(this.pieces.map((each, index) => [each, index]));
    return this.starts[this.indexes.get(piece) ?? -1];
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
    const start = offset - (this.starts[index] ?? 0);
    return piece && { piece, start, end: start };
  }
}
