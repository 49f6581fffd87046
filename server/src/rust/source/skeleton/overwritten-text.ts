/** Overwrites parts of a text so that no offset moves. */
import type { Range } from '../../../base/ranges';

const outerFirst = (first: Range, second: Range): number =>
  first.start - second.start || second.end - first.end;

export class OverwrittenText {
  private readonly patches: (Range & { readonly text: string })[] = [];

  constructor(private readonly original: string) {}

  /** Spaces fill what `text` leaves of the range. */
  write({ start, end }: Range, text: string): void {
    if (start < end) this.patches.push({ start, end, text });
  }

  blank(range: Range): void {
    this.write(range, '');
  }

  fillWithName(range: Range): void {
    this.write(range, 'a'.repeat(range.end - range.start));
  }

  /** Of two patches that overlap, the one that starts first counts, and then the longer. */
  toString(): string {
    const pieces: string[] = [];
    let position = 0;
    for (const { start, end, text } of this.patches.toSorted(outerFirst)) {
      if (start < position) continue;
      pieces.push(this.original.slice(position, start), text.padEnd(end - start));
      position = end;
    }
    pieces.push(this.original.slice(position));
    return pieces.join('');
  }
}
