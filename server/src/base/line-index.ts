import { lastAtOrBefore } from './sorted';

/** Lines and UTF-16 characters, both counted from 0, as in LSP. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export class LineIndex {
  private readonly starts = [0];

  constructor(readonly text: string) {
    for (const lineBreak of text.matchAll(/\r\n?|\n/g)) {
      this.starts.push(lineBreak.index + lineBreak[0].length);
    }
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    const line = lastAtOrBefore(this.starts, offset);
    return { line, character: offset - this.lineStart(line) };
  }

  lineStart(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** Without its line ending. */
  lineText(line: number): string {
    const withEnding = this.text.slice(this.lineStart(line), this.lineStart(line + 1));
    return withEnding.replace(/\r?\n?$/, '');
  }
}
