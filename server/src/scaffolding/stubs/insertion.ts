/** Inserts text into a file in its own indentation and line ending. Nothing is replaced. */
import type { FileEdit } from '../../base/edits';
import type { Block, Body } from '../../rust/source/items';
import { INDENT, indented } from '../text/layout';

const FIRST_INDENT_IN_BRACES = /\{\r?\n(\t| {2}| {4})(?=\S)/;
const BYTE_ORDER_MARK = '\ufeff';

export interface LineLayout {
  readonly indent: string;
  readonly blankLineAbove: boolean;
}

/** The text that its methods take has `\n` for line ends, and `INDENT` for each level. */
export class Inserter {
  private readonly indentUnit: string;
  private readonly lineEnding: string;

  constructor(
    private readonly path: string,
    private readonly text: string,
  ) {
    this.indentUnit = FIRST_INDENT_IN_BRACES.exec(text)?.[1] ?? INDENT;
    this.lineEnding = text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
  }

  at(offset: number, inserted: string): FileEdit {
    const text = inserted.replaceAll('\n', this.lineEnding);
    return { path: this.path, start: offset, end: offset, text };
  }

  /** The indentation of the line that an offset is on. */
  indentAt(offset: number): string {
    const lineSoFar = this.text.slice(this.lineStart(offset), offset);
    return /^[ \t]*/.exec(lineSoFar)?.[0] ?? '';
  }

  /** On new lines after an item's end. A comment on its last line stays with the item. */
  below(itemEnd: number, content: string, { indent, blankLineAbove }: LineLayout): FileEdit {
    const lines = (blankLineAbove ? '\n\n' : '\n') + this.reindented(content, indent);
    const restOfLine = /[ \t]*(?:\/\/[^\r\n]*)?(?=\r?\n|$)/y;
    restOfLine.lastIndex = itemEnd;
    const isLastOnLine = restOfLine.test(this.text);
    if (!isLastOnLine) return this.at(itemEnd, `${lines}\n`);
    const lineEnd = restOfLine.lastIndex;
    const needsFinalNewline = blankLineAbove && lineEnd === this.text.length;
    return this.at(lineEnd, needsFinalNewline ? `${lines}\n` : lines);
  }

  /** Below a module's items, and above its tests. */
  inModule(body: Body, content: string): FileEdit {
    if (body.itemsEnd !== undefined) {
      const layout = { indent: this.indentIn(body), blankLineAbove: true };
      return this.below(body.itemsEnd, content, layout);
    }
    if (this.text.trim() === '') return this.atFileStart(content, '\n');
    return this.belowHeader(body, content);
  }

  /** Below the `use` lines that a module starts with. */
  amongImports(body: Body, lines: string): FileEdit {
    const firstItemStart = body.items.find(item => item.kind !== 'module')?.start ?? Infinity;
    const lastUse = body.uses.findLast(use => use.start < firstItemStart && !use.isConditional);
    if (!lastUse) return this.belowHeader(body, lines);
    return this.below(lastUse.end, lines, { indent: this.indentIn(body), blankLineAbove: false });
  }

  /** Last in a trait or an `impl`, with a blank line above if anything is there. */
  inBlock(block: Block, content: string): FileEdit {
    const isEmpty = block.lastEnd === undefined;
    return this.aboveClosingBrace(block, isEmpty ? content : `\n${content}`);
  }

  /** Last in a list of fields or variants, which stays on one line if it is on one. */
  inList(block: Block, entries: readonly string[]): FileEdit[] {
    const { lastEnd, endsInComma } = block;
    const list = this.text.slice(block.start, block.end);
    const fitsOnOneLine = ![list, ...entries].some(text => text.includes('\n'));
    if (fitsOnOneLine && lastEnd !== undefined)
      return [this.at(lastEnd, `, ${entries.join(', ')}`)];
    const lines = this.aboveClosingBrace(block, `${entries.join(',\n')},`);
    return lastEnd === undefined || endsInComma ? [lines] : [this.at(lastEnd, ','), lines];
  }

  private aboveClosingBrace(block: Block, content: string): FileEdit {
    const outerIndent = this.indentAt(block.start);
    const lines = `${this.reindented(content, outerIndent + this.indentUnit)}\n`;
    const brace = block.end - 1;
    const lineStart = this.lineStart(brace);
    const startsItsLine = this.text.slice(lineStart, brace).trim() === '';
    return startsItsLine ? this.at(lineStart, lines) : this.at(brace, `\n${lines}${outerIndent}`);
  }

  private belowHeader(body: Body, content: string): FileEdit {
    if (body.headerEnd === 0) return this.atFileStart(content, '\n\n');
    const isRightAfterBrace = body.headerEnd - 1 === body.block?.start;
    const layout = { indent: this.indentIn(body), blankLineAbove: !isRightAfterBrace };
    return this.below(body.headerEnd, content, layout);
  }

  private atFileStart(content: string, ending: string): FileEdit {
    const offset = this.text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
    return this.at(offset, this.reindented(content, '') + ending);
  }

  private lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
  }

  private indentIn({ block }: Body): string {
    return block ? this.indentAt(block.start) + this.indentUnit : '';
  }

  private reindented(content: string, indent: string): string {
    const inOwnUnit = (spaces: string): string => spaces.replaceAll(INDENT, this.indentUnit);
    return indented(content.replace(/^ +/gm, inOwnUnit), indent);
  }
}
