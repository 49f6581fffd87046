/**
 * Confines a syntax error to the item that has it. Where brackets cannot be trusted, indentation
 * tells where items end. It is used only on text that does not parse.
 */
import type { Range } from '../../../base/ranges';
import { lexemeAt, type LexemeKind } from '../../macro-rules/lexer';
import { wordSet } from '../../words';
import { OverwrittenText } from './overwritten-text';
import { bracketsPair, type Pausing } from './token-list';

export interface Repair {
  /** Broken items are blank here, and no offset has moved. */
  readonly text: string;
  /** Where each error is, in order. */
  readonly errors: readonly Range[];
}

export interface RepairOptions {
  /** Then they count for more than indentation does. */
  readonly bracketsPairUp: boolean;
}

/**
 * Past this, the rest is dropped: the grammar takes quadratic time on some text that is no Rust.
 */
const MAX_ERRORS = 50;
const MAX_NESTING = 8;

const ITEM_KINDS = wordSet('enum fn impl mod struct trait union');
const CONTAINERS = wordSet('impl mod trait');
/** A line that starts so belongs to the item above, even at that item's indentation. */
const CONTINUATION = /^(?:[)\]}{>]|where\b)/;
const MAX_CONTINUATION_LENGTH = 6;

interface LineToken extends Range {
  readonly text: string;
  readonly kind: LexemeKind;
  /** Only for the first token of a line. */
  readonly indent?: number;
}

/** What was seen of an item, up to its end or to the sign that it is broken. */
interface Scan {
  readonly isWhole: boolean;
  readonly end: number;
  /** Such as `fn`. */
  readonly keyword?: string;
  /** Past its `{`, if that ends a line. */
  readonly bodyStart?: number;
}

function indentBefore(text: string, offset: number): number | undefined {
  let lineStart = offset;
  while (text[lineStart - 1] === ' ' || text[lineStart - 1] === '\t') lineStart--;
  return lineStart === 0 || text[lineStart - 1] === '\n' ? offset - lineStart : undefined;
}

function* tokensIn(text: string, range: Range): Generator<LineToken> {
  for (let start = range.start; start < range.end;) {
    const { kind, end } = lexemeAt(text, start);
    if (kind !== 'space' && kind !== 'comment') {
      yield { kind, start, end, text: text.slice(start, end), indent: indentBefore(text, start) };
    }
    start = end;
  }
}

/** An attribute counts as an item of its own, so that a broken one costs nothing else. */
function scanItem(text: string, range: Range, indent: number, options: RepairOptions): Scan {
  const openers: string[] = [];
  const isAttribute = text[range.start] === '#';
  let keyword: string | undefined;
  let bodyStart: number | undefined;
  let previous: LineToken | undefined;
  let lineIndent = indent;
  for (const token of tokensIn(text, range)) {
    const opensBody = previous?.text === '{' && openers.length === 1 && token.indent !== undefined;
    // A `{` on a line that is indented further belongs to a statement.
    if (opensBody && lineIndent === indent) bodyStart ??= previous?.end;
    lineIndent = token.indent ?? lineIndent;
    const isOutdented = previous && token.indent !== undefined && token.indent <= indent;
    const startsItem = !CONTINUATION.test(token.text);
    const isInSoundBrackets = options.bracketsPairUp && openers.length > 0;
    if (isOutdented && startsItem && !isInSoundBrackets) break;
    if (token.kind === 'unterminated' || token.end > range.end) break;
    if (token.kind === 'open') openers.push(token.text);
    if (token.kind === 'close' && !bracketsPair(openers.pop() ?? '', token.text)) break;
    if (openers.length === 0) {
      if (ITEM_KINDS.has(token.text)) keyword ??= token.text;
      const isLast = isAttribute ? token.text === ']' : token.text === ';' || token.text === '}';
      // A `}` that is indented further was meant for a `{` that is missing.
      if (isLast && !options.bracketsPairUp && (token.indent ?? indent) > indent) break;
      if (isLast) return { isWhole: true, end: token.end, keyword, bodyStart };
    }
    previous = token;
  }
  return { isWhole: false, end: range.end, keyword, bodyStart };
}

