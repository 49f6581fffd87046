/** Puts new text into a Rust file in that file's own indentation and line ending. Every edit here only inserts. */
import type { FileEdit } from '../../base/edits';
import type { Block, Body } from '../../rust/source/items';
import { indented } from './item-text';

export class RustText {
  private readonly unit: string;

  constructor(
    private readonly path: string,
    private readonly text: string,
  ) {
    this.unit = /\{\r?\n(\t| {2}| {4})(?=\S)/.exec(text)?.[1] ?? '    ';
  }

  /** `inserted` has `\n` for line ends. */
  insert(at: number, inserted: string): FileEdit {
    const lineEnding = this.text[this.text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
    return { path: this.path, start: at, end: at, text: inserted.replaceAll('\n', lineEnding) };
  }

  private lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), offset))![0];
  }

  private shaped(content: string, indent: string): string {
    return indented(
      content.replace(/^(?: {4})+/gm, spaces => this.unit.repeat(spaces.length / 4)),
      indent,
    );
  }

  /** Below the line that an item ends on, if only a comment follows there. `gap` is the line ends that go first. */
  after(offset: number, content: string, indent: string, gap = '\n\n'): FileEdit {
    const rest = /[ \t]*(?:\/\/[^\r\n]*)?(?=\r?\n|$)/y;
    rest.lastIndex = offset;
    const shaped = this.shaped(content, indent);
    if (!rest.test(this.text)) return this.insert(offset, `${gap}${shaped}\n`);
    return this.insert(
      rest.lastIndex,
      `${gap}${shaped}${rest.lastIndex === this.text.length && gap.length > 1 ? '\n' : ''}`,
    );
  }

  private indentIn({ block }: Body): string {
    return block ? this.indentAt(block.start) + this.unit : '';
  }

  private atTop(body: Body, content: string, isLast: boolean): FileEdit {
    if (body.headerEnd > 0)
      return this.after(
        body.headerEnd,
        content,
        this.indentIn(body),
        body.headerEnd - 1 === body.block?.start ? '\n' : '\n\n',
      );
    const isAlone = isLast && this.text.trim() === '';
    return this.insert(
      this.text.startsWith('\ufeff') ? 1 : 0,
      `${this.shaped(content, '')}\n${isAlone ? '' : '\n'}`,
    );
  }

  /** Below a module's items, and above its tests. */
  inModule(body: Body, content: string): FileEdit {
    return body.itemsEnd === undefined
      ? this.atTop(body, content, true)
      : this.after(body.itemsEnd, content, this.indentIn(body));
  }

  /** Below the `use` lines that a module starts with. */
  imports(body: Body, lines: readonly string[]): FileEdit {
    const firstItem = body.items.find(item => item.kind !== 'module')?.start ?? Infinity;
    const last = body.uses.findLast(use => use.start < firstItem && !use.conditional);
    return last
      ? this.after(last.end, lines.join('\n'), this.indentIn(body), '\n')
      : this.atTop(body, lines.join('\n'), false);
  }

  /** Last in a pair of braces. `spaced` leaves a blank line above, if anything is there. */
  inBlock(block: Block, content: string, spaced: boolean): FileEdit {
    const outer = this.indentAt(block.start);
    const close = block.end - 1;
    const shaped = `${spaced && block.lastEnd !== undefined ? '\n' : ''}${this.shaped(content, outer + this.unit)}\n`;
    const lineStart = this.lineStart(close);
    return this.text.slice(lineStart, close).trim() === ''
      ? this.insert(lineStart, shaped)
      : this.insert(close, `\n${shaped}${outer}`);
  }

  /** Last in a list of fields or variants, which stays on one line if it is on one. */
  inList(block: Block, entries: readonly string[]): FileEdit[] {
    const { lastEnd, endsInComma } = block;
    const isInline =
      !this.text.slice(block.start, block.end).includes('\n') &&
      entries.every(entry => !entry.includes('\n'));
    if (isInline && lastEnd !== undefined)
      return [this.insert(lastEnd, entries.map(entry => `, ${entry}`).join(''))];
    const comma = lastEnd === undefined || endsInComma ? [] : [this.insert(lastEnd, ',')];
    return [...comma, this.inBlock(block, entries.map(entry => `${entry},`).join('\n'), false)];
  }
}
