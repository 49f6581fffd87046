/** What the readers of Python and Ruby share: statements are lines, and a declaration is built up as its lines come. */
import type { Range } from '../base/ranges';
import type { GeneratedFile } from '../generators/job';
import type { Declaration, DeclarationKind } from './declaration';
import {
  DEPTH_CHANGE,
  Marks,
  matchedName,
  NO_DECLARATIONS,
  Scanner,
  type Lexicon,
} from './scanning';

/** With the lines that an open bracket or string joins to it, and without its comment. */
export interface Line extends Range {
  readonly indent: number;
  readonly text: string;
}

export type Draft = { -readonly [Key in keyof Declaration]: Declaration[Key] } & {
  members: Draft[];
};

export type LineForm = readonly [DeclarationKind, RegExp];

export class LineReader {
  private readonly marks: Marks;
  private readonly scanner: Scanner;

  /** Each form's pattern has the flag `d` and a group `name`. */
  constructor(
    lexicon: Lexicon,
    private readonly forms: readonly LineForm[],
  ) {
    this.marks = new Marks(lexicon, '()[\\]{}\\n');
    this.scanner = new Scanner(lexicon);
  }

  *lines(text: string): Generator<Line> {
    let from = 0;
    let depth = 0;
    let comment: number | undefined;
    for (let at = 0; from < text.length;) {
      const mark = this.marks.next(text, at) ?? {
        kind: '\n',
        start: text.length,
        end: text.length,
      };
      at = mark.end;
      depth = at === text.length ? 0 : Math.max(0, depth + (DEPTH_CHANGE[mark.kind] ?? 0));
      if (depth > 0) continue;
      if (mark.kind === 'comment') comment = mark.start;
      if (mark.kind !== '\n') continue;
      const written = text.slice(from, comment ?? mark.start).trimEnd();
      const indent = written.length - written.trimStart().length;
      if (written)
        yield {
          indent,
          start: from + indent,
          end: from + written.length,
          text: written.slice(indent),
        };
      [from, comment] = [at, undefined];
    }
  }

  /** What a line declares, if anything. */
  draft(file: GeneratedFile, line: Line): Draft | undefined {
    const [kind, pattern] = this.forms.find(([, each]) => each.test(line.text)) ?? [];
    if (!kind || !pattern) return undefined;
    const match = pattern.exec(line.text)!;
    const named = matchedName(match, line.start);
    const isCallable = kind === 'function' || kind === 'constructor';
    const open = named.nameRange.end;
    const list =
      isCallable && file.text[open] === '('
        ? { start: open + 1, end: this.scanner.skipBrackets(file.text, open) - 1 }
        : undefined;
    return {
      file,
      kind,
      ...named,
      start: line.start,
      end: line.end,
      headEnd: line.end,
      list,
      parameters: list ? this.scanner.parameters(file, list) : NO_DECLARATIONS,
      hasBody: isCallable || kind === 'type' || kind === 'scope',
      members: [],
      owner: match.groups?.owner,
      hidden: false,
    };
  }
}
