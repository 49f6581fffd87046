import type { Position, Range as LspRange } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range } from '../base/ranges';

const ENCODINGS = ['utf-8', 'utf-16', 'utf-32'] as const;
export type PositionEncoding = (typeof ENCODINGS)[number];

const isEncoding = (name: string): name is PositionEncoding =>
  ENCODINGS.some(encoding => encoding === name);

/** The client's first choice among those that LSP defines. */
export const chooseEncoding = (offered: readonly string[] = []): PositionEncoding =>
  offered.find(isEncoding) ?? 'utf-16';

function utf8Length(character: string): number {
  const isSurrogatePair = character.length === 2;
  if (isSurrogatePair) return 4;
  const code = character.charCodeAt(0);
  if (code < 0x80) return 1;
  return code < 0x800 ? 2 : 3;
}

/** Converts between the core's UTF-16 offsets and positions in the negotiated encoding. */
export class Positions {
  constructor(
    private readonly document: TextDocument,
    private readonly encoding: PositionEncoding,
  ) {}

  private lengthOf(character: string): number {
    return this.encoding === 'utf-32' ? 1 : utf8Length(character);
  }

  private textOfLine(line: number, end: Position = { line: line + 1, character: 0 }): string {
    return this.document.getText({ start: { line, character: 0 }, end });
  }

  positionAt(offset: number): Position {
    const position = this.document.positionAt(offset);
    if (this.encoding === 'utf-16') return position;
    let column = 0;
    for (const character of this.textOfLine(position.line, position))
      column += this.lengthOf(character);
    return { line: position.line, character: column };
  }

  offsetAt(position: Position): number {
    if (this.encoding === 'utf-16') return this.document.offsetAt(position);
    let column = 0;
    let utf16Column = 0;
    for (const character of this.textOfLine(position.line)) {
      if (column >= position.character) break;
      column += this.lengthOf(character);
      utf16Column += character.length;
    }
    return this.document.offsetAt({ line: position.line, character: utf16Column });
  }

  rangeOf({ start, end }: Range): LspRange {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  offsetsOf(range: LspRange): Range {
    const [start, end] = [this.offsetAt(range.start), this.offsetAt(range.end)];
    return start <= end ? { start, end } : { start: end, end: start };
  }
}
