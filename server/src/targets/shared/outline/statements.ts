/** Cuts the code of a language with braces into statements. Bodies are stepped over. */
import type { Range } from '../../../base/ranges';
import { MarkFinder, type Lexicon, type Mark } from './marks';
import type { Scanner } from './scanner';

export interface StatementSyntax {
  readonly lexicon: Lexicon;
  /** A line break ends a statement, unless the statement plainly continues. */
  readonly newlineEnds?: boolean;
  /** Matches, stickily, a whole statement that the next one may follow on the same line. */
  readonly runOn?: RegExp;
  /** Matches the start of a comment that documents what follows. */
  readonly docComment?: RegExp;
}

export interface Statement extends Range {
  /** Its text up to any body, with spaces for comments and for what is in strings and brackets. */
  readonly shape: string;
  readonly doc?: Range;
  /** Between the braces. */
  readonly body?: Range;
  readonly terminator?: string;
}

const USUAL_DOC_COMMENT = /^\/\*\*|^\/\/\//;
const ONLY_MODIFIERS = /^(?:\s*(?:@[\w.:]+(?![\w.:])(?:\( *\))?|public\b|indirect\b))*\s*$/;
const CONTINUATION = /\s*(?:[{:=.,]|->)/y;
const ONE_LINE_BREAK = /^\r?\n[ \t]*$/;
const NOT_SPACE = /\S/g;

const spaces = (count: number): string => ' '.repeat(Math.max(0, count));

function skipSpace(text: string, from: number): number {
  NOT_SPACE.lastIndex = from;
  return NOT_SPACE.exec(text)?.index ?? text.length;
}

function continuesAfter(shape: string, text: string, lineEnd: number): boolean {
  const last = shape.trimEnd().at(-1);
  if (last === undefined || ':=,'.includes(last)) return true;
  CONTINUATION.lastIndex = lineEnd;
  return CONTINUATION.test(text) || ONLY_MODIFIERS.test(shape);
}

const isInsideGenerics = (shape: string): boolean =>
  shape.split('<').length > shape.split(/(?<![-=])>/).length;

function shapeOf({ kind, start, end }: Mark): string {
  if (kind === 'string') return `"${spaces(end - start - 2)}"`;
  return kind === 'comment' ? spaces(end - start) : kind;
}

/** Line comments on consecutive lines make one docstring. */
function extendDoc(text: string, doc: Range | undefined, { start, end }: Range): Range {
  const isLineComment = text[start + 1] === '/';
  if (doc && isLineComment && ONE_LINE_BREAK.test(text.slice(doc.end, start)))
    return { start: doc.start, end };
  return { start, end };
}

export class StatementReader {
  private readonly marks: MarkFinder;

  constructor(
    private readonly syntax: StatementSyntax,
    private readonly scanner: Scanner,
  ) {
    this.marks = new MarkFinder(syntax.lexicon, '([{};,\\n');
  }

  /** The first statement at or after `from`. In a list, a comma ends it too. */
  read(text: string, from: number, { isInList }: { readonly isInList: boolean }): Statement {
    const { start, doc } = this.skipComments(text, from);
    const runOn = this.runOnAt(text, start);
    if (runOn !== undefined) return { start, end: start + runOn.length, shape: runOn, doc };
    let shape = '';
    let offset = start;
    for (;;) {
      const mark = this.marks.next(text, offset);
      shape += text.slice(offset, mark?.start);
      if (!mark || this.endsWithoutTerminator(mark, shape, text))
        return { start, end: start + shape.trimEnd().length, shape, doc };
      if (mark.kind === '{') {
        const { end, body, terminator } = this.readBody(text, mark);
        return { start, end, shape, doc, body, terminator };
      }
      const endsEntry = mark.kind === ',' && isInList && !isInsideGenerics(shape);
      if (mark.kind === ';' || endsEntry)
        return { start, end: mark.end, shape, doc, terminator: mark.kind };
      if (mark.kind === '(' || mark.kind === '[') {
        offset = this.scanner.skipBrackets(text, mark.start);
        shape += mark.kind + spaces(offset - mark.start - 2) + text[offset - 1];
      } else {
        offset = mark.end;
        shape += shapeOf(mark);
      }
    }
  }

  private runOnAt(text: string, start: number): string | undefined {
    const { runOn } = this.syntax;
    if (!runOn) return undefined;
    runOn.lastIndex = start;
    return runOn.exec(text)?.[0];
  }

  private endsWithoutTerminator(mark: Mark, shape: string, text: string): boolean {
    if (mark.kind === '}') return true;
    if (mark.kind !== '\n' || !this.syntax.newlineEnds) return false;
    return !continuesAfter(shape, text, mark.start);
  }

  private readBody(text: string, open: Mark): Pick<Statement, 'end' | 'body' | 'terminator'> {
    const afterClose = this.scanner.skipBrackets(text, open.start);
    const body = { start: open.end, end: afterClose - 1 };
    const next = text[afterClose];
    if (next === ',' || next === ';') return { end: afterClose + 1, body, terminator: next };
    return { end: afterClose, body };
  }

  /** Where the code starts, and the last docstring before it. */
  private skipComments(text: string, from: number): Pick<Statement, 'start' | 'doc'> {
    const { docComment = USUAL_DOC_COMMENT } = this.syntax;
    let doc: Range | undefined;
    let start = skipSpace(text, from);
    let comment = this.commentAt(text, start);
    while (comment) {
      if (docComment.test(text.slice(start, start + 3))) doc = extendDoc(text, doc, comment);
      start = skipSpace(text, comment.end);
      comment = this.commentAt(text, start);
    }
    return { start, doc };
  }

  private commentAt(text: string, offset: number): Mark | undefined {
    if (text[offset] !== '/' && text[offset] !== '#') return undefined;
    const mark = this.marks.next(text, offset);
    return mark?.kind === 'comment' && mark.start === offset ? mark : undefined;
  }
}
