/** What the outlines of Python and Ruby share: a statement is a line. */
import type { Range } from '../../../base/ranges';
import {
  isCallableKind,
  NO_DECLARATIONS,
  type Declaration,
  type DeclarationKind,
  type GeneratedFile,
} from './declaration';
import { depthChange, MarkFinder, type Lexicon } from './marks';
import { matchedName, Scanner } from './scanner';

/** With the lines that an open bracket or string joins to it, and without its comment. */
export interface Line extends Range {
  readonly indent: number;
  readonly text: string;
}

/** A declaration that later lines may still change. */
export type Draft = { -readonly [Key in keyof Declaration]: Declaration[Key] } & {
  members: Draft[];
};

export interface LineForm {
  readonly kind: DeclarationKind;
  /** Has the flag `d`, a group `name`, and perhaps a group `owner`. */
  readonly pattern: RegExp;
}

/** Undefined for a blank line. */
function trimmedLine(source: string, start: number, end: number): Line | undefined {
  const indented = source.slice(start, end).trimEnd();
  if (indented === '') return undefined;
  const text = indented.trimStart();
  const indent = indented.length - text.length;
  return { indent, start: start + indent, end: start + indented.length, text };
}

export class LineReader {
  private readonly marks: MarkFinder;
  private readonly scanner: Scanner;

  constructor(
    lexicon: Lexicon,
    private readonly forms: readonly LineForm[],
  ) {
    this.marks = new MarkFinder(lexicon, '()[\\]{}\\n');
    this.scanner = new Scanner(lexicon);
  }

  *lines(text: string): Generator<Line> {
    const endOfText = { kind: '\n', start: text.length, end: text.length };
    let lineStart = 0;
    let commentStart: number | undefined;
    let offset = 0;
    let depth = 0;
    while (lineStart < text.length) {
      const mark = this.marks.next(text, offset) ?? endOfText;
      offset = mark.end;
      depth = offset === text.length ? 0 : Math.max(0, depth + depthChange(mark));
      if (depth > 0) continue;
      if (mark.kind === 'comment') commentStart = mark.start;
      if (mark.kind !== '\n') continue;
      const line = trimmedLine(text, lineStart, commentStart ?? mark.start);
      if (line) yield line;
      lineStart = offset;
      commentStart = undefined;
    }
  }

  /** What a line declares, if anything. */
  draft(file: GeneratedFile, line: Line): Draft | undefined {
    const form = this.forms.find(({ pattern }) => pattern.test(line.text));
    if (!form) return undefined;
    const { kind, pattern } = form;
    const match = pattern.exec(line.text);
    const { name, nameRange } = matchedName(match, line.start);
    const isCallable = isCallableKind(kind);
    const parameterList = isCallable ? this.parameterListAt(file, nameRange.end) : undefined;
    return {
      file,
      kind,
      name,
      nameRange,
      start: line.start,
      end: line.end,
      headEnd: line.end,
      parameterList,
      parameters: parameterList ? this.scanner.parameters(file, parameterList) : NO_DECLARATIONS,
      hasBody: isCallable || kind === 'type' || kind === 'scope',
      members: [],
      owner: match?.groups?.owner,
      isHidden: false,
    };
  }

  private parameterListAt({ text }: GeneratedFile, offset: number): Range | undefined {
    if (text[offset] !== '(') return undefined;
    return { start: offset + 1, end: this.scanner.skipBrackets(text, offset) - 1 };
  }
}

/** A constructor whose first line raises only keeps callers from making an instance. */
export function hideIfItOnlyRaises(previous: Draft | undefined, line: Line): void {
  if (previous?.kind === 'constructor' && line.text.startsWith('raise ')) previous.isHidden = true;
}
