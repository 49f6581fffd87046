/** Steps over the comments, strings and brackets of generated code. */
import type { Range } from '../base/ranges';
import type { GeneratedFile } from '../generators/job';
import type { Declaration } from './declaration';

export const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"`;

export interface Lexicon {
  /** The source of a pattern for a whole comment. For `/*`, just the opening. */
  readonly comments: string;
  /** The source of a pattern for a whole string. */
  readonly strings: string;
}

export const C_LEXICON: Lexicon = {
  comments: String.raw`//.*|/\*|#(?<!r#)(?:if|else|elseif|endif|include|pragma|define|region|endregion|nullable).*`,
  strings: String.raw`${QUOTED}|'(?:[^'\\\n]|\\.)'`,
};

const STARRED_LINE = /[ \t]*\*[ /\r\n]/y;

/** A docstring may hold a comment's closing mark, which then closes nothing: the starred lines go on. */
function blockCommentEnd(text: string, start: number): number {
  for (let from = start + 2; ;) {
    const end = text.indexOf('*/', from);
    if (end < 0) return text.length;
    from = text.indexOf('\n', end) + 1;
    STARRED_LINE.lastIndex = from;
    if (from === 0 || !STARRED_LINE.test(text)) return end + 2;
  }
}

export interface Mark extends Range {
  /** `comment`, `string`, or the sign itself. */
  readonly kind: string;
}

/** Finds the signs of a character class, and whole comments and strings. */
export class Marks {
  private readonly pattern: RegExp;

  constructor({ comments, strings }: Lexicon, signs: string) {
    this.pattern = new RegExp(`(${comments})|(${strings})|[${signs}]`, 'g');
  }

  next(text: string, from: number): Mark | undefined {
    this.pattern.lastIndex = from;
    const match = this.pattern.exec(text);
    if (!match) return undefined;
    const kind = match[1] !== undefined ? 'comment' : match[2] !== undefined ? 'string' : match[0];
    return {
      kind,
      start: match.index,
      end: match[0] === '/*' ? blockCommentEnd(text, match.index) : this.pattern.lastIndex,
    };
  }
}

const BRACKET_SIGNS = '()[\\]{}';
export const DEPTH_CHANGE: Readonly<Record<string, number>> = {
  '(': 1,
  '[': 1,
  '{': 1,
  ')': -1,
  ']': -1,
  '}': -1,
};
export const NO_DECLARATIONS: readonly Declaration[] = [];

/** The word before a lone `:`, else the last one before any default. */
const USUAL_PARAMETER_NAME =
  /^[^:=]*?\b(?<name>\w+)[`?]?\s*(?::(?!:)|=|$)|\b(?<last>\w+)\s*(?:=|$)/d;

/** The name that a pattern's group `name` matched, in text that starts at `base`. */
export function matchedName(
  match: RegExpExecArray | null,
  base: number,
): Pick<Declaration, 'name' | 'nameRange'> {
  const [start, end] = match?.indices?.groups?.name ?? match?.indices?.groups?.last ?? [0, 0];
  return {
    name: match?.input.slice(start, end) ?? '',
    nameRange: { start: base + start, end: base + end },
  };
}

export class Scanner {
  private readonly braces: Marks;
  private readonly brackets: Marks;
  private readonly listSigns: Marks;

  constructor(
    lexicon: Lexicon,
    private readonly parameterName = USUAL_PARAMETER_NAME,
  ) {
    this.braces = new Marks(lexicon, '{}');
    this.brackets = new Marks(lexicon, BRACKET_SIGNS);
    this.listSigns = new Marks(lexicon, `${BRACKET_SIGNS}<>,`);
  }

  /** The offset after the bracket that closes the one at `open`. */
  skipBrackets(text: string, open: number): number {
    const marks = text[open] === '{' ? this.braces : this.brackets;
    let depth = 0;
    for (let mark = marks.next(text, open); mark; mark = marks.next(text, mark.end)) {
      depth += DEPTH_CHANGE[mark.kind] ?? 0;
      if (depth === 0) return mark.end;
    }
    return text.length;
  }

  parameters(file: GeneratedFile, list: Range): Declaration[] {
    const text = `${file.text.slice(list.start, list.end)},`;
    const parameters: Declaration[] = [];
    let from = 0;
    let depth = 0;
    let doc: Range | undefined;
    for (
      let mark = this.listSigns.next(text, 0);
      mark;
      mark = this.listSigns.next(text, mark.end)
    ) {
      if (mark.kind === 'comment' && text.slice(from, mark.start).trim() === '') {
        if (text.startsWith('/**', mark.start))
          doc = { start: list.start + mark.start, end: list.start + mark.end };
        from = mark.end;
      } else if (mark.kind === ',' && depth === 0) {
        const written = text.slice(from, mark.start);
        const start = list.start + mark.start - written.trimStart().length;
        if (written.trim()) parameters.push(this.parameter(file, start, written.trim(), doc));
        [from, doc] = [mark.end, undefined];
      } else if (mark.kind === '<') {
        depth++;
      } else if (mark.kind === '>') {
        if (!'-='.includes(text[mark.start - 1]!)) depth--;
      } else {
        depth += DEPTH_CHANGE[mark.kind] ?? 0;
      }
    }
    return parameters;
  }

  private parameter(
    file: GeneratedFile,
    start: number,
    written: string,
    doc: Range | undefined,
  ): Declaration {
    const end = start + written.length;
    const named = matchedName(this.parameterName.exec(written), start);
    const [parameters, members] = [NO_DECLARATIONS, NO_DECLARATIONS];
    return {
      file,
      kind: 'parameter',
      ...named,
      start,
      end,
      headEnd: end,
      doc,
      parameters,
      members,
      hasBody: false,
      hidden: false,
    };
  }
}
