import type { Position, Range as LspRange } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range } from '../base/ranges';

export type PositionEncoding = 'utf-8' | 'utf-16' | 'utf-32';

/** The client's first choice among those that LSP defines. */
export function chooseEncoding(offered: readonly string[] = []): PositionEncoding {
  return (
    offered.find((each): each is PositionEncoding =>
      ['utf-8', 'utf-16', 'utf-32'].includes(each),
    ) ?? 'utf-16'
  );
}

/** Converts between the core's UTF-16 offsets and positions in the negotiated encoding. */
export class Positions {
  constructor(
    private readonly document: TextDocument,
    private readonly encoding: PositionEncoding,
  ) {}

  private units(character: string): number {
    const code = character.codePointAt(0)!;
    if (this.encoding === 'utf-32' || code < 0x80) return 1;
    return code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  }

  positionAt(offset: number): Position {
    const position = this.document.positionAt(offset);
    if (this.encoding === 'utf-16') return position;
    let character = 0;
    for (const each of this.document.getText({
      start: { line: position.line, character: 0 },
      end: position,
    }))
      character += this.units(each);
    return { line: position.line, character };
  }

  offsetAt(position: Position): number {
    if (this.encoding === 'utf-16') return this.document.offsetAt(position);
    const { line } = position;
    let counted = 0;
    let character = 0;
    for (const each of this.document.getText({
      start: { line, character: 0 },
      end: { line: line + 1, character: 0 },
    })) {
      if (counted >= position.character) break;
      counted += this.units(each);
      character += each.length;
    }
    return this.document.offsetAt({ line, character });
  }

  rangeOf({ start, end }: Range): LspRange {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  offsetsOf(range: LspRange): Range {
    const [start, end] = [this.offsetAt(range.start), this.offsetAt(range.end)];
    return start <= end ? { start, end } : { start: end, end: start };
  }
}