/** The start of the next line that is indented no further, and begins something new. */
function endByIndentation(text: string, range: Range, indent: number): number {
  const lineStart = /\n([ \t]*)(?=[^\s/])/g;
  lineStart.lastIndex = range.start;
  for (let line = lineStart.exec(text); line; line = lineStart.exec(text)) {
    const start = lineStart.lastIndex;
    if (start >= range.end) break;
    if (start - line.index - 1 > indent) continue;
    if (!CONTINUATION.test(text.slice(start, start + MAX_CONTINUATION_LENGTH))) return start;
  }
  return range.end;
}

/** Without the blank lines and comments at its end, which belong to the next item. */
function withoutTrailingComments(text: string, { start, end }: Range): Range {
  const lines = text.slice(start, end).split('\n');
  const lastWithCode = lines.findLastIndex(line => !/^\s*(?:\/\/|$)/.test(line));
  const code = lines.slice(0, lastWithCode + 1).join('\n');
  return { start, end: start + Math.max(1, code.trimEnd().length) };
}

class Repairer {
  readonly errors: Range[] = [];
  readonly output: OverwrittenText;

  constructor(
    private readonly text: string,
    private readonly options: RepairOptions,
  ) {
    this.output = new OverwrittenText(text);
  }

  *repairItems(range: Range, depth: number): Pausing<void> {
    /** Where the attributes and docs of the current item start. */
    let decorationStart = range.start;
    let indent = 0;
    for (let start = range.start; ;) {
      yield;
      const [first] = tokensIn(this.text, { start, end: range.end });
      if (!first) return;
      const rest = { start: first.start, end: range.end };
      if (this.errors.length >= MAX_ERRORS) return this.drop(rest, decorationStart);
      indent = first.indent ?? indent;
      const scan = scanItem(this.text, rest, indent, this.options);
      if (scan.isWhole) {
        yield* this.repairInside(scan, depth);
        start = scan.end;
      } else {
        const end = endByIndentation(this.text, rest, indent);
        const item = withoutTrailingComments(this.text, { ...rest, end });
        const wasKept = yield* this.repairBody(item, scan, depth);
        const isAttribute = first.text === '#';
        if (!wasKept) this.drop(item, isAttribute ? item.start : decorationStart);
        start = item.end;
      }
      if (first.text !== '#') decorationStart = start;
    }
  }

  private indentOfLine(offset: number): number {
    const lineStart = this.text.lastIndexOf('\n', offset) + 1;
    return this.text.slice(lineStart, offset + 1).search(/[^ \t]/);
  }

  /** An `impl` whose brackets pair up may still hold a signature that was cut short. */
  private *repairInside({ keyword = '', bodyStart, end }: Scan, depth: number): Pausing<void> {
    if (!CONTAINERS.has(keyword) || bodyStart === undefined || depth >= MAX_NESTING) return;
    yield* this.repairItems({ start: bodyStart, end: end - 1 }, depth + 1);
  }

  /** Keeps a function's signature, and the sound members of an `impl`, a trait or a module. */
  private *repairBody(item: Range, scan: Scan, depth: number): Pausing<boolean> {
    const { keyword = '', bodyStart } = scan;
    const canKeep = keyword === 'fn' || (CONTAINERS.has(keyword) && depth < MAX_NESTING);
    if (!canKeep || bodyStart === undefined || bodyStart > item.end) return false;
    const closer = item.end - 1;
    const isClosed =
      this.text[closer] === '}' &&
      indentBefore(this.text, closer) === this.indentOfLine(item.start);
    if (!isClosed && item.end === this.text.length) return false;

    const inside = { start: bodyStart, end: isClosed ? closer : item.end };
    const errorCount = this.errors.length;
    if (keyword === 'fn') this.output.blank(inside);
    else yield* this.repairItems(inside, depth + 1);
    if (!isClosed) this.output.write({ start: item.end, end: item.end + 1 }, '}');
    if (this.errors.length === errorCount) this.errors.push(item);
    return true;
  }

  /** Its attributes go too, or the next item would get them. */
  private drop(item: Range, decorationStart: number): void {
    this.errors.push(item);
    this.output.blank({ start: decorationStart, end: item.end });
  }
}

export function* repair(text: string, options: RepairOptions): Pausing<Repair> {
  const repairer = new Repairer(text, options);
  yield* repairer.repairItems({ start: 0, end: text.length }, 0);
  return { text: repairer.output.toString(), errors: repairer.errors };
}
